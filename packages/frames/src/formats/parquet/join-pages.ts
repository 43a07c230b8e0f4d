import { type Column, take } from "../../table/column.js";
import { type ColumnSelection, columnOf } from "../stored/cells.js";
import type { Page } from "./pages.js";

/**
 * A parquet dictionary. `entryOf` has the index of each of its cells among the column's entries, or -1 until a row uses
 * the cell. One more element at the end stands for null.
 */
interface Dictionary {
  readonly cells: ArrayLike<unknown>;
  readonly entryOf: Int32Array;
}

/**
 * For each of `rows`, writes to `places` the index of its cell in `entries`. A dictionary's cell is added to `entries`
 * when a row first uses it.
 */
function placeIndexed(
  places: Int32Array,
  rows: Int32Array,
  first: number,
  indices: Int32Array,
  { cells, entryOf }: Dictionary,
  entries: unknown[],
): void {
  for (let i = 0; i < rows.length; i++) {
    const given = indices[rows[i] - first];
    const index = given < 0 ? cells.length : given;
    if (entryOf[index] < 0) entryOf[index] = entries.push(given < 0 ? null : cells[index]) - 1;
    places[i] = entryOf[index];
  }
}

/**
 * Builds a column from the `wanted` rows, which are in ascending order. The cells in use are collected from all pages
 * and given one type, and each row is then pointed at its cell. A page is decoded only up to its last wanted row.
 */
export function joinPages(name: string, pages: Iterable<Page>, wanted: Int32Array, selection: ColumnSelection): Column {
  const entries: unknown[] = [];
  const places = new Int32Array(wanted.length);
  let [first, done] = [0, 0];
  let dictionary: Dictionary | undefined;
  for (const { count, decode } of pages) {
    const end = countBelow(wanted, first + count);
    const rows = wanted.subarray(done, end);
    if (rows.length > 0) {
      const { cells, indices } = decode(rows[rows.length - 1] - first + 1);
      if (indices) {
        if (cells !== dictionary?.cells) dictionary = { cells, entryOf: new Int32Array(cells.length + 1).fill(-1) };
        placeIndexed(places.subarray(done), rows, first, indices, dictionary, entries);
      } else for (let i = 0; i < rows.length; i++) places[done + i] = entries.push(cells[rows[i] - first]) - 1;
    }
    [first, done] = [first + count, end];
  }
  const column = columnOf(name, entries, selection);
  return dictionary ? take(column, places) : column;
}

function countBelow(rows: Int32Array, limit: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
