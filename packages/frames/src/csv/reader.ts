import { ForescoreError } from "../error.js";
import { invalidOption, nameList } from "../options.js";
import { Frame } from "../table/frame.js";
import { showPlace } from "../table/source.js";
import { counted, show } from "../wording.js";
import { COMMA, withRoom } from "./bytes.js";
import { decodeCell, notUtf8, showBytes } from "./cell.js";
import { ColumnBuilder } from "./column-builder.js";
import type { CsvOptions } from "./options.js";
import { REPEAT, type Records, Tokenizer } from "./tokenizer.js";

export type { CsvOptions };

function delimiterByte(delimiter: string | undefined): number {
  if (delimiter === undefined) return COMMA;
  if (/^[\t!#-~]$/.test(delimiter)) return delimiter.charCodeAt(0);
  throw invalidOption("delimiter", delimiter, 'one character, such as "," or ";" or a tab');
}

/**
 * Reads UTF-8 CSV from chunks cut anywhere, by the rules of `parse_csv`. A chunk is free for reuse once `push` returns.
 * Names in `text_columns` that the file lacks are ignored, so one list serves files of several layouts.
 */
export class CsvReader {
  private readonly file: string | undefined;
  private readonly textColumns: readonly string[];
  private readonly tokenizer: Tokenizer;
  private readonly columns = new Map<string, ColumnBuilder>();
  private lines: Int32Array = new Int32Array(0);
  private rows = 0;

  constructor({ file, text_columns = [], delimiter }: CsvOptions = {}) {
    if (file !== undefined && typeof file !== "string") throw invalidOption("file", file, "a name for messages");
    this.file = file;
    this.textColumns = nameList("text_columns", text_columns);
    this.tokenizer = new Tokenizer(delimiterByte(delimiter), file, (records) => this.read(records));
  }

  push(chunk: Uint8Array): void {
    this.tokenizer.push(chunk);
  }

  finish(): Frame {
    this.tokenizer.finish();
    if (this.columns.size === 0) {
      throw this.invalid(undefined, "The CSV is empty. Give a line of column names, then a line for each row.");
    }
    const source = { file: this.file, lines: this.lines.subarray(0, this.rows) };
    const columns = [...this.columns].map(([name, column]) => [name, column.finish(source)] as const);
    return new Frame(columns, this.rows, source);
  }

  private read(records: Records): void {
    const { firsts, count } = records;
    const from = this.columns.size === 0 ? 1 : 0;
    if (from === 1) this.readHeader(records);
    const width = this.columns.size;
    for (let record = from; record < count; record++) {
      if (firsts[record + 1] - firsts[record] !== width) throw this.ragged(records, record);
    }
    const rows = count - from;
    if (rows === 0) return;
    let cell = firsts[from];
    for (const column of this.columns.values()) {
      // A cell of the first row that repeats the header has no code above it to copy.
      if (records.ends[cell] === REPEAT) records.ends[cell] = records.starts[cell + 1] - 1;
      column.append(records, cell++, width, rows);
    }
    this.lines = withRoom(this.lines, this.rows + rows);
    this.lines.set(records.lines.subarray(from, count), this.rows);
    this.rows += rows;
  }

  private readHeader({ text: { bytes }, firsts, lines, starts, ends }: Records): void {
    for (let cell = 0; cell < firsts[1]; cell++) {
      const name = decodeCell(bytes, starts[cell], ends[cell])?.text;
      // UTF-16 with no byte-order mark passes for UTF-8, but for its zero bytes.
      if (name === undefined || name.includes("\0")) {
        throw notUtf8({ file: this.file, line: lines[0] }, showBytes(bytes, starts[cell], ends[cell]));
      }
      if (this.columns.has(name)) {
        const both = `Columns ${[...this.columns.keys()].indexOf(name) + 1} and ${cell + 1}`;
        throw this.invalid(lines[0], `${both} are both named ${show(name)}. Rename or remove one of them.`);
      }
      this.columns.set(name, new ColumnBuilder(this.textColumns.includes(name)));
    }
  }

  private ragged({ text, firsts, lines, starts, ends }: Records, record: number): ForescoreError {
    const cells = firsts[record + 1] - firsts[record];
    const row = showBytes(text.bytes, starts[firsts[record]], ends[firsts[record + 1] - 1]);
    const fix =
      cells > this.columns.size
        ? "Put quotes around a cell that holds the separator, or name every column."
        : "Write NA for a missing value, and check that the file is not cut short.";
    const fault = `The row ${row} has ${counted(cells, "cell")}, but the header has ${this.columns.size}.`;
    return this.invalid(lines[record], `${fault} ${fix}`);
  }

  private invalid(line: number | undefined, message: string): ForescoreError {
    return new ForescoreError("invalid_csv", showPlace({ file: this.file, line }) + message);
  }
}
