import { ForescoreError } from "../error.js";
import { invalidOption } from "../options.js";
import { show } from "../wording.js";
import { type Column, isMissing } from "./column.js";
import { compareKeys, keyText } from "./keys.js";
import { cellNumber } from "./numbers.js";

/** A key as a point in time. Only keys of one form can be compared. */
interface Moment {
  /** `"date"`, `"number"`, or the pattern of a label, such as `round#`. */
  readonly form: string;
  readonly order: string | number;
}

const ISO_DATE = /^\d{4}-(0[1-9]|1[0-2])(-\d\d([T ].+)?)?$/;
const COMPACT_DATE = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-2]\d|3[01])$/;
/** A label's numbers give its order if it has only one, as `round9` does, or if the year comes first, as in `2024-W3`. */
const NUMBERED_LABEL = /^\D*(\d+\D*$|\d{4})/;

function momentOf(text: string): Moment | undefined {
  if (ISO_DATE.test(text)) return { form: "date", order: text.replace(" ", "T") };
  if (COMPACT_DATE.test(text)) return { form: "date", order: text.replace(COMPACT_DATE, "$1-$2-$3") };
  const number = cellNumber(text);
  if (Number.isFinite(number)) return { form: "number", order: number as number };
  if (!NUMBERED_LABEL.test(text)) return undefined;
  return { form: text.replace(/\d+/g, "#"), order: text.replace(/\d+/g, (digits) => digits.padStart(16, "0")) };
}

/** Whether a column holds dates, as ISO text or as numbers such as 20250104. Its first key decides. */
export function holdsDates(column: Column): boolean {
  for (const cell of column) if (!isMissing(cell)) return momentOf(keyText(cell) ?? "")?.form === "date";
  return false;
}

function unknownOrder(first: string, second: string): ForescoreError {
  const fix = "Write both as dates such as 2025-01-11, or number them alike.";
  return new ForescoreError(
    "invalid_time",
    `It is not known whether ${show(first)} comes before ${show(second)}. ${fix}`,
  );
}

/** Orders two rounds or versions in time, and refuses two that are not of one form. */
export function compareTimes(first: string, second: string): number {
  if (first === second) return 0;
  const [a, b] = [momentOf(first), momentOf(second)];
  if (!a || a.form !== b?.form) throw unknownOrder(first, second);
  return compareKeys(a.order, b.order);
}

/** As `compareTimes`, but a bound that is a year, a month or a day is level with every time inside it. */
export function compareWithBound(key: string, bound: string): number {
  const own = momentOf(key);
  const period = /^\d{4}$/.test(bound) ? { form: "date", order: bound } : momentOf(bound);
  if (own?.form !== "date" || period?.form !== "date") return compareTimes(key, bound);
  return compareKeys(`${own.order}`.slice(0, `${period.order}`.length), period.order);
}

/** An option that is a point in time, as text. */
export function timeOption(name: string, value: unknown): string | undefined {
  if (value === undefined) return undefined;
  const text = typeof value === "string" || typeof value === "number" || value instanceof Date ? keyText(value) : null;
  // A date such as 2025-1-4 would otherwise pass for a label.
  if (text !== null && (ISO_DATE.test(text) || /^(?![\d-]+-[\d-]+$)[\w-]+$/.test(text))) return text;
  throw invalidOption(name, value, 'a date such as "2025-01-11", or the name of a round');
}
