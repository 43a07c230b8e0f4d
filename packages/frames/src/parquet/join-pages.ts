import { columnOf, type Selection } from "../stored/cells.js";
import { type Column, take } from "../table/column.js";
import type { Page } from "./pages.js";

/** Points each of `rows` to the entry that its index names, of a dictionary whose entries start at `base`. */
function placeIndexed(
  places: Int32Array,
  rows: Int32Array,
  first: number,
  indices: Int32Array,
  base: number,
  missing: number,
): void {
  for (let i = 0; i < rows.length; i++) {
    const index = indices[rows[i] - first];
    places[i] = index < 0 ? missing : base + index;
  }
}

/**
 * A column of the `wanted` rows, which ascend. The dictionaries' entries and the plain pages' cells are typed together,
 * and each row then gets its own. Pages are decoded only as far as there are wanted rows.
 */
export function joinPages(name: string, pages: Iterable<Page>, wanted: Int32Array, selection: Selection): Column {
  const entries: unknown[] = [];
  const places = new Int32Array(wanted.length);
  let [first, done, base, missing] = [0, 0, 0, -1];
  let dictionary: unknown;
  for (const { count, decode } of pages) {
    const end = countBelow(wanted, first + count);
    const rows = wanted.subarray(done, end);
    if (rows.length > 0) {
      const { cells, indices } = decode(rows[rows.length - 1] - first + 1);
      if (indices) {
        if (cells !== dictionary) [dictionary, base] = [cells, append(entries, cells)];
        if (missing < 0 && indices.includes(-1)) missing = entries.push(null) - 1;
        placeIndexed(places.subarray(done), rows, first, indices, base, missing);
      } else for (let i = 0; i < rows.length; i++) places[done + i] = entries.push(cells[rows[i] - first]) - 1;
    }
    [first, done] = [first + count, end];
  }
  const column = columnOf(name, entries, selection);
  return dictionary ? take(column, places) : column;
}

/** Returns where the cells start. */
function append(entries: unknown[], cells: ArrayLike<unknown>): number {
  for (let i = 0; i < cells.length; i++) entries.push(cells[i]);
  return entries.length - cells.length;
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
