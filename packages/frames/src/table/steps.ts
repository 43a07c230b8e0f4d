// Times as numbers, and as whole steps of a series.

import { ForescoreError } from "../error.js";
import { show } from "../wording.js";
import { takeNumbers } from "./column.js";
import { weekdayOf } from "./days.js";
import type { Frame } from "./frame.js";
import { coded, keyText } from "./keys.js";
import { cellNumber } from "./numbers.js";
import { gapsOf, timeOf } from "./spacing.js";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** A month or a quarter as its first day, as in `2024-03`, `Mar 2024` or `2024 Q1`, and a date such as 20240301 with hyphens. */
function asIsoDate(text: string): string {
  const [, before, year, after] = /^(?:([a-z]\w+) )?(\d{4})(?:[ -]?([a-z]\w+))?$/i.exec(text) ?? [];
  const word = (before ?? after)?.toLowerCase() ?? "";
  const month = /^q[1-4]$/.test(word) ? 3 * Number(word[1]) - 2 : MONTHS.indexOf(word.slice(0, 3)) + 1;
  if (month > 0) return `${year}-${String(month).padStart(2, "0")}-01`;
  return text.replace(/^\d{4}-\d\d$/, "$&-01").replace(/^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)$/, "$1-$2-$3");
}

/** A column's times as numbers: dates and months as days since 1970, and numbers as they are. A missing one is NaN. */
export function timesOf(frame: Frame, name: string): { times: Float64Array; areDates: boolean } {
  const { codes, values } = coded(frame.column(name));
  const dates = values.map((key) => timeOf(asIsoDate(keyText(key) ?? "")));
  const times = takeNumbers(
    dates.map((date, k) => (Number.isNaN(date) ? (cellNumber(values[k]) ?? Number.POSITIVE_INFINITY) : date)),
    codes,
  );
  const bad = times.indexOf(Number.POSITIVE_INFINITY);
  if (bad < 0) return { times, areDates: dates.some(Number.isFinite) };
  const message = `${show(name)} is ${show(values[codes[bad]])}, whose place in time is not known. Write dates as YYYY-MM-DD, or number them.`;
  throw new ForescoreError("invalid_time", message, frame.place(bad));
}

/** Day 4 was a Monday. */
const workdayOf = (day: number): number => Math.floor((day - 4) / 7) * 5 + weekdayOf(day);

/** The distance that a series' neighbours mostly have: the lower median of them all. */
export const usualGap = (times: Iterable<number>): number => {
  const gaps = gapsOf(times).sort();
  return gaps[(gaps.length - 1) >> 1];
};

/** The unit in which a series' times are counted, and the length of its step in that. */
function clockOf(times: Float64Array, areDates: boolean): { unitOf: (time: number) => number; step: number } {
  const skipsWeekends = areDates && usualGap(times) === 1 && times.every((day) => weekdayOf(day) % 6 !== 0);
  const unitOf = skipsWeekends ? workdayOf : (time: number): number => time;
  return { unitOf, step: usualGap(times.map(unitOf)) };
}

const stepsBetween = (from: number, to: number, { unitOf, step }: ReturnType<typeof clockOf>): number =>
  Math.max(1, Math.round((unitOf(to) - unitOf(from)) / step));

/**
 * Numbers a series' rising times so that neighbours differ by 1, and a gap shows. A step is the usual distance between two
 * times. Daily dates that skip every weekend count in working days.
 */
export function stepsOf(times: Float64Array, areDates: boolean): Float64Array {
  const clock = clockOf(times, areDates);
  let count = 0;
  return times.map((time, k) => {
    if (k > 0) count += stepsBetween(times[k - 1], time, clock);
    return count;
  });
}

/** Gives the function that counts the steps from a series' last time to a later one. */
export function stepsAfter(times: Float64Array, areDates: boolean): (time: number) => number {
  const clock = clockOf(times, areDates);
  return (time) => stepsBetween(times[times.length - 1], time, clock);
}
