// Times as numbers, and as whole steps of a series.

import { ForescoreError } from "../error.js";
import { show } from "../wording.js";
import { takeNumbers } from "./column.js";
import { weekdayOf } from "./days.js";
import type { Frame } from "./frame.js";
import { coded, keyText } from "./keys.js";
import { cellNumber } from "./numbers.js";
import { gapsOf, timeOf } from "./spacing.js";

/** A column's times as numbers: dates and months as days since 1970, and numbers as they are. A missing one is NaN. */
export function timesOf(frame: Frame, name: string): { times: Float64Array; areDates: boolean } {
  const { codes, values } = coded(frame.column(name));
  const dates = values.map((key) => timeOf(keyText(key)?.replace(/^\d{4}-\d\d$/, "$&-01")));
  const times = takeNumbers(
    dates.map((date, k) => (Number.isNaN(date) ? (cellNumber(values[k]) ?? Number.POSITIVE_INFINITY) : date)),
    codes,
  );
  const bad = times.indexOf(Number.POSITIVE_INFINITY);
  if (bad < 0) return { times, areDates: dates.some(Number.isFinite) };
  const message = `${show(name)} is ${show(values[codes[bad]])}, whose place in time is not known. Write dates as YYYY-MM-DD, or number them.`;
  throw new ForescoreError("invalid_time", message, frame.place(bad));
}

const monthOf = (day: number): number => {
  const date = new Date(day * 86_400_000);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
};

/** Day 4 was a Monday. */
const workdayOf = (day: number): number => Math.floor((day - 4) / 7) * 5 + weekdayOf(day);

const leastGap = (times: Iterable<number>): number =>
  gapsOf(times).reduce((least, gap) => Math.min(least, gap), Number.POSITIVE_INFINITY);

/**
 * Numbers a series' times so that neighbours differ by 1, and a gap shows. A step is the least distance between two times. Dates
 * a month or more apart count in months, and daily ones that skip every weekend count in working days.
 */
export function stepsOf(times: Float64Array, areDates: boolean): Float64Array {
  const least = leastGap(times);
  const isMonthly = areDates && least >= 28 && gapsOf(times).some((gap) => gap % 7 !== 0);
  const skipsWeekends = areDates && least === 1 && times.every((day) => weekdayOf(day) % 6 !== 0);
  const units = isMonthly ? times.map(monthOf) : skipsWeekends ? times.map(workdayOf) : times;
  const step = leastGap(units);
  return units.map((unit) => Math.round((unit - units[0]) / step));
}
