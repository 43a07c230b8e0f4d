// Reads the few forms of R code that settings in validations.yml usually have. None is run.

import { type Json, jsonList, jsonObject } from "../hub/json.js";
import type { Period } from "../table/days.js";

/** Whether a setting that should be a name is R code that makes one. */
export function isCall(setting: string | undefined): boolean {
  return /^[\w.:]+\(.*\)$/s.test(setting ?? "");
}

/** Reads calls such as `lubridate::weeks(2)` and `days(x = 7L)`. */
export function readPeriod(code: unknown, usualWeeks: number): Period | undefined {
  if (code === undefined) return { count: usualWeeks, unit: "week" };
  const call = /^(?:\w+::)?(day|week|month)s\((?:x=)?(-?\d+)?L?\)$/.exec(String(code).replace(/\s/g, ""));
  return call ? { count: Number(call[2] ?? 1), unit: call[1] as Period["unit"] } : undefined;
}

/** Reads target keys, given as YAML or as R's `list(target = "a")` or a list of such lists. */
export function readTargets(given: unknown): Json[] | undefined {
  if (given === undefined || given === null) return [{}];
  if (typeof given !== "string") return jsonList(given).map(jsonObject);
  const quoted = /"[^"]*"|'[^']*'/g;
  const pair = /(\w+)\s*=\s*(c\([#\d,\s]*\)|#\d+)/g;
  const strings: string[] = [];
  const code = given.replace(quoted, (text) => `#${strings.push(text.slice(1, -1)) - 1}`);
  if (!/^(list\(|[\s,)])+$/.test(code.replace(pair, ""))) return undefined;
  const valuesIn = (text: string): string[] => Array.from(text.matchAll(/\d+/g), ([index]) => strings[Number(index)]);
  return code
    .split("list(")
    .map((list) => Array.from(list.matchAll(pair), ([, name, values]) => [name, valuesIn(values)] as const))
    .filter((pairs) => pairs.length > 0)
    .map((pairs) => Object.fromEntries(pairs));
}
