import type { Problem } from "../result/problems.js";
import { DictionaryColumn } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { type Groups, groupRows } from "../table/groups.js";
import { coded, keyText } from "../table/keys.js";
import { toNumbers } from "../table/numbers.js";
import type { ColumnType, StoredType } from "./column-types.js";
import type { ProblemList } from "./problem-list.js";

/** A file's table as it is written. The cells of a CSV file are all text. */
export interface WrittenTable {
  readonly frame: Frame;
  /** The types that a parquet or Arrow file gives its columns. */
  readonly stored?: ReadonlyMap<string, StoredType>;
  /** If only some rows were selected, each one's index in the file. */
  readonly rows?: readonly number[];
}

/**
 * Only NA and an empty cell are missing, even where they are quoted. Numbers may be padded with spaces, and decimals
 * with zeros. Text must be exact, as must a level in a column that also holds labels.
 */
function cellText(cell: unknown, type: ColumnType | undefined): string | null {
  const text = cell === "NA" || cell === "" ? null : keyText(cell);
  if (type === "logical") return text?.toLowerCase() ?? null;
  if (text === null || (type !== "double" && type !== "integer")) return text;
  const number = text.trim() || text;
  if (type === "double" && /^-?[\d.]+e[+-]?\d+$/i.test(number) && Number.isFinite(Number(number)))
    return String(Number(number));
  return type === "double" && number.endsWith("0") ? number.replace(/^(-?\d+)(?:(\.\d*[1-9])|\.)0*$/, "$1$2") : number;
}

/** A file's own table while it is checked: its cells as text or numbers, and the list that its faults go to. */
export class CheckedTable {
  readonly frame: Frame;
  readonly stored: WrittenTable["stored"];
  private readonly rows: WrittenTable["rows"];
  private readonly columns = new Map<string, DictionaryColumn<string | null>>();

  constructor(
    { frame, stored, rows }: WrittenTable,
    readonly types: ReadonlyMap<string, ColumnType>,
    private readonly found: ProblemList,
    /** The keys of a problem: these first, and then the row's cells in the columns `ids`. */
    private readonly keys: { readonly fixed?: Problem["unit"]; readonly ids: readonly string[] } = { ids: [] },
  ) {
    this.frame = frame;
    this.stored = stored;
    this.rows = rows;
  }

  /** A column's cells as text, to be compared with the config's. */
  texts(name: string): DictionaryColumn<string | null> {
    let column = this.columns.get(name);
    if (!column) {
      const { codes, values } = coded(this.frame.column(name));
      const texts = values.map((value) => cellText(value, this.types.get(name)));
      column = new DictionaryColumn(codes, texts);
      this.columns.set(name, column);
    }
    return column;
  }

  /** A cell as text; null if it is missing, or if the file has no such column. */
  cell(name: string, row: number): string | null {
    return this.frame.has(name) ? this.texts(name).at(row) : null;
  }

  /** A column's cells as numbers, NaN for those that are none. */
  numbers(name: string): Float64Array {
    return toNumbers(this.frame.column(name), () => {});
  }

  /** The rows that agree in those of these columns that the file has. */
  groupBy(names: readonly string[]): Groups {
    const own = names.filter((name) => this.frame.has(name));
    return groupRows(this.frame.withColumns(own.map((name) => [name, this.texts(name)])));
  }

  /** A text as messages show it: a number in a column of numbers, and else as it is. */
  shown(name: string, text: string | null): string | number | null {
    const isNumeric = this.types.get(name) === "integer" || this.types.get(name) === "double";
    return isNumeric && String(Number(text)) === text ? Number(text) : text;
  }

  keysAt(names: readonly string[], row: number): Record<string, unknown> {
    return Object.fromEntries(names.map((name) => [name, this.shown(name, this.cell(name, row))]));
  }

  /** A row's line, or its number from 1 in a file that has no lines. */
  showRow(row: number): string {
    const { line } = this.frame.place(row);
    return line === undefined ? `row ${this.numberOf(row)}` : `line ${line}`;
  }

  private numberOf(row: number): number {
    return (this.rows?.[row] ?? row) + 1;
  }

  /** Lists a fault of one row. */
  list(code: string, message: string, row: number): void {
    this.found.add({ code, message, file: this.frame.source?.file }, () => {
      const { line } = this.frame.place(row);
      const place = line === undefined ? { message: `Row ${this.numberOf(row)}: ${message}` } : { line };
      const { fixed, ids } = this.keys;
      if (ids.length === 0) return place;
      return {
        ...place,
        unit: { ...fixed, ...this.keysAt(ids, row) },
        output: this.cell("output_type", row) ?? undefined,
      };
    });
  }

  /** Lists a fault of the columns or of the whole file, at the header if the file has one. */
  listAtTop(code: string, message: string): void {
    const { file, lines } = this.frame.source ?? {};
    this.found.add({ code, message, file, line: lines && 1 });
  }
}
