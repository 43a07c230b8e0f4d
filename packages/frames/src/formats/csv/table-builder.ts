import { ForescoreError } from "../../error.js";
import { nameList } from "../../options.js";
import { Frame } from "../../table/frame.js";
import { listed } from "../../table/names.js";
import { counted, show } from "../../wording.js";
import { unguard } from "../cells/guard.js";
import { hasDatesAsRowNames } from "../cells/row-numbers.js";
import { type Cell, type RawColumn, typeColumns } from "../cells/typing.js";
import { withRoom } from "./bytes.js";
import { decodeCell, showBytes, unknownEncoding } from "./cell.js";
import { ColumnBuilder } from "./column-builder.js";
import type { CsvOptions } from "./options.js";
import { REPEAT, type Records } from "./tokenizer.js";

/** The names that R and pandas leave on a column of row numbers. */
const ROW_NUMBERS = /^(|Unnamed: 0|\.\.\.1)$/;

function isEmpty({ count, cell }: RawColumn): boolean {
  for (let code = 0; code < count; code++) if (cell(code).text !== "") return false;
  return true;
}

/** Collects the header and the rows, and leaves out columns that hold nothing or only number the rows. */
export class TableBuilder {
  private readonly options: CsvOptions;
  private header: Cell[] | undefined;
  private headerLine = 1;
  /** Made at the first row, which settles the width of all rows. */
  private columns: ColumnBuilder[] | undefined;
  /**
   * Set if the first row is not as wide as the header. It is thrown at the end, unless the extra cells prove to be R's
   * row names or empty cells after a trailing delimiter.
   */
  private widthError: ForescoreError | undefined;
  /** Set if the header lacks a cell for R's row names. Unless they are in quotes, they must count from 1. */
  private rowNames: "quoted" | "bare" | undefined;
  private lines: Int32Array = new Int32Array(0);
  private rows = 0;

  constructor(options: CsvOptions) {
    this.options = options;
  }

  read(records: Records, delimiter: string): void {
    const { firsts, count } = records;
    const from = this.header ? 0 : 1;
    this.header ??= this.readHeader(records);
    const rows = count - from;
    if (rows === 0) return;
    // The tokenizer marks a cell that equals the one above as a repeat. The first row of a batch has no earlier code to
    // copy, so its cells get their true ends back.
    for (let cell = firsts[from]; cell < firsts[from + 1]; cell++) {
      if (records.ends[cell] === REPEAT) records.ends[cell] = records.starts[cell + 1] - 1;
    }
    this.columns ??= this.builders(this.namesFor(records, from, this.header, delimiter));
    const width = this.columns.length;
    for (let record = from; record < count; record++) {
      const cells = firsts[record + 1] - firsts[record];
      if (cells !== width) throw (cells === this.header.length && this.widthError) || this.wrongWidth(records, record);
    }
    let cell = firsts[from];
    for (const column of this.columns) column.append(records, cell++, width, rows);
    this.lines = withRoom(this.lines, this.rows + rows);
    this.lines.set(records.lines.subarray(from, count), this.rows);
    this.rows += rows;
  }

  finish(delimiter: string): Frame {
    const { header, options, rows } = this;
    if (!header)
      throw this.invalid(undefined, "The CSV is empty. Give a line of column names, then a line for each row.");
    const source = { file: options.file, lines: this.lines.subarray(0, rows) };
    const all = (this.columns ?? this.builders(header.map(({ text }) => text))).map((column) => column.finish(source));
    if (this.widthError && !(this.rowNames ? this.isRowNumbers(all[0]) : all.slice(header.length).every(isEmpty))) {
      throw this.widthError;
    }
    const isNumbered = all.length > 1 && !hasDatesAsRowNames(all.map(({ name }) => name));
    const raws = all.filter((raw, k) => {
      if (k === 0 && isNumbered && ROW_NUMBERS.test(raw.name) && this.isRowNumbers(raw)) return false;
      return raw.name !== "" || !isEmpty(raw);
    });
    const seen = new Map<string, RawColumn>();
    for (const raw of raws) {
      const other = seen.get(raw.name);
      seen.set(raw.name, raw);
      if (!other) continue;
      const both = `Columns ${all.indexOf(other) + 1} and ${all.indexOf(raw) + 1}`;
      throw this.invalid(this.headerLine, `${both} are both named ${show(raw.name)}. Rename or remove one of them.`);
    }
    const columns = typeColumns(raws, { ...options, doubtPoints: delimiter === ";" }, source);
    return new Frame(
      raws.map(({ name }, k) => [name, columns[k]]),
      rows,
      source,
    );
  }

  private isRowNumbers({ numbers, codes }: RawColumn): boolean {
    if (!numbers) return false;
    if (this.rowNames === "bare") return this.rows > 1 && codes.every((code, row) => numbers[code] === row + 1);
    if (this.rowNames && new Set(numbers).size < this.rows) return false;
    return numbers.every((value) => Number.isInteger(value) && value >= 0);
  }

  private builders(names: readonly string[]): ColumnBuilder[] {
    const kept = nameList("text_columns", this.options.text_columns ?? []);
    return names.map((name) => new ColumnBuilder(name, listed(kept, name)));
  }

  private cellsOf({ text: { bytes }, firsts, lines, starts, ends }: Records, record: number): Cell[] {
    const cells: Cell[] = [];
    for (let at = firsts[record]; at < firsts[record + 1]; at++) {
      const cell = decodeCell(bytes, starts[at], ends[at]);
      // A zero byte in a name is the sign of a binary file, or of UTF-32.
      if (!cell || (!this.header && cell.text.includes("\0"))) {
        throw unknownEncoding({ file: this.options.file, line: lines[record] }, showBytes(bytes, starts[at], ends[at]));
      }
      cells.push(cell);
    }
    return cells;
  }

  private readHeader(records: Records): Cell[] {
    this.headerLine = records.lines[0];
    return this.cellsOf(records, 0).map(({ text, quoted }) => ({ text: unguard(text), quoted }));
  }

  /** A name for each cell of the first row. It may differ from the header by trailing delimiters, or a row name. */
  private namesFor(records: Records, record: number, header: readonly Cell[], delimiter: string): string[] {
    const names = header.map(({ text }) => text);
    if (records.firsts[record + 1] - records.firsts[record] === names.length) return names;
    this.widthError = this.wrongWidth(records, record);
    const cells = this.cellsOf(records, record);
    if (names.slice(cells.length).some((name) => name !== "")) throw this.widthError;
    if (cells.slice(names.length).every(({ text }) => text === "")) return cells.map((_, k) => names[k] ?? "");
    const quoted = cells[0].quoted && header.every((cell) => cell.quoted);
    // With commas and no quotes, the extra cell could as well come from a decimal comma.
    if (cells.length !== names.length + 1 || (!quoted && delimiter === ",")) throw this.widthError;
    this.rowNames = quoted ? "quoted" : "bare";
    return ["", ...names];
  }

  private wrongWidth({ text, firsts, lines, starts, ends }: Records, record: number): ForescoreError {
    const cells = firsts[record + 1] - firsts[record];
    const width = this.header?.length ?? 0;
    const row = showBytes(text.bytes, starts[firsts[record]], ends[firsts[record + 1] - 1]);
    const fix =
      cells > width
        ? "Put quotes around a cell that holds the separator, or name every column."
        : "Write NA for a missing value, and check that the file is not cut short.";
    return this.invalid(
      lines[record],
      `The row ${row} has ${counted(cells, "cell")}, but the header has ${width}. ${fix}`,
    );
  }

  private invalid(line: number | undefined, message: string): ForescoreError {
    return new ForescoreError("invalid_csv", message, { file: this.options.file, line });
  }
}
