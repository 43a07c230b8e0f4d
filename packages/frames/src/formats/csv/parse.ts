import type { ColumnTable } from "arquero";
import { ForescoreError } from "../../error.js";
import { checkOptions, nameList } from "../../options.js";
import { plainTable } from "../../result/plain-table.js";
import { checkTextColumns } from "../../table/names.js";
import { show } from "../../wording.js";
import { withoutRowNumbers } from "../cells/row-numbers.js";
import { CSV_OPTIONS, type CsvOptions } from "./options.js";
import { CsvReader } from "./reader.js";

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
 * Reads delimited text with a header line, as spreadsheets, R and pandas save it. The encoding, the delimiter and any
 * title above the header are found from the file. Each column gets its type from all of its rows:
 *
 * - Numbers, if every cell is missing or a number, in quotes or not (`1.5`, `2e-3`, `-Inf`, `1.234,5`, `2.5%`).
 *   A cell that a number would not keep, such as `06` or an integer beyond 2^53, makes the column text.
 * - Booleans, if every cell is missing, `TRUE` or `FALSE`, in any case.
 * - ISO dates, as text, if every cell is missing or a date.
 * - Text otherwise, as written. A column such as `model` or `team` is text if a type would respell a cell (`1.10`).
 *
 * An empty cell or a bare `NA` is missing: NaN among numbers, null elsewhere. A form with two readings, such as
 * `03/04/2024` or `1,234`, throws unless the file or an option settles it. docs/csv.md has all the rules.
 *
 * @returns A table with the columns of the text.
 * @example
 * parse_csv("location,value\n06,1.5\n").objects(); // [{ location: "06", value: 1.5 }]
 */
export function parse_csv(input: string | Uint8Array | ArrayBuffer, options: CsvOptions = {}): ColumnTable {
  checkOptions("parse_csv", options, CSV_OPTIONS);
  const reader = new CsvReader(typeof input === "string" ? { ...options, encoding: undefined } : options);
  reader.push(toBytes(input));
  const frame = reader.finish();
  const kept = nameList("text_columns", options.text_columns ?? []);
  checkTextColumns(frame, kept);
  return plainTable(withoutRowNumbers(frame, kept));
}
