// Writes the CSV of `hubProblemFrame` without making an object, or a message, for each row of a batch that is in columns.

import { ByteChunk } from "../formats/csv/byte-chunk.js";
import { type ColumnStyle, cellsOf, columnStyle, csvHeader, formatCell } from "../formats/csv/write.js";
import { isProblemRows, type ProblemBatch, type ProblemRows, problemAt } from "../result/problem-rows.js";
import { placedMessage } from "../result/problems.js";
import { DictionaryColumn } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { codesEnd } from "../table/groups.js";
import { addCells, keyValue } from "../table/keys.js";
import { hubProblemFrame } from "./problems.js";

const CHUNK_BYTES = 2 ** 19;
const encoder = new TextEncoder();

/** The columns that are not keys. They take the place of any key of the same name. */
const OWN_COLUMNS = hubProblemFrame([]).names;

type Styles = ReadonlyMap<string, ColumnStyle>;
type Cells = (row: number) => string;

/** A column's spelling depends on all its values: those in `examples`, and the further keys and files of the batches. */
function stylesOf(examples: Frame, batches: readonly ProblemRows[]): Styles {
  return new Map(
    examples.names.map((name, index) => {
      const values = new Set(examples.column(name));
      for (const { units, files, paths } of batches) {
        if (name === "file") addCells(values, new DictionaryColumn(files, paths));
        else if (units.has(name) && !OWN_COLUMNS.includes(name)) addCells(values, units.column(name));
      }
      return [name, columnStyle(name, Array.from(values, keyValue), index)];
    }),
  );
}

/** Stands in a pattern for the number of a row's line. */
const LINE = Symbol("line");

/** A row is written from text that it shares with its neighbours, its own keys, and its line. */
type Part = string | Uint8Array | Cells | typeof LINE;

/** A cell that names a line, cut around the number. That is where the cells for lines 1 and 2 differ. */
function aroundLine(cellFor: (line: number) => string): Part[] {
  const [one, two] = [cellFor(1), cellFor(2)];
  let at = 0;
  while (at < one.length && one[at] === two[at]) at++;
  return [one.slice(0, at), LINE, one.slice(at + 1)];
}

/** Joins adjacent texts, and encodes them once if they are long enough to gain by it. */
function compacted(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === "string" && typeof last === "string") joined[joined.length - 1] = last + part;
    else joined.push(part);
  }
  return joined.map((part) => (typeof part === "string" && part.length > 8 ? encoder.encode(part) : part));
}

/** Gives the pattern of a batch's rows that are of one file, and that all have a line or all lack one. */
function patternMaker(
  { shared, units }: ProblemRows,
  styles: Styles,
): (file: string | undefined, hasLine: boolean) => Part[] {
  const columns = [...styles].map(([name, style]): ((file: string | undefined, hasLine: boolean) => Part[]) => {
    const cell = (value: unknown): string => formatCell(value, style);
    if (name === "file") return (file) => [cell(file)];
    if (name === "line") return (_, hasLine) => [hasLine ? LINE : cell(null)];
    if (name === "message")
      return (file, hasLine) => {
        const cellFor = (line?: number): string => cell(placedMessage({ message: shared.message, file, line }));
        return hasLine ? aroundLine(cellFor) : [cellFor()];
      };
    const own = name === "problem" ? shared.code : name === "output_type" ? (shared.output ?? null) : undefined;
    const keys = own === undefined ? units.columns.get(name) : undefined;
    const parts = [keys ? cellsOf(keys, style) : cell(own)];
    return () => parts;
  });
  return (file, hasLine) => {
    const parts: Part[] = [];
    for (const partsOf of columns) parts.push(...partsOf(file, hasLine), ",");
    parts[parts.length - 1] = "\n";
    return compacted(parts);
  };
}

function addRow(chunk: ByteChunk, pattern: readonly Part[], row: number, line: number): void {
  for (let k = 0; k < pattern.length; k++) {
    const part = pattern[k];
    if (typeof part === "string") chunk.addText(part);
    else if (typeof part === "function") chunk.addText(part(row));
    else if (part === LINE) chunk.addDigits(line);
    else chunk.addBytes(part);
  }
}

/** Adds rows from `start` until `end` or until the chunk is full, and gives the row at which it stopped. */
function addRows(
  chunk: ByteChunk,
  patternOf: (hasLine: boolean) => Part[],
  lines: Int32Array,
  start: number,
  end: number,
): number {
  const hasLine = lines[start] > 0;
  const pattern = patternOf(hasLine);
  let row = start;
  for (; row < end && lines[row] > 0 === hasLine && chunk.length < CHUNK_BYTES; row++)
    addRow(chunk, pattern, row, lines[row]);
  return row;
}

function* chunksOfRows(chunk: ByteChunk, batch: ProblemRows, styles: Styles): Iterable<Uint8Array> {
  const { files, lines, paths } = batch;
  const patternOf = patternMaker(batch, styles);
  for (let row = 0; row < files.length; ) {
    const [file, end] = [paths[files[row]], codesEnd(files, row, files.length)];
    while (row < end) {
      if (chunk.length >= CHUNK_BYTES) yield chunk.take();
      row = addRows(chunk, (hasLine) => patternOf(file, hasLine), lines, row, end);
    }
  }
}

/** The problems as CSV, in pieces of whole lines. A piece lasts only until the next is asked for. */
export function* problemCsv(given: readonly ProblemBatch[]): Iterable<Uint8Array> {
  const batches = given.filter((batch) => (isProblemRows(batch) ? batch.files : batch).length > 0);
  // The first row of a batch in columns stands for the others here, so that the table has every key in its place.
  const examples = hubProblemFrame(batches.flatMap((batch) => (isProblemRows(batch) ? problemAt(batch, 0) : batch)));
  const styles = stylesOf(examples, batches.filter(isProblemRows));
  const cells = [...styles].map(([name, style]) => cellsOf(examples.column(name), style));
  const chunk = new ByteChunk();
  chunk.addText(csvHeader(examples.names));
  let row = 0;
  for (const batch of batches) {
    if (isProblemRows(batch)) {
      yield* chunksOfRows(chunk, batch, styles);
      row++;
      continue;
    }
    for (const end = row + batch.length; row < end; row++) {
      if (chunk.length >= CHUNK_BYTES) yield chunk.take();
      chunk.addText(`${cells.map((cellAt) => cellAt(row)).join(",")}\n`);
    }
  }
  yield chunk.take();
}
