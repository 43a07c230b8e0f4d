import { type Column, DictionaryColumn } from "./column.js";
import type { Frame } from "./frame.js";
import { encode, encodeSorted } from "./keys.js";

/** Rows that agree in every column of a frame. A missing key is a key like any other. */
export interface Groups {
  readonly count: number;
  /** Each row's group. */
  readonly ids: Int32Array;
  /** Each group's first row. */
  readonly first: Int32Array;
}

/** Rows listed group by group: those of group g are `order[offsets[g]]` up to `order[offsets[g + 1] - 1]`. */
export interface Partition {
  readonly order: Int32Array;
  readonly offsets: Int32Array;
}

export function sequence(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

let counting: Int32Array = new Int32Array(0);
const MOST_SHARED = 2 ** 21;

/** The numbers from `first` on, in memory that all callers share, and so never to be written to. */
export function sharedSequence(first: number, length: number): Int32Array {
  const end = first + length;
  if (end > MOST_SHARED) return sequence(end).subarray(first);
  if (counting.length < end) counting = sequence(2 * end);
  return counting.subarray(first, end);
}

function markNumbers(cells: Float64Array, changed: Uint8Array): void {
  for (let row = 1; row < changed.length; row++) if (!Object.is(cells[row], cells[row - 1])) changed[row] = 1;
}

function markCodes(codes: Int32Array, changed: Uint8Array): void {
  for (let row = 1; row < changed.length; row++) if (codes[row] !== codes[row - 1]) changed[row] = 1;
}

function markCells(cells: ArrayLike<unknown>, changed: Uint8Array): void {
  for (let row = 1; row < changed.length; row++) if (cells[row] !== cells[row - 1]) changed[row] = 1;
}

/** A loop for each kind of array, as one loop that met them all would be several times slower. */
function markChanges(column: Column, changed: Uint8Array): void {
  if (column instanceof DictionaryColumn) {
    if (column.values.length > 1) markCodes(column.codes, changed);
  } else if (column instanceof Float64Array) markNumbers(column, changed);
  else if (Array.isArray(column) || ArrayBuffer.isView(column)) markCells(column as unknown[], changed);
  else changed.fill(1);
}

/** The rows that differ from the row above. A forecast's rows are mostly adjacent, so only these need hashing. */
function runStarts(frame: Frame): Int32Array {
  const changed = new Uint8Array(frame.length).fill(1, 0, 1);
  for (const column of frame.columns.values()) markChanges(column, changed);
  let count = 0;
  for (let row = 0; row < changed.length; row++) count += changed[row];
  const starts = new Int32Array(count);
  for (let row = 0, run = 0; run < count; row++) if (changed[row]) starts[run++] = row;
  return starts;
}

/** Splits the groups in `ids` by a further key, in place, and returns their new number. Open addressing. */
function refine(ids: Int32Array, count: number, { codes, values }: DictionaryColumn): number {
  const most = Math.min(ids.length, count * values.length);
  const shift = Math.clz32(most) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const mask = slots.length - 1;
  const parents = new Int32Array(most);
  const keys = new Int32Array(most);
  let groups = 0;
  for (let i = 0; i < ids.length; i++) {
    const parent = ids[i];
    const key = codes[i];
    let slot = Math.imul(Math.imul(parent, 0x85ebca6b) + key, 0x9e3779b1) >>> shift;
    let group = slots[slot];
    while (group >= 0 && (parents[group] !== parent || keys[group] !== key)) {
      slot = (slot + 1) & mask;
      group = slots[slot];
    }
    if (group < 0) {
      group = groups++;
      slots[slot] = group;
      parents[group] = parent;
      keys[group] = key;
    }
    ids[i] = group;
  }
  return groups;
}

/** Groups numbered in order of first appearance. With no columns, all rows are one group. */
export function groupRows(frame: Frame): Groups {
  const starts = runStarts(frame);
  const runIds = new Int32Array(starts.length);
  let count = Math.min(1, starts.length);
  for (const column of frame.columns.values()) {
    const single = column instanceof DictionaryColumn && column.values.length === 1;
    if (count < starts.length && !single) count = refine(runIds, count, encode(column, starts));
  }
  const ids = new Int32Array(frame.length);
  const first = new Int32Array(count);
  for (let run = starts.length - 1, row = frame.length - 1; run >= 0; run--) {
    first[runIds[run]] = starts[run];
    while (row >= starts[run]) ids[row--] = runIds[run];
  }
  return { count, ids, first };
}

/** A stable counting sort of rows (all, or those given) by id. Rows with a negative id are left out. */
export function partition(ids: Int32Array, count: number, rows?: Int32Array): Partition {
  const length = (rows ?? ids).length;
  const offsets = new Int32Array(count + 1);
  // Equal ids mostly come in runs, so a run's counter is kept in a variable and not in memory.
  for (let i = 0; i < length; ) {
    const start = i;
    const id = ids[rows ? rows[i] : i];
    while (i < length && ids[rows ? rows[i] : i] === id) i++;
    if (id >= 0) offsets[id + 1] += i - start;
  }
  for (let id = 0; id < count; id++) offsets[id + 1] += offsets[id];
  const next = offsets.slice(0, count);
  const order = new Int32Array(offsets[count]);
  for (let i = 0; i < length; ) {
    const id = ids[rows ? rows[i] : i];
    if (id < 0) i++;
    else {
      let end = next[id];
      for (; i < length && ids[rows ? rows[i] : i] === id; i++) order[end++] = rows ? rows[i] : i;
      next[id] = end;
    }
  }
  return { order, offsets };
}

export function members({ order, offsets }: Partition, group: number): Int32Array {
  return order.subarray(offsets[group], offsets[group + 1]);
}

/** Groups numbered in the order of their keys, which does not depend on the order of rows. */
export function groupRowsSorted(frame: Frame): Groups {
  const { count, ids, first } = groupRows(frame);
  let order = sequence(count);
  for (const column of [...frame.columns.values()].reverse()) {
    const { codes, values } = encodeSorted(column, first);
    order = partition(codes, values.length, order).order;
  }
  const rank = new Int32Array(count);
  for (let i = 0; i < count; i++) rank[order[i]] = i;
  for (let row = 0; row < ids.length; row++) ids[row] = rank[ids[row]];
  return { count, ids, first: order.map((group) => first[group]) };
}
