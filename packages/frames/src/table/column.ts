import { DeferredNumbers } from "./deferred-numbers.js";

/** What Arquero needs of a column. Arrays, typed arrays and `DictionaryColumn` all serve. */
export interface Column<T = unknown> extends Iterable<T> {
  readonly length: number;
  at(row: number): T | undefined;
}

/** A column stored as a code a row and a list of values. Readers make these, and grouping uses the codes directly. */
export class DictionaryColumn<T = unknown> implements Column<T> {
  /** They may be shared with other columns. */
  readonly codes: Readonly<Int32Array>;
  /** Indexed by code. A missing cell's value is null. Values may repeat, or go unused. */
  readonly values: readonly T[];

  constructor(codes: Int32Array, values: readonly T[]) {
    this.codes = codes;
    this.values = values;
  }

  get length(): number {
    return this.codes.length;
  }

  at(row: number): T {
    return this.values[this.codes[row]];
  }

  *[Symbol.iterator](): Iterator<T> {
    for (const code of this.codes) yield this.values[code];
  }
}

export function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined || Number.isNaN(value);
}

/** The column's cells at `rows`, in a column of the same kind. */
export function take(column: Column, rows: ArrayLike<number>): Column {
  if (column instanceof DictionaryColumn) {
    const { codes, values } = column;
    return new DictionaryColumn(values.length === 1 ? new Int32Array(rows.length) : takeIntegers(codes, rows), values);
  }
  if (column instanceof Float64Array) return takeNumbers(column, rows);
  if (column instanceof DeferredNumbers)
    return new DeferredNumbers(rows.length, () => takeNumbers(column.numbers(), rows));
  const cells = new Array<unknown>(rows.length);
  for (let i = 0; i < cells.length; i++) cells[i] = column.at(rows[i]);
  return cells;
}

/** The column's cells from `start` to `end`. Typed arrays share their memory with it. */
export function view(column: Column, start: number, end: number): Column {
  if (column instanceof DictionaryColumn) return new DictionaryColumn(column.codes.subarray(start, end), column.values);
  if (column instanceof Float64Array) return column.subarray(start, end);
  if (column instanceof DeferredNumbers)
    return new DeferredNumbers(end - start, () => column.numbers().subarray(start, end));
  return Array.from({ length: end - start }, (_, i) => column.at(start + i));
}

export function takeIntegers(column: ArrayLike<number>, rows: ArrayLike<number>): Int32Array {
  const cells = new Int32Array(rows.length);
  for (let i = 0; i < cells.length; i++) cells[i] = column[rows[i]];
  return cells;
}

export function takeNumbers(column: ArrayLike<number>, rows: ArrayLike<number>): Float64Array {
  const cells = new Float64Array(rows.length);
  for (let i = 0; i < cells.length; i++) cells[i] = column[rows[i]];
  return cells;
}

/** A column that holds one value in every row. */
export function constant<T>(value: T, length: number): DictionaryColumn<T> {
  return new DictionaryColumn(new Int32Array(length), [value]);
}

/** The column with `change` applied to each of its distinct values. */
export function mapKeys({ codes, values }: DictionaryColumn, change: (value: unknown) => unknown): DictionaryColumn {
  return new DictionaryColumn(
    codes,
    values.map((value) => change(value)),
  );
}
