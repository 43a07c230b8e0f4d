import { ForescoreError } from "../error.js";
import { takeNumbers } from "../table/column.js";
import { dayAfter, dayOf, dayText, nextWeekday } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { keysAt } from "../table/keys.js";
import { showKeys } from "../wording.js";

/** Gives the first and the last day of the period that a day is in. */
export type Periods = (day: number) => readonly [first: number, last: number];

export function weeksEndingOn(weekday: number): Periods {
  return (day) => [nextWeekday(day, weekday) - 6, nextWeekday(day, weekday)];
}

export const calendarMonths: Periods = (day) => {
  const first = dayOf(`${dayText(day)?.slice(0, 7)}-01`);
  return [first, dayAfter(first, { count: 1, unit: "month" }) - 1];
};

/**
 * Sums daily values over periods. `series` has the keys that tell the series apart. For each period it gives the row of its
 * latest value, its last day, and its sum, which is NaN if a day is missing.
 */
export function periodSums(
  series: Frame,
  days: Float64Array,
  values: Float64Array,
  periodOf: Periods,
): { rows: Int32Array; ends: Float64Array; sums: Float64Array } {
  const ends = days.map((day) => periodOf(day)[1]);
  const { ids, count, first } = groupRows(series.assign([[" period", ends]]));
  const [sums, seen, rows] = [new Float64Array(count), new Int32Array(count), first.slice()];
  ids.forEach((period, row) => {
    const bit = 1 << (ends[row] - days[row]);
    if (seen[period] & bit) {
      const message = `The observations of ${showKeys(keysAt(series, row))} have this date twice. Remove the repeat.`;
      throw new ForescoreError("conflicting_observations", message, series.place(row));
    }
    seen[period] |= bit;
    sums[period] += values[row];
    if (days[row] > days[rows[period]]) rows[period] = row;
  });
  const whole = sums.map((sum, period) => {
    const [start, end] = periodOf(days[first[period]]);
    return seen[period] === 2 ** (end - start + 1) - 1 ? sum : Number.NaN;
  });
  return { rows, ends: takeNumbers(ends, first), sums: whole };
}
