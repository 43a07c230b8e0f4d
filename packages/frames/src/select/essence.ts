import { cellNumber } from "../table/numbers.js";
import { instantOf } from "./bounds.js";

/** One text for the ways to write a key, such as "1" and "01", "de" and "DE", or a day and its midnight. */
export function essenceOf(key: string): string {
  const instant = instantOf(key.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
  if (!Number.isNaN(instant)) return `time ${instant}`;
  const number = cellNumber(key) ?? Number.NaN;
  return Number.isNaN(number) ? `text ${key.trim().toLowerCase()}` : `number ${number}`;
}
