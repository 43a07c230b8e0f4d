import { nameList } from "../../options.js";
import { type Column, DictionaryColumn, takeIntegers } from "../../table/column.js";
import { Frame } from "../../table/frame.js";
import { codesEnd } from "../../table/groups.js";
import { plainName } from "../../table/names.js";
import { sequence } from "../../table/sequences.js";
import { namesModels } from "../cells/model-names.js";
import { type RawColumn, typeColumns } from "../cells/typing.js";
import type { CsvScanner, ScannedColumn } from "../simd/csv-scanner.js";
import type { RowHint } from "../stored/cells.js";
import { LF } from "./bytes.js";
import { rawColumn } from "./column-builder.js";
import { byteText } from "./encoding.js";
import { findLayout, HEAD } from "./layout.js";
import type { CsvOptions } from "./options.js";
import { checkedOptions } from "./reader.js";
import { numberValues, type Spans } from "./values.js";

export interface PlainOptions extends CsvOptions {
  readonly rows?: RowHint;
  /**
   * If set, the table shares the scanner's memory and is valid only until the next file is scanned. Repeated numbers
   * also stay a dictionary. Allocating memory for each of a hub's files would cost more than parsing them.
   */
  readonly reuseMemory?: boolean;
}

/** Three to 200 names, of word characters alone. */
const HEADER = /^("?)\w+\1(?:,("?)\w+\2){2,199}\r?$/;

/**
 * The runs of rows that the hint keeps, as a flat list: the first run's start and end, then the second's, and so on.
 */
function wantedRuns({ codes, values }: DictionaryColumn, { keeps }: RowHint): number[] {
  const wanted = Uint8Array.from(values, (value) => Number(keeps(value)));
  if (!wanted.includes(0)) return [0, codes.length];
  const edges: number[] = [];
  for (let row = 0; row < codes.length; row = codesEnd(codes, row, codes.length))
    if (wanted[codes[row]] !== (edges.length & 1)) edges.push(row);
  return edges.length % 2 === 1 ? [...edges, codes.length] : edges;
}

/**
 * A text column with more labels than this mostly holds the ids of draws. Only the labels of wanted rows are then
 * decoded.
 */
const MANY_LABELS = 256;

/** Drops the labels that no wanted row uses, and renumbers the codes of the wanted rows in place. */
function withoutUnused(
  { bytes, starts, ends, count, codes = new Int32Array(0) }: ScannedColumn,
  runs: readonly number[],
): Spans {
  const recoded = new Int32Array(count).fill(-1);
  const used: number[] = [];
  for (let k = 0; k < runs.length; k += 2) {
    for (let row = runs[k]; row < runs[k + 1]; row++) {
      if (recoded[codes[row]] < 0) recoded[codes[row]] = used.push(codes[row]) - 1;
      codes[row] = recoded[codes[row]];
    }
  }
  return { bytes, starts: takeIntegers(starts, used), ends: takeIntegers(ends, used), count: used.length };
}

/** Moves the wanted runs of rows to the front of the array, in place, and returns that part. */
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
 * The fast reader for a plain CSV file: UTF-8, a simple header on the first line, commas, and a row on every line. It
 * gives the same table as `CsvReader`. For any other file it returns undefined, and the caller must use `CsvReader`.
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
  // Models are scanned as text, so that each distinct name is looked at once however many there are.
  const scanAsText = names.map((name, k) => alwaysText[k] || namesModels(name));
  const scanned = scanner.scan(start, length, scanAsText);
  if (!scanned) return undefined;
  const numbers = scanned.columns.map((column, k) => {
    if (scanAsText[k]) return alwaysText[k] ? undefined : numberValues(column);
    return column.unread === 0 ? column.numbers : numberValues(column, column.numbers);
  });
  // The scanner stops coding a column that begins with many numbers. If it proves to be text, `CsvReader` must read it.
  if (scanned.columns.some(({ codes }, k) => !codes && !numbers[k])) return undefined;

  // One run of numbers serves as the lines, and as the codes of any column that the scanner did not code.
  const counting = sequence(scanned.rows + 2);
  const source = { file: options.file, lines: counting.subarray(2) };
  const rawAt = (k: number, spans: Spans = scanned.columns[k]): RawColumn => {
    const codes = scanned.columns[k].codes ?? counting.subarray(0, scanned.rows);
    return rawColumn({ name: names[k], alwaysText: alwaysText[k], codes, numbers: numbers[k] }, spans, source);
  };
  const hintIndex = names.indexOf(given.rows?.column ?? "");
  const hintColumn = alwaysText[hintIndex] ? (typeColumns([rawAt(hintIndex)], {})[0] as DictionaryColumn) : undefined;
  const runs = given.rows && hintColumn && wantedRuns(hintColumn, given.rows);
  const raws = scanned.columns.map((column, k) =>
    rawAt(k, runs && alwaysText[k] && column.count > MANY_LABELS ? withoutUnused(column, runs) : column),
  );
  let columns = typeColumns(raws, { ...options, keepCodes: given.reuseMemory }, source);
  if (runs) {
    columns = columns.map((column) => mapArray(column, (array) => compact(array, runs)));
    source.lines = compact(source.lines.slice(), runs);
  }
  if (!given.reuseMemory) columns = columns.map((column) => mapArray(column, (array) => array.slice() as typeof array));
  return new Frame(
    names.map((name, k) => [name, columns[k]]),
    source.lines.length,
    source,
  );
}
