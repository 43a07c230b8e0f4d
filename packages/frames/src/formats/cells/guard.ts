import { dateReadings } from "./dates.js";
import { numberReadings } from "./decimals.js";
import { mayBeMissing } from "./missing.js";

const FORMULA = /^[=+\-@\t\r]/;
const BOOLEAN = /^(true|false)$/i;
/** The spellings that every CSV reader knows, which a guard would only spoil. */
const STANDARD = /^(|NA|NaN|Inf|TRUE|FALSE|true|false|[\d.]+([eE][+-]?\d+)?|\d{4}-\d\d-\d\d([T ].*)?)$/;

function spellsValue(text: string): boolean {
  return BOOLEAN.test(text) || numberReadings(text) !== undefined || dateReadings(text) !== undefined;
}

/** Whether the reader would respell the text in a column of its like: `5%`, `1,5`, `3/4/2024`, or `None` beside 1. */
function isRespelt(text: string): boolean {
  const trimmed = text.trim();
  if (STANDARD.test(text) && !/^\d+\.\d+\./.test(text)) return false;
  return mayBeMissing(trimmed) || spellsValue(trimmed);
}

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
