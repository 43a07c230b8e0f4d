import { ForescoreError } from "../error.js";
import { show } from "../wording.js";
import { type Column, DictionaryColumn, isMissing } from "./column.js";
import { DeferredNumbers } from "./deferred-numbers.js";
import type { Frame } from "./frame.js";

type ReadCell = (cell: unknown) => number | undefined;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const PERCENT = /^[+-]?(\d+(\.\d*)?|\.\d+)\s?%$/;
const INFINITE = /^[+-]?inf(inity)?$/i;
const MISSING = /^(|NA|#?N\/A|NaN|null)$/i;

/** A cell as a number, NaN if it is missing, or undefined if it is no number. Text such as "0.5" or "5%" is read. */
export function cellNumber(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  if (isMissing(cell)) return Number.NaN;
  if (typeof cell === "bigint") return Number(cell);
  if (typeof cell !== "string") return undefined;
  const text = cell.trim().replace("−", "-");
  if (DECIMAL.test(text)) return Number(text);
  if (PERCENT.test(text)) return Number(`${text.slice(0, -1).trim()}e-2`);
  if (INFINITE.test(text)) return text.startsWith("-") ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  return MISSING.test(text) ? Number.NaN : undefined;
}

/** A column of numbers, NaN where missing. */
export type Numbers = Float64Array | readonly number[];

export function holdsNumbers(column: Column): column is Numbers {
  if (!Array.isArray(column)) return column instanceof Float64Array;
  for (let row = 0; row < column.length; row++) if (typeof column[row] !== "number") return false;
  return true;
}

/** Reads each distinct value once. */
function decodeNumbers(
  { codes, values }: DictionaryColumn,
  onBad: (row: number) => void,
  read: ReadCell,
): Float64Array {
  const decoded = new Float64Array(values.length);
  const bad = new Set<number>();
  for (let code = 0; code < values.length; code++) {
    const value = read(values[code]);
    if (value === undefined) bad.add(code);
    decoded[code] = value ?? Number.NaN;
  }
  const numbers = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) numbers[row] = decoded[codes[row]];
  for (let row = 0; bad.size > 0 && row < codes.length; row++) if (bad.has(codes[row])) onBad(row);
  return numbers;
}

/** The column as numbers, with no copy if it already is. A cell that `read` refuses is NaN, and goes to `onBad`. */
export function toNumbers(column: Column, onBad: (row: number) => void, read: ReadCell = cellNumber): Float64Array {
  if (column instanceof Float64Array) return column;
  if (column instanceof DeferredNumbers) return column.numbers();
  if (column instanceof DictionaryColumn) return decodeNumbers(column, onBad, read);
  const numbers = new Float64Array(column.length);
  for (let row = 0; row < numbers.length; row++) {
    const cell = column.at(row);
    const value = typeof cell === "number" ? cell : read(cell);
    if (value === undefined) onBad(row);
    numbers[row] = value ?? Number.NaN;
  }
  return numbers;
}

export function notANumber(name: string, cell: unknown): string {
  return `${show(name)} is ${show(cell)}, which is not a number. Write a number, or leave the cell empty.`;
}

/** A column that must hold numbers. Booleans count as 1 and 0, as R writes coverage. */
export function numberColumn(frame: Frame, name: string): Float64Array {
  const column = frame.column(name);
  const refuse = (row: number): never => {
    throw new ForescoreError("not_numeric", notANumber(name, column.at(row)), frame.place(row));
  };
  return toNumbers(column, refuse, (cell) => (typeof cell === "boolean" ? Number(cell) : cellNumber(cell)));
}
