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

/** A day as an ISO date; null if the calendar has no such day. */
export function dayText(day: number): string | null {
  const date = new Date(day * DAY_MS);
  return Number.isNaN(date.getTime()) ? null : date.toISOString().slice(0, 10);
}

/** As `dayOf`, but only for text that is exactly YYYY-MM-DD, and a day that the calendar has. */
export function dayNumber(text: string | null | undefined): number {
  const day = dayOf(text);
  return dayText(day) === text ? day : Number.NaN;
}

export function isDay(text: string | null | undefined): boolean {
  return !Number.isNaN(dayNumber(text));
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

/** A length of time. */
export interface Period {
  readonly count: number;
  readonly unit: "day" | "week" | "month";
}

/** The day that is so many periods later. A month after 31 January is the last day of February. */
export function dayAfter(day: number, { count, unit }: Period, times = 1): number {
  if (unit !== "month") return day + times * count * (unit === "week" ? 7 : 1);
  const date = new Date(day * DAY_MS);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + times * count];
  return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0)) / DAY_MS;
}
