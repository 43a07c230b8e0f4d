import { type Column, DictionaryColumn } from "../../table/column.js";
import { asLocalDays } from "../../table/local-days.js";

const DAY = 86_400_000;
const OFFSET = /^(?:GMT)?([+-])(\d\d):?(\d\d)?(?::(\d\d))?$/;
const MIDNIGHT_WITH_OFFSET = /[T ]00:00(?::00(?:[.,]0+)?)? ?([+-]\d\d(?::?\d\d)?)$/;

/** An offset such as `+01:00` in milliseconds. Any other text counts as UTC. */
function offsetOf(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  return (sign === "-" ? -1000 : 1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
}

/** Gives the function that says how far a zone's clocks are ahead of UTC at a time. An unknown zone counts as UTC. */
function zoneOffsets(zone: string): (time: number) => number {
  if (OFFSET.test(zone)) return () => offsetOf(zone);
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
    return (time) => offsetOf(format.formatToParts(time).find(({ type }) => type === "timeZoneName")?.value ?? "");
  } catch {
    return () => 0;
  }
}

/** The column as days, if each of its times is midnight on a clock that is `offsetAt` ahead of UTC. */
function daysIfAllMidnight(column: DictionaryColumn, offsetAt: (time: number, code: number) => number): Column {
  const days: (string | null)[] = [];
  for (const [code, value] of column.values.entries()) {
    if (value === null) {
      days.push(null);
      continue;
    }
    const time = Date.parse(String(value));
    const local = Number.isNaN(time) ? time : time + offsetAt(time, code);
    if (local % DAY !== 0) return column;
    days.push(new Date(local).toISOString().split("T")[0]);
  }
  return days.every((day, code) => day === column.values[code]) ? column : asLocalDays(column, days);
}

/** A column of ISO times as days, if all are midnight in its own zone. R and pandas often store dates so. */
export function daysInZone(column: Column, zone: string | null | undefined): Column {
  if (!zone || zone === "UTC" || !(column instanceof DictionaryColumn)) return column;
  return daysIfAllMidnight(column, zoneOffsets(zone));
}

/** As `daysInZone`, for times that were each `written` with an offset, such as `2024-01-06 00:00:00+01:00`. */
export function daysAsWritten(column: DictionaryColumn, written: (code: number) => string): Column {
  if (!column.values.some((value) => String(value).includes("T"))) return column;
  return daysIfAllMidnight(column, (_, code) => offsetOf(MIDNIGHT_WITH_OFFSET.exec(written(code))?.[1] ?? ""));
}
