import { keyText } from "../../table/keys.js";
import type { Readings } from "./readings.js";

const MONTHS = "january february march april may june july august september october november december";
const TIME =
  /(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,3})0*)?)? ?([AP]M)? ?(?:Z|UTC|GMT|([+-])(\d\d)(?::?(\d\d))?)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?|[a-z]{3})\2(\d\d?)$/i;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})$/i;
const LONGEST_DATE = 60;

function monthNumber(month: string): number {
  return Number(month) || MONTHS.split(" ").findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
}

/** Milliseconds from midnight UTC, or NaN for a time that no clock shows. */
function timeOfDay([, hour, minute, second, fraction, half, sign, zoneHour, zoneMinute]: RegExpExecArray): number {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return Number.NaN;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === "PM" ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (60 * Number(zoneHour ?? 0) + Number(zoneMinute ?? 0));
  const seconds = 60 * (60 * hours + Number(minute) - zone) + Number(second ?? 0);
  return 1000 * seconds + Number((fraction ?? "").padEnd(3, "0"));
}

/**
 * The ISO text of a date, or undefined if there is no such day. Years of two digits run from 1969 to 2068, as in POSIX.
 */
function isoFromParts(year: string, month: string, day: string, time: number): string | undefined {
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const index = monthNumber(month) - 1;
  const midnight = new Date(Date.UTC(fullYear, index, Number(day)));
  if (midnight.getUTCFullYear() !== fullYear || midnight.getUTCMonth() !== index) return undefined;
  return keyText(new Date(midnight.getTime() + time)) ?? undefined;
}

/** A date in ISO form, read with the day first and with the month first. Undefined if it is neither. */
export function dateReadings(text: string): Readings<string> | undefined {
  if (text.length < 6 || text.length > LONGEST_DATE) return undefined;
  const clock = TIME.exec(text);
  const time = clock ? timeOfDay(clock) : 0;
  const date = text.slice(0, clock?.index).replace(WEEKDAY, "");
  const readingsIfAny = (first: string | undefined, second: string | undefined): Readings<string> | undefined =>
    (first ?? second) ? [first, second] : undefined;
  const unambiguous = (year: string, month: string, day: string): Readings<string> | undefined => {
    const iso = isoFromParts(year, month, day, time);
    return readingsIfAny(iso, iso);
  };
  let parts = YEAR_FIRST.exec(date);
  if (parts) return unambiguous(parts[1], parts[3], parts[4]);
  parts = DAY_THEN_NAME.exec(date);
  if (parts) return unambiguous(parts[3], parts[2], parts[1]);
  parts = NAME_THEN_DAY.exec(date);
  if (parts) return unambiguous(parts[3], parts[1], parts[2]);
  parts = YEAR_LAST.exec(date);
  if (!parts) return undefined;
  const [, first, mark, second, year] = parts;
  // 1.2.10 is a version, and 24-01-06 may start with the year.
  if (year.length === 2 && (mark === "-" || (mark === "." && date.length < 8))) return undefined;
  return readingsIfAny(isoFromParts(year, second, first, time), isoFromParts(year, first, second, time));
}

/**
 * The ISO text of a date or a date and time, as `keyValue` spells it. It is undefined if the text is no date, or if the
 * day and the month could be either way round. A time with no zone is UTC.
 */
export function isoDate(text: string): string | undefined {
  const [dayFirst, monthFirst] = dateReadings(text.trim()) ?? [];
  return dayFirst && monthFirst && dayFirst !== monthFirst ? undefined : (dayFirst ?? monthFirst);
}
