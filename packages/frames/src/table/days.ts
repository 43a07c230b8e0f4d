// Dates as whole days since 1970, for arithmetic.

import { type Column, type DictionaryColumn, mapKeys, takeNumbers } from "./column.js";
import { coded, encode, keyText } from "./keys.js";

const DAY_MS = 86_400_000;

export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
export const [MONDAY, SATURDAY] = [1, 6];

/** The day of a key that starts with an ISO date; NaN for any other. */
export function dayOf(key: unknown): number {
  const date = /^\d{4}-\d\d-\d\d/.exec(keyText(key) ?? "");
  return date ? Date.parse(date[0]) / DAY_MS : Number.NaN;
}

export function dayText(day: number): string | null {
  return Number.isNaN(day) ? null : new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** From 0 for Sunday. Day 0 was a Thursday. */
export function weekdayOf(day: number): number {
  return (((day + 4) % 7) + 7) % 7;
}

/** The first day with this weekday, from `day` on. */
export function nextWeekday(day: number, weekday: number): number {
  return day + ((weekday - weekdayOf(day) + 7) % 7);
}

/** Each row's day. */
export function daysOf(column: Column): Float64Array {
  const { codes, values } = coded(column);
  return takeNumbers(values.map(dayOf), codes);
}

/** Days as a column of ISO dates. */
export function datesColumn(days: Float64Array): DictionaryColumn {
  return mapKeys(encode(days), (day) => (day === null ? null : dayText(day as number)));
}
