import { dateReadings } from "./dates.js";
import { isCanonicalNumber, numberReadings } from "./decimals.js";
import { mayBeMissing } from "./missing.js";

const FORMULA = /^[=+\-@\t\r]/;
const BOOLEAN = /^(true|false)$/i;
/** The reader takes an exponent of any length, so a commit hash such as `12e45678` would become a number. */
const SCIENTIFIC = /^((0|[1-9]\d*)(\.\d*)?|\.\d+)e[+-]?\d+$/i;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

function spellsValue(text: string): boolean {
  if (BOOLEAN.test(text) || SCIENTIFIC.test(text) || ISO_DAY.test(text)) return true;
  return (numberReadings(text) ?? dateReadings(text)) !== undefined;
}

/** Whether the text is a finite number or a date in the very spelling that the reader would give it. */
function isCanonical(text: string): boolean {
  if (!/^\d/.test(text)) return false;
  return ISO_DAY.test(text) || isCanonicalNumber(text) || dateReadings(text)?.[0] === text;
}

/**
 * Whether the reader would change the text if it gave the column a type, as it would `1.10`, `1e3`, `TRUE`, `5%`,
 * `3/4/2024`, or `None` beside numbers.
 */
function isRespelt(text: string): boolean {
  const trimmed = text.trim();
  if (text === "" || isCanonical(text)) return false;
  return mayBeMissing(trimmed) || spellsValue(trimmed);
}

/** Whether the text starts with an apostrophe that `guard` could have put there. */
function isGuarded(text: string): boolean {
  if (text[0] !== "'") return false;
  const bare = text.replace(/^'+/, "");
  return FORMULA.test(bare) || isRespelt(bare);
}

/** Whether a column of these values could be read back as numbers, booleans or dates. */
export function looksTyped(values: Iterable<unknown>): boolean {
  let any = false;
  let last: unknown;
  for (const value of values) {
    if (value === last || value === null || value === undefined) continue;
    last = value;
    if (typeof value === "string" && mayBeMissing(value.trim())) any ||= /^nan$/i.test(value);
    else if (typeof value === "string" && !spellsValue(value.trim())) return false;
    else any = true;
  }
  return any;
}

/**
 * Puts an apostrophe before text that a spreadsheet would run as a formula, before text that the reader would respell
 * in a column that `looksTyped`, and before text that already looks guarded, so that `unguard` undoes it exactly.
 */
export function guard(text: string, typed: boolean): string {
  return FORMULA.test(text) || isGuarded(text) || (typed && isRespelt(text)) ? `'${text}` : text;
}

/** Undoes `guard`. Other text keeps its apostrophe, as in 's-Hertogenbosch. */
export function unguard(text: string): string {
  return isGuarded(text) ? text.slice(1) : text;
}
