import { ForescoreError } from "../error.js";
import { OBSERVATION_DATES } from "../join/pairing.js";
import { takeNumbers } from "../table/column.js";
import { datesColumn, daysOf, SATURDAY, weekdayOf } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { matchNames } from "../table/names.js";
import { numberColumn } from "../table/numbers.js";
import { sequence } from "../table/sequences.js";
import { show } from "../wording.js";
import { periodSums, weeksEndingOn } from "./period-sums.js";

/** A truth file's rows as a location, a day and a value. */
function readDays(given: Frame): { table: Frame; days: Float64Array; values: Float64Array } {
  const table = matchNames(given, [...OBSERVATION_DATES, "location", "value", "observed"]);
  const name = ["target_end_date", ...OBSERVATION_DATES].find((own) => table.has(own)) ?? "date";
  const dates = table.column(name, "A truth file needs it.");
  const days = daysOf(dates);
  const bad = days.findIndex(Number.isNaN);
  if (bad >= 0)
    throw new ForescoreError(
      "invalid_date",
      `The date is ${show(dates.at(bad))}. Write it like 2021-06-12.`,
      table.place(bad),
    );
  return { table, days, values: numberColumn(table, table.has("observed") ? "observed" : "value") };
}

/**
 * A legacy hub's truth file as the observations of a series such as "wk inc death". Daily incidence is summed from Sunday
 * to Saturday, and a week that lacks a day has no observation. A file with one weekday only is weekly already.
 */
export function legacyObservations(truth: Frame, series: string): Frame {
  const { table, days, values } = readDays(truth);
  const places = table.select(["location"]);
  const at = (rows: Int32Array, dates: Float64Array, observed: Float64Array): Frame =>
    places.take(rows).assign([
      ["target_end_date", datesColumn(dates)],
      ["observed", observed],
    ]);
  const weekly = days.every((day) => (day - days[0]) % 7 === 0);
  if (!weekly && series.startsWith("wk inc")) {
    const { rows, ends, sums } = periodSums(places, days, values, weeksEndingOn(SATURDAY));
    return at(rows, ends, sums);
  }
  // Weekly sums are no observations of days, and of daily totals a weekly target needs only the Saturdays.
  const serves = (day: number): boolean =>
    series.startsWith("wk") ? weekly || weekdayOf(day) === SATURDAY : !weekly || series.includes("cum");
  const rows = sequence(table.length).filter((row) => serves(days[row]));
  return at(rows, takeNumbers(days, rows), takeNumbers(values, rows));
}

/** Sources of one series in order of preference, each cut to the dates after those that the earlier ones have. */
export function oneAfterAnother(sources: readonly Frame[]): Frame[] {
  let end = Number.NEGATIVE_INFINITY;
  return sources.flatMap((source) => {
    const [days, values] = [daysOf(source.column("target_end_date")), numberColumn(source, "observed")];
    const later = source.filter((row) => days[row] > end && !Number.isNaN(values[row]));
    end = days.reduce((last, day, row) => (Number.isNaN(values[row]) ? last : Math.max(last, day)), end);
    return later.length > 0 || source === sources[0] ? [later] : [];
  });
}
