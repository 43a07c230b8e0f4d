import { ColumnTable } from "arquero";
import { ForescoreError, type Place } from "../error.js";
import { show, showList } from "../wording.js";
import { type Column, take, takeIntegers, view } from "./column.js";
import { placeOf, type Source, setSource, sourceOf } from "./source.js";

/** An Arquero table, whose filter and order are respected, or an array of row objects. */
export type TableLike = ColumnTable | readonly object[];

/** Rows that may be held in a smaller form, until they are opened. */
export interface FramePiece {
  readonly length: number;
  open(): Frame;
}

/** Named columns of one length, with no filter, order or groups: the form in which the library works on a table. */
export class Frame implements FramePiece {
  readonly columns: ReadonlyMap<string, Column>;
  readonly length: number;
  readonly source: Source | undefined;

  constructor(columns: Iterable<readonly [string, Column]>, length?: number, source?: Source) {
    this.columns = new Map(columns);
    this.length = length ?? this.columns.values().next().value?.length ?? 0;
    this.source = source ?? sourceOf(this.columns);
  }

  open(): Frame {
    return this;
  }

  get names(): string[] {
    return [...this.columns.keys()];
  }

  has(name: string): boolean {
    return this.columns.has(name);
  }

  /** The named column. If there is none, the error lists the columns, as the file has them, and ends with `fix`. */
  column(name: string, fix = "Check the spelling."): Column {
    const column = this.columns.get(name);
    if (column) return column;
    const header = this.source?.header;
    const names = header && !header.includes(name) ? header : this.names;
    throw new ForescoreError(
      "missing_column",
      `There is no column ${show(name)}. ` + `The columns are ${showList(names, 20)}. ${fix}`,
      { file: this.source?.file },
    );
  }

  place(row: number): Place {
    return placeOf(this.source, row);
  }

  select(names: readonly string[]): Frame {
    return this.withColumns(names.map((name) => [name, this.column(name)]));
  }

  /** Adds columns at the end, or replaces them in place. */
  assign(columns: Iterable<readonly [string, Column]>): Frame {
    return this.withColumns([...this.columns, ...columns]);
  }

  /** Gives some columns new names, in their places. */
  rename(names: ReadonlyMap<string, string>): Frame {
    return this.withColumns([...this.columns].map(([name, column]) => [names.get(name) ?? name, column]));
  }

  /** The frame without these columns, whether or not it has them. */
  drop(names: readonly string[]): Frame {
    return this.select(this.names.filter((name) => !names.includes(name)));
  }

  /** Other columns for the same rows. */
  withColumns(columns: Iterable<readonly [string, Column]>): Frame {
    return new Frame(columns, this.length, this.source);
  }

  /** The same frame, for a table whose columns are no longer the file's. Its messages list its own columns. */
  withoutHeader(): Frame {
    return new Frame(this.columns, this.length, this.source && { ...this.source, header: undefined });
  }

  take(rows: ArrayLike<number>): Frame {
    const lines = this.source?.lines;
    const source = this.source && { ...this.source, lines: lines && takeIntegers(lines, rows) };
    const columns = [...this.columns].map(([name, column]) => [name, take(column, rows)] as const);
    return new Frame(columns, rows.length, source);
  }

  /** As `take`, for rows in rising order. Adjacent ones, as those of an output type mostly are, are not copied. */
  takeRising(rows: Int32Array): Frame {
    if (rows.length === this.length) return this;
    if (rows.length === 0) return this.take(rows);
    const [start, end] = [rows[0], rows[rows.length - 1] + 1];
    const lines = this.source?.lines;
    if (end - start !== rows.length || (lines && !(lines instanceof Int32Array))) return this.take(rows);
    const columns = [...this.columns].map(([name, column]) => [name, view(column, start, end)] as const);
    return new Frame(columns, rows.length, this.source && { ...this.source, lines: lines?.subarray(start, end) });
  }

  /** The rows for which `keep` holds; this frame itself if that is all of them. */
  filter(keep: (row: number) => boolean): Frame {
    const rows = new Int32Array(this.length);
    let count = 0;
    for (let row = 0; row < this.length; row++) if (keep(row)) rows[count++] = row;
    return count === this.length ? this : this.take(rows.subarray(0, count));
  }

  /** The arguments for the constructor of an Arquero table. The table remembers this frame's source. */
  tableArguments(): ConstructorParameters<typeof ColumnTable> {
    if (this.source) setSource(this.columns, this.source);
    return [Object.fromEntries(this.columns) as ConstructorParameters<typeof ColumnTable>[0], this.names];
  }

  toTable(): ColumnTable {
    return new ColumnTable(...this.tableArguments());
  }
}

/** Tables are known by their methods, so that one made by another copy of Arquero serves too. */
export function isTable(data: unknown): data is ColumnTable {
  return typeof (data as ColumnTable | undefined)?.columnNames === "function";
}

function fromRows(rows: readonly object[]): Frame {
  const columns = new Map<string, unknown[]>();
  for (let row = 0; row < rows.length; row++) {
    const cells = rows[row] as Record<string, unknown>;
    if (typeof cells !== "object" || cells === null || Array.isArray(cells)) {
      const fix = "Give each row as an object of column names to values.";
      throw new ForescoreError("not_a_table", `Row ${row + 1} is ${show(cells)}. ${fix}`);
    }
    for (const name of Object.keys(cells)) {
      let column = columns.get(name);
      if (!column) {
        column = new Array<unknown>(rows.length).fill(null);
        columns.set(name, column);
      }
      column[row] = cells[name] ?? null;
    }
  }
  return new Frame(columns, rows.length);
}

export function toFrame(data: TableLike): Frame {
  if (Array.isArray(data)) return fromRows(data);
  if (!isTable(data)) {
    const fix = data instanceof Promise ? "Put await before the call that made it." : "Read or build the table first.";
    const given = data instanceof Promise ? "a promise" : show(data);
    throw new ForescoreError("not_a_table", `Expected an Arquero table or an array of rows, but got ${given}. ${fix}`);
  }
  const frame = new Frame(data.columnNames().map((name) => [name, data.column(name) as Column]));
  return data.isFiltered() || data.isOrdered() ? frame.take(data.ungroup().indices()) : frame;
}

/** The default of the option `by`: the model, if there is one, and the columns by which `groupby` has grouped the table. */
export function usualGroups(data: TableLike, model?: string): string[] {
  const grouping = isTable(data) && data.isGrouped() ? data.groups().names : [];
  return [...new Set([...(model === undefined ? [] : [model]), ...grouping])];
}

/** The table as a frame, with a column for each group of a `groupby` that is an expression. */
export function toGroupedFrame(data: TableLike): Frame {
  const frame = toFrame(data);
  if (!isTable(data) || !data.isGrouped()) return frame;
  const { names, get } = data.groups();
  const rows = data.ungroup().indices();
  return frame.assign(names.map((name, k) => [name, Array.from(rows, (row) => get[k](row, data.data()))]));
}

/** A function's result, grouped as the table was that it was given. Arquero's own verbs keep a `groupby` too. */
export function groupedLike<T extends ColumnTable>(result: T, data: TableLike): T {
  const names = usualGroups(data).filter((name) => result.column(name));
  return names.length > 0 ? (result.groupby(names) as T) : result;
}
