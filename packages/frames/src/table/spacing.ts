// How far apart the times of a series are.

import { dayOf } from "./days.js";
import { keyText } from "./keys.js";

/** `"hour"` stands for any spacing of less than a day. */
export type Spacing = "hour" | "day" | "week" | "month";

/** The time of a key that starts with an ISO date, in days since 1970 and by the clock that it is written in; NaN for any other. */
export function timeOf(key: unknown): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^.{10}[T ](\d\d):(\d\d)(?::(\d\d))?/.exec(keyText(key) ?? "") ?? [];
  return dayOf(key) + (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) / 86_400;
}

/** The gaps between distinct times, in order. */
export function gapsOf(times: Iterable<number>): Float64Array {
  const sorted = Float64Array.from(new Set(times)).sort();
  return sorted.subarray(1).map((time, k) => time - sorted[k]);
}

/** The spacing of times in days. Weeks and months take three times to show, and irregular times have none. */
export function spacingOf(times: Iterable<number>): Spacing | undefined {
  const gaps = gapsOf(times);
  const least = gaps.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  // A day is an hour shorter where the clocks change.
  if (least < 0.9) return "hour";
  if (least < 1.1) return "day";
  if (gaps.length < 2) return undefined;
  if (gaps.every((gap) => gap % 7 === 0)) return least === 7 ? "week" : undefined;
  return least >= 28 && least <= 31 ? "month" : undefined;
}
