import type { ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { checkOptions, nameList } from "../options.js";
import { show } from "../wording.js";
import { type CsvOptions, CsvReader } from "./reader.js";

function toBytes(input: unknown): Uint8Array {
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  const given = input instanceof Promise ? "a promise. Put await before the call that made it" : show(input);
  throw new ForescoreError(
    "invalid_csv",
    `parse_csv: the input is ${given}. Give the file's contents as a string, a Uint8Array or an ArrayBuffer.`,
  );
}

/**
 * Reads comma-separated UTF-8 text with a header line. Each column gets its type from all of its rows:
 *
 * - Numbers, if every cell is missing or a number, in quotes or not (`1.5`, `2e-3`, `NaN`, `Inf`, `-Infinity`).
 *   A cell that a number would not keep, such as `06` or an integer beyond 2^53, makes the column text.
 * - Booleans, if every cell is missing or `TRUE`, `FALSE`, `true` or `false`.
 * - Text otherwise, exactly as written. Dates stay text.
 *
 * An empty cell or a bare `NA` is missing: NaN among numbers, null elsewhere. In quotes, the two are missing beside
 * numbers or booleans, and text otherwise. Blank lines, and spaces and tabs around a cell, are ignored.
 *
 * @example
 * parse_csv("location,value\n06,1.5\n").objects(); // [{ location: "06", value: 1.5 }]
 */
export function parse_csv(input: string | Uint8Array | ArrayBuffer, options: CsvOptions = {}): ColumnTable {
  checkOptions("parse_csv", options, ["text_columns", "file"]);
  const reader = new CsvReader(options);
  reader.push(toBytes(input));
  const frame = reader.finish();
  for (const name of nameList("text_columns", options.text_columns ?? [])) {
    frame.column(name, 'Check the option "text_columns".');
  }
  return frame.toTable();
}
