import { ForescoreError } from "../error.js";
import { takeNumbers } from "../table/column.js";
import { nextWeekday } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { keysAt } from "../table/keys.js";
import { showKeys } from "../wording.js";

/**
 * Sums daily values over the weeks that end on a weekday. `series` has the keys that tell the series apart. It gives a row of
 * each week, the week's last day, and its sum, which is NaN if a day is missing.
 */
export function weeklySums(
  series: Frame,
  days: Float64Array,
  values: Float64Array,
  weekday: number,
): { rows: Int32Array; ends: Float64Array; sums: Float64Array } {
  const ends = days.map((day) => nextWeekday(day, weekday));
  const { ids, count, first } = groupRows(series.assign([[" week", ends]]));
  const [sums, seen] = [new Float64Array(count), new Uint8Array(count)];
  ids.forEach((week, row) => {
    const bit = 1 << (ends[row] - days[row]);
    if (seen[week] & bit) {
      const message = `The observations of ${showKeys(keysAt(series, row))} have this date twice. Remove the repeat.`;
      throw new ForescoreError("conflicting_observations", message, series.place(row));
    }
    seen[week] |= bit;
    sums[week] += values[row];
  });
  const whole = sums.map((sum, week) => (seen[week] === 0b1111111 ? sum : Number.NaN));
  return { rows: first, ends: takeNumbers(ends, first), sums: whole };
}
