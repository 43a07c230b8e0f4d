import { mistake } from "./describe.js";
import { isContainer, isList } from "./list.js";
import type { RowMajor } from "./types.js";
import { checkLength, copyNumbers, readVector } from "./vector.js";

/** Rows of numbers laid end to end. `data` may be the caller's own, so never write to it. */
export interface Rows {
  readonly data: Float64Array;
  readonly count: number;
  /** The length of the longest row. */
  readonly width: number;
  /** Where each row starts, and where the last one ends; absent when every row has `width` values. */
  readonly starts?: Float64Array;
}

/** Where a row starts in `data`. It ends where the next one starts. */
export function rowStart(rows: Rows, row: number): number {
  return rows.starts === undefined ? row * rows.width : rows.starts[row];
}

/** The number of values in a row. */
export function rowLength(rows: Rows, row: number): number {
  return rowStart(rows, row + 1) - rowStart(rows, row);
}

/** Whether a value holds rows, as opposed to numbers. */
export function isMatrix(value: unknown): boolean {
  return isList(value) ? isContainer(value[0]) : isContainer(value);
}

/** A vector as a matrix of one row. */
export function singleRow(data: Float64Array): Rows {
  return { data, count: 1, width: data.length };
}

/** An array of rows, of any lengths, or a row-major block, which is not copied if it is a Float64Array. */
export function readRows(rule: string, place: string, value: unknown, each: string): Rows {
  if (isContainer(value) && "data" in value) return readBlock(rule, place, value as RowMajor);
  const fix = `Give a row for each ${each}, as an array of arrays or as { data, rows, cols }.`;
  if (!isList(value)) throw new TypeError(mistake(rule, place, value, fix));
  const count = value.length;
  const starts = new Float64Array(count + 1);
  let width = 0;
  for (let i = 0; i < count; i++) {
    const row = value[i];
    if (!isList(row)) throw new TypeError(mistake(rule, `${place}[${i}]`, row, fix));
    starts[i + 1] = starts[i] + row.length;
    width = Math.max(width, row.length);
  }
  const data = new Float64Array(starts[count]);
  for (let i = 0; i < count; i++) copyNumbers(rule, `${place}[${i}]`, value[i] as ArrayLike<unknown>, data, starts[i]);
  return data.length === count * width ? { data, count, width } : { data, count, width, starts };
}

function readBlock(rule: string, place: string, block: RowMajor): Rows {
  for (const key of ["rows", "cols"] as const) {
    if (!Number.isInteger(block[key]) || block[key] < 0) {
      throw new RangeError(mistake(rule, `${place}.${key}`, block[key], "Give a whole number, 0 or more."));
    }
  }
  const data = readVector(rule, `${place}.data`, block.data);
  checkLength(rule, `${place}.data`, data.length, block.rows * block.cols, "of the rows × cols cells");
  return { data, count: block.rows, width: block.cols };
}

/** Throws unless every row has `width` values. */
export function checkWidth(rule: string, place: string, rows: Rows, width: number, each: string): void {
  if (rows.starts === undefined && rows.width === width) return;
  for (let i = 0; i < rows.count; i++) {
    const length = rowLength(rows, i);
    if (length !== width) checkLength(rule, rows.count > 1 ? `row ${i} of ${place}` : place, length, width, each);
  }
}
