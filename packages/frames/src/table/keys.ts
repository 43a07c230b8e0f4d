import { type Column, constant, DictionaryColumn, isMissing, takeIntegers } from "./column.js";
import type { Frame } from "./frame.js";

/** A key as tables hold it: missing is null, and a date is its ISO string (the day alone at midnight UTC). */
export function keyValue(value: unknown): unknown {
  if (typeof value === "string") return value;
  if (value instanceof Date) {
    return Number.isNaN(value.getTime()) ? null : value.toISOString().replace("T00:00:00.000Z", "");
  }
  return isMissing(value) ? null : value;
}

/** Two keys are the same when this text is: a `Date` equals its ISO string, and 25 equals "25". */
export function keyText(value: unknown): string | null {
  if (typeof value === "string") return value;
  const key = keyValue(value);
  if (key === null) return null;
  return typeof key === "object" ? JSON.stringify(key) : String(key);
}

/** One text for a row's keys in several columns. */
export function rowKey(columns: readonly Column[], row: number): string {
  return JSON.stringify(columns.map((column) => keyText(column.at(row))));
}

/** The text that `rowKey` gives for a row with these keys in the columns `names`. */
export function unitKey(unit: Readonly<Record<string, unknown>>, names: readonly string[]): string {
  return JSON.stringify(names.map((name) => keyText(unit[name])));
}

/** A row's keys by column name. */
export function keysAt(frame: Frame, row: number): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  for (const [name, column] of frame.columns) entries.push([name, keyValue(column.at(row))]);
  // Assigning is several times faster, but would lose a column with this name.
  if (frame.has("__proto__")) return Object.fromEntries(entries);
  const keys: Record<string, unknown> = {};
  for (const [name, key] of entries) keys[name] = key;
  return keys;
}

/** The keys of the given rows, as plain arrays, which do not keep a file's dictionaries alive. */
export function takeKeys(frame: Frame, rows: ArrayLike<number>): Frame {
  return frame
    .select([])
    .take(rows)
    .withColumns([...frame.columns].map(([name, column]) => [name, plainKeys(column, rows)]));
}

function plainKeys(column: Column, rows: ArrayLike<number>): unknown[] {
  const keys = new Array<unknown>(rows.length);
  for (let i = 0; i < keys.length; i++) keys[i] = keyValue(column.at(rows[i]));
  return keys;
}

/**
 * Codes the column's cells (all, or those at `rows`) so that equal keys, and only they, share a code. The codes may go
 * `into` an array of the right length.
 */
export function encode(column: Column, rows?: Int32Array, into?: Int32Array): DictionaryColumn {
  const length = (rows ?? column).length;
  if (column instanceof DictionaryColumn && column.values.length === 1 && length > 0)
    return constant(keyValue(column.values[0]), length);
  const values: unknown[] = [];
  const byText = new Map<string | null, number>();
  const codeOf = (value: unknown): number => {
    const text = keyText(value);
    let code = byText.get(text);
    if (code === undefined) {
      code = values.push(keyValue(value)) - 1;
      byText.set(text, code);
    }
    return code;
  };
  const codes = into ?? new Int32Array(length);
  if (column instanceof DictionaryColumn) recode(column, rows, codeOf, codes);
  else codeCells(column, rows, codeOf, codes);
  return new DictionaryColumn(codes, values);
}

type CodeOf = (value: unknown) => number;

function recode(
  { codes: given, values }: DictionaryColumn,
  rows: Int32Array | undefined,
  codeOf: CodeOf,
  codes: Int32Array,
): void {
  const recoded = new Int32Array(values.length).fill(-1);
  if (rows) for (let i = 0; i < codes.length; i++) codes[i] = given[rows[i]];
  else codes.set(given);
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    if (recoded[code] < 0) recoded[code] = codeOf(values[code]);
    codes[i] = recoded[code];
  }
}

function codeCells(column: Column, rows: Int32Array | undefined, codeOf: CodeOf, codes: Int32Array): void {
  // Making text is slow, so it is done once for each distinct cell. Dates are told apart by their time.
  const byCell = new Map<unknown, number>();
  const byTime = new Map<unknown, number>();
  let last: unknown;
  for (let i = 0; i < codes.length; i++) {
    const cell = column.at(rows ? rows[i] : i);
    if (i > 0 && cell === last) {
      codes[i] = codes[i - 1];
      continue;
    }
    last = cell;
    const isDate = cell instanceof Date;
    const seen = isDate ? byTime : byCell;
    const identity = isDate ? cell.getTime() : cell;
    let code = seen.get(identity);
    if (code === undefined) {
      code = codeOf(cell);
      seen.set(identity, code);
    }
    codes[i] = code;
  }
}

/** Orders keys: numbers by value, then text by code unit (the same in every locale), then missing. */
export function compareKeys(a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : Number(a > b);
  if (typeof a === "number" || typeof b === "number") return typeof a === "number" ? -1 : 1;
  const [first, second] = [keyText(a) as string, keyText(b) as string];
  return first < second ? -1 : Number(first > second);
}

/** Like `encode`, with the codes in the order of their keys, so that they do not depend on the order of rows. */
export function encodeSorted(column: Column, rows?: Int32Array): DictionaryColumn {
  const { codes, values } = encode(column, rows);
  const order = values.map((_, code) => code).sort((a, b) => compareKeys(values[a], values[b]));
  const rank = new Int32Array(order.length);
  order.forEach((code, position) => {
    rank[code] = position;
  });
  return new DictionaryColumn(
    takeIntegers(rank, codes),
    order.map((code) => values[code]),
  );
}

/** The column as a dictionary, with no pass over its rows if it is one. Its values may then repeat, or go unused. */
export function coded(column: Column): DictionaryColumn {
  return column instanceof DictionaryColumn ? column : encode(column);
}

/**
 * Like `takeKeys`, but what a reader gave as codes or numbers stays coded, which is smaller and groups faster. `known` has
 * the columns that are coded already.
 */
export function takeCodedKeys(frame: Frame, rows: Int32Array, known?: ReadonlyMap<Column, DictionaryColumn>): Frame {
  const keysOf = (column: Column): Column =>
    column instanceof DictionaryColumn || column instanceof Float64Array
      ? (known?.get(column) ?? encode(column, rows))
      : plainKeys(column, rows);
  return frame
    .select([])
    .take(rows)
    .withColumns([...frame.columns].map(([name, column]) => [name, keysOf(column)]));
}

/** The frame with its dictionaries as plain arrays, which users can index. */
export function withPlainKeys(frame: Frame): Frame {
  const decoded = (column: Column): Column =>
    column instanceof DictionaryColumn ? Array.from(column.codes, (code) => column.values[code]) : column;
  return frame.withColumns([...frame.columns].map(([name, column]) => [name, decoded(column)]));
}

/** Adds a column's cells to a set. A dictionary may list values that no row uses, so its rows are read if it lists a new one. */
export function addCells(cells: Set<unknown>, column: Column): void {
  if (!(column instanceof DictionaryColumn)) for (const cell of column) cells.add(cell);
  else if (!column.values.every((value) => cells.has(value))) {
    const { codes, values } = column;
    const used = new Uint8Array(values.length);
    for (let row = 0; row < codes.length; row++) used[codes[row]] = 1;
    for (const [code, value] of values.entries()) if (used[code]) cells.add(value);
  }
}

/** A column's distinct keys. */
export function distinctKeys(column: Column): readonly unknown[] {
  const cells = new Set<unknown>();
  addCells(cells, column);
  return encode([...cells]).values;
}
