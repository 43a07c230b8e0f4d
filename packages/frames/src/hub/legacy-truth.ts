import { ForescoreError } from "../error.js";
import { OBSERVATION_DATES } from "../join/pairing.js";
import { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { encode, keyText } from "../table/keys.js";
import { matchNames } from "../table/names.js";
import { numberColumn } from "../table/numbers.js";
import { show } from "../wording.js";
import { DAY_MS } from "./legacy.js";

/** 1970-01-03, day 2, was a Saturday. */
const saturdayOf = (day: number): number => day + ((((2 - day) % 7) + 7) % 7);

/** A truth file's rows as a location, a day since 1970 and a value. */
function readDays(given: Frame): { table: Frame; days: Int32Array; values: Float64Array } {
  const table = matchNames(given, [...OBSERVATION_DATES, "location", "value", "observed"]);
  const dates = encode(
    table.column(
      ["target_end_date", ...OBSERVATION_DATES].find((name) => table.has(name)) ?? "date",
      "A truth file needs it.",
    ),
  );
  const numbers = dates.values.map((date, code) => {
    if (/^\d{4}-\d\d-\d\d$/.test(keyText(date) ?? "")) return Date.parse(date as string) / DAY_MS;
    const place = table.place(dates.codes.indexOf(code));
    throw new ForescoreError("invalid_date", `The date is ${show(date)}. Write it like 2021-06-12.`, place);
  });
  return {
    table,
    days: dates.codes.map((code) => numbers[code]),
    values: numberColumn(table, table.has("observed") ? "observed" : "value"),
  };
}

function observationsAt(table: Frame, rows: Int32Array, days: Int32Array, observed: Float64Array): Frame {
  const texts = new Map([...new Set(days)].map((day) => [day, new Date(day * DAY_MS).toISOString().slice(0, 10)]));
  return table
    .select(["location"])
    .take(rows)
    .assign([
      ["target_end_date", Array.from(rows, (row) => texts.get(days[row]))],
      ["observed", observed],
    ]);
}

/**
 * A legacy hub's truth file as the observations of a series such as "wk inc death". Daily incidence is summed from Sunday
 * to Saturday, and a week that lacks a day has no observation. A file with one weekday only is weekly already.
 */
export function legacyObservations(truth: Frame, series: string): Frame {
  const { table, days, values } = readDays(truth);
  const weekly = days.every((day) => (day - days[0]) % 7 === 0);
  if (weekly || !series.startsWith("wk inc")) {
    // Weekly sums are no observations of days, and of daily totals a weekly target needs only the Saturdays.
    const serves = (day: number): boolean =>
      series.startsWith("wk") ? weekly || day === saturdayOf(day) : !weekly || series.includes("cum");
    const rows = days.map((_, row) => row).filter((row) => serves(days[row]));
    return observationsAt(
      table,
      rows,
      days,
      Float64Array.from(rows, (row) => values[row]),
    );
  }
  const saturdays = days.map(saturdayOf);
  const { ids, count, first } = groupRows(
    new Frame([
      ["location", table.column("location")],
      ["week", saturdays],
    ]),
  );
  const [sums, seen] = [new Float64Array(count), new Uint8Array(count)];
  ids.forEach((week, row) => {
    const bit = 1 << (saturdays[row] - days[row]);
    if (seen[week] & bit) {
      const message = `The location ${show(table.column("location").at(row))} has this date twice. Remove the repeat.`;
      throw new ForescoreError("conflicting_observations", message, table.place(row));
    }
    seen[week] |= bit;
    sums[week] += values[row];
  });
  return observationsAt(
    table,
    first,
    saturdays,
    sums.map((sum, week) => (seen[week] === 0b1111111 ? sum : Number.NaN)),
  );
}
