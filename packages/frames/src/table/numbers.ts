import { ForescoreError } from "../error.js";
import { show } from "../wording.js";
import { type Column, isMissing } from "./column.js";
import type { Frame } from "./frame.js";
import { showPlace } from "./source.js";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?inf(inity)?$/i;
const MISSING = /^(|NA|NaN)$/;

/** A cell as a number, NaN if it is missing, or undefined if it is no number. Text such as "0.5" is read. */
export function cellNumber(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  if (isMissing(cell)) return Number.NaN;
  if (typeof cell === "bigint") return Number(cell);
  if (typeof cell !== "string") return undefined;
  const text = cell.trim();
  if (DECIMAL.test(text)) return Number(text);
  if (INFINITE.test(text)) return text.startsWith("-") ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  return MISSING.test(text) ? Number.NaN : undefined;
}

/** The column as numbers, with no copy if it already is. A cell that `read` refuses is NaN, and goes to `onBad`. */
export function toNumbers(
  column: Column,
  onBad: (row: number) => void,
  read: (cell: unknown) => number | undefined = cellNumber,
): Float64Array {
  if (column instanceof Float64Array) return column;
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
    throw new ForescoreError("not_numeric", showPlace(frame.place(row)) + notANumber(name, column.at(row)));
  };
  return toNumbers(column, refuse, (cell) => (typeof cell === "boolean" ? Number(cell) : cellNumber(cell)));
}
