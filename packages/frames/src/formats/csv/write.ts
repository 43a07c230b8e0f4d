import { type Column, DictionaryColumn } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { keyText } from "../../table/keys.js";
import { guard, looksTyped } from "../cells/guard.js";
import { holdsCountries, spellsMissing } from "../cells/missing.js";
import { namesModels } from "../cells/model-names.js";

const CHUNK_LENGTH = 65_536;
/** Semicolons, tabs and pipes are quoted too, because readers that guess the separator may split at them, and # starts a comment. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s#]|^sep=|\s$/i;

function textCell(value: string, typed = false): string {
  const text = guard(value, typed);
  return spellsMissing(text) || NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function numberCell(value: number): string {
  if (Math.abs(value) <= 2 ** 53) return Object.is(value, -0) ? "-0" : String(value);
  if (Number.isNaN(value)) return "NA";
  if (!Number.isFinite(value)) return value > 0 ? "Inf" : "-Inf";
  // Written out in full, so large an integer would be read as a code.
  return value.toExponential();
}

/** The choices of spelling that depend on a cell's column. */
export interface ColumnStyle {
  /** Whether the reader could give the column a type, so that text in it may need a guard. */
  readonly typed: boolean;
  readonly missing: string;
  /** Among the names of models, `TRUE` is read as text and only `true` as a boolean. */
  readonly lowerCaseBooleans: boolean;
}

export function formatCell(value: unknown, { typed, missing, lowerCaseBooleans }: ColumnStyle): string {
  if (typeof value === "number") return numberCell(value);
  if (typeof value === "boolean") return lowerCaseBooleans ? String(value) : value ? "TRUE" : "FALSE";
  const text = keyText(value);
  if (text === null) return missing;
  return typeof value === "bigint" ? text : textCell(text, typed);
}

/** The style of the column at `index`, which depends on all its values. */
export function columnStyle(name: string, column: Column, index: number): ColumnStyle {
  const distinct = column instanceof DictionaryColumn ? column.values : column;
  const typed = !(column instanceof Float64Array) && looksTyped(distinct);
  // Among country codes NA is Namibia. The first cell is never empty, because a row of empty cells is skipped.
  const missing = !holdsCountries(name, distinct) ? "NA" : index === 0 ? "#N/A" : "";
  return { typed, missing, lowerCaseBooleans: namesModels(name) };
}

export function csvHeader(names: readonly string[]): string {
  return `${names.map((name) => textCell(name)).join(",")}\n`;
}

/** Gives the function from a row to its cell. */
export function cellsOf(column: Column, style: ColumnStyle): (row: number) => string {
  if (!(column instanceof DictionaryColumn)) {
    // Keys mostly repeat the row above.
    let last: unknown;
    let text: string | undefined;
    return (row) => {
      const cell = column.at(row);
      if (text === undefined || !Object.is(cell, last)) text = formatCell(cell, style);
      last = cell;
      return text;
    };
  }
  const { codes, values } = column;
  const formatted = new Array<string | undefined>(values.length);
  return (row) => (formatted[codes[row]] ??= formatCell(values[codes[row]], style));
}

/**
 * The frame as CSV, in pieces of whole lines. Numbers keep full precision, missing is `NA`, infinities and booleans
 * are spelt as in R, and a `Date` is its ISO string. Text that a spreadsheet would run, or that the reader would
 * respell, gets an apostrophe (`guard`).
 *
 * `parse_csv` reads the same table back, except that CSV has no types: a text column in which every cell is the
 * canonical spelling of a number ("25", "1.5") comes back as numbers, unless it is named in `text_columns`. So does a
 * column with only missing cells.
 */
export function* csvChunks(frame: Frame): Iterable<string> {
  const columns = [...frame.columns].map(([name, column], index) => cellsOf(column, columnStyle(name, column, index)));
  if (columns.length === 0) return;
  let chunk = csvHeader(frame.names);
  for (let row = 0; row < frame.length; row++) {
    if (chunk.length >= CHUNK_LENGTH) {
      yield chunk;
      chunk = "";
    }
    let line = columns[0](row);
    for (let column = 1; column < columns.length; column++) line += `,${columns[column](row)}`;
    chunk += `${line}\n`;
  }
  yield chunk;
}
