import { type Column, DictionaryColumn } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { keyText } from "../table/keys.js";
import { spellsMissing } from "./cell.js";

const CHUNK_LENGTH = 65_536;
/** Semicolons and tabs are quoted too, because readers that guess the separator may split at them. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

function textCell(text: string): string {
  return spellsMissing(text) || NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function numberCell(value: number): string {
  if (Math.abs(value) <= 2 ** 53) return Object.is(value, -0) ? "-0" : String(value);
  if (Number.isNaN(value)) return "NA";
  if (!Number.isFinite(value)) return value > 0 ? "Inf" : "-Inf";
  // Written out in full, so large an integer would be read as a code.
  return value.toExponential();
}

function formatCell(value: unknown): string {
  if (typeof value === "number") return numberCell(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  const text = keyText(value);
  return text === null ? "NA" : textCell(text);
}

function cellsOf(column: Column): (row: number) => string {
  if (!(column instanceof DictionaryColumn)) return (row) => formatCell(column.at(row));
  const { codes, values } = column;
  const formatted = new Array<string | undefined>(values.length);
  return (row) => (formatted[codes[row]] ??= formatCell(values[codes[row]]));
}

/**
 * The frame as CSV, in pieces of whole lines. Numbers keep full precision, missing is `NA`, infinities and booleans
 * are spelt as in R, and a `Date` is its ISO string.
 *
 * `parse_csv` reads the same table back, except that CSV has no types: a text column in which every cell looks like a
 * number ("25", "1.0") or a boolean comes back as that, unless it is named in `text_columns`. One cell such as "06" or
 * "US" keeps the whole column text. A column with only missing cells comes back as numbers.
 */
export function* csvChunks(frame: Frame): Iterable<string> {
  const columns = [...frame.columns.values()].map(cellsOf);
  if (columns.length === 0) return;
  let chunk = `${frame.names.map(textCell).join(",")}\n`;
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

/** The whole of `csvChunks` as one string. */
export function formatCsv(frame: Frame): string {
  return [...csvChunks(frame)].join("");
}
