import { type RawColumn, typeColumns } from "../cells/typing.js";
import { nameList } from "../options.js";
import type { CsvScanner, ScannedColumn } from "../simd/csv-scanner.js";
import type { RowHint } from "../stored/cells.js";
import { type Column, DictionaryColumn } from "../table/column.js";
import { Frame } from "../table/frame.js";
import { codesEnd } from "../table/groups.js";
import { plainName } from "../table/names.js";
import { sharedSequence } from "../table/sequences.js";
import { LF } from "./bytes.js";
import { rawColumn } from "./column-builder.js";
import { byteText } from "./encoding.js";
import { findLayout, HEAD } from "./layout.js";
import type { CsvOptions } from "./options.js";
import { checkedOptions } from "./reader.js";
import { numberValues } from "./values.js";

export interface PlainOptions extends CsvOptions {
  readonly rows?: RowHint;
  /**
   * Gives views of the scanner's memory, which its next text overwrites, and leaves repeated numbers coded. Fresh memory
   * for each of a hub's files would cost more than parsing them.
   */
  readonly lend?: boolean;
}

/** Three to 200 names, of word characters alone. */
const HEADER = /^("?)\w+\1(?:,("?)\w+\2){2,199}\r?$/;

/** The starts and ends, in turn, of the runs of rows that are wanted. */
function wantedRuns({ codes, values }: DictionaryColumn, { keeps }: RowHint): number[] {
  const wanted = Uint8Array.from(values, (value) => Number(keeps(value)));
  if (!wanted.includes(0)) return [0, codes.length];
  const edges: number[] = [];
  for (let row = 0; row < codes.length; row = codesEnd(codes, row, codes.length))
    if (wanted[codes[row]] !== (edges.length & 1)) edges.push(row);
  return edges.length % 2 === 1 ? [...edges, codes.length] : edges;
}

/** Moves the runs to the front of an array that this reader owns. */
function compact<T extends Int32Array | Float64Array>(array: T, runs: readonly number[]): T {
  if (runs.length === 2) return array.subarray(runs[0], runs[1]) as T;
  let end = 0;
  for (let k = 0; k < runs.length; k += 2) {
    array.copyWithin(end, runs[k], runs[k + 1]);
    end += runs[k + 1] - runs[k];
  }
  return array.subarray(0, end) as T;
}

function mapArray(column: Column, change: <T extends Int32Array | Float64Array>(array: T) => T): Column {
  return column instanceof DictionaryColumn
    ? new DictionaryColumn(change(column.codes), column.values)
    : change(column as Float64Array);
}

/**
 * Reads the scanner's text if it is a plain CSV file: UTF-8, a simple header on the first line, commas, and a row on every
 * line. The result is then that of `CsvReader`, which must be given any other file.
 */
export function readPlainCsv(scanner: CsvScanner, length: number, given: PlainOptions): Frame | undefined {
  const options = checkedOptions(given);
  const text = scanner.text(length);
  const start = text.subarray(0, HEAD).indexOf(LF) + 1;
  const header = byteText(text.subarray(0, Math.max(0, start - 1)));
  if (options.encoding !== undefined || !HEADER.test(header)) return undefined;
  const names = header.match(/\w+/g) as string[];
  const layout = findLayout(text.subarray(0, HEAD), options);
  if (layout.delimiter !== "," || layout.start !== 0 || new Set(names).size < names.length) return undefined;

  const kept = nameList("text_columns", options.text_columns ?? []).map(plainName);
  const alwaysText = names.map((name) => kept.includes(plainName(name)));
  const scanned = scanner.scan(start, length, alwaysText);
  if (!scanned) return undefined;
  const numbersOf = (column: ScannedColumn): Float64Array | undefined =>
    column.unread === 0 ? column.numbers : numberValues(column, column.numbers);
  const numbers = scanned.columns.map((column, k) => (alwaysText[k] ? undefined : numbersOf(column)));
  // A column that began as numbers and proved to be text has no dictionary.
  if (scanned.columns.some(({ codes }, k) => !codes && !numbers[k])) return undefined;

  const source = { file: options.file, lines: sharedSequence(2, scanned.rows) };
  const raws = scanned.columns.map(
    (column, k): RawColumn =>
      rawColumn(
        {
          name: names[k],
          alwaysText: alwaysText[k],
          codes: column.codes ?? sharedSequence(0, scanned.rows),
          numbers: numbers[k],
        },
        column,
        source,
      ),
  );
  let columns = typeColumns(raws, { ...options, keepCodes: given.lend }, source);
  const decider = given.rows && columns[names.indexOf(given.rows.column)];
  const runs = given.rows && decider instanceof DictionaryColumn ? wantedRuns(decider, given.rows) : undefined;
  if (runs) {
    columns = columns.map((column) => mapArray(column, (array) => compact(array, runs)));
    source.lines = compact(runs.length === 2 ? source.lines : source.lines.slice(), runs);
  }
  if (!given.lend) columns = columns.map((column) => mapArray(column, (array) => array.slice() as typeof array));
  return new Frame(
    names.map((name, k) => [name, columns[k]]),
    source.lines.length,
    source,
  );
}
