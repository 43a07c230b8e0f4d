import { type Column, DictionaryColumn, takeIntegers } from "./column.js";
import type { Frame } from "./frame.js";
import { encode, encodeSorted } from "./keys.js";
import { sequence } from "./sequences.js";

/** Rows that agree in every column of a frame. A missing key is a key like any other. */
export interface Groups {
  readonly count: number;
  /** Each row's group. */
  readonly ids: Readonly<Int32Array>;
  /** Each group's first row. */
  readonly first: Int32Array;
  /** Set where each group's rows are adjacent, and the groups are in order. */
  readonly adjacent?: true;
  /** The keys of each group, for those columns that the grouping had to code. */
  readonly keys?: ReadonlyMap<Column, DictionaryColumn>;
}

/** Rows listed group by group: those of group g are `order[offsets[g]]` up to `order[offsets[g + 1] - 1]`. */
export interface Partition {
  readonly order: Readonly<Int32Array>;
  readonly offsets: Int32Array;
}

/** Where the run of equal codes from `start` ends. */
export function codesEnd(codes: Int32Array, start: number, limit: number): number {
  const code = codes[start];
  let row = start + 1;
  while (row < limit && codes[row] === code) row++;
  return row;
}

function numbersEnd(cells: Float64Array, start: number, limit: number): number {
  const cell = cells[start];
  let row = start + 1;
  while (row < limit && Object.is(cells[row], cell)) row++;
  return row;
}

function cellsEnd(cells: ArrayLike<unknown>, start: number, limit: number): number {
  const cell = cells[start];
  let row = start + 1;
  while (row < limit && cells[row] === cell) row++;
  return row;
}

/** Where the run of equal cells from `start` ends. A loop for each kind of array, as one for all would be several times slower. */
function runEnd(column: Column, start: number, limit: number): number {
  if (column instanceof DictionaryColumn)
    return column.values.length > 1 ? codesEnd(column.codes, start, limit) : limit;
  if (column instanceof Float64Array) return numbersEnd(column, start, limit);
  return Array.isArray(column) || ArrayBuffer.isView(column) ? cellsEnd(column as unknown[], start, limit) : start + 1;
}

/** If so many runs have under three rows each, looking for more would cost more than it saves. */
const TRIAL_RUNS = 2048;

/**
 * The rows that differ from the row above. A forecast's rows are mostly adjacent, so only these need hashing. It is undefined
 * where most rows do, as those of scores do.
 */
function runStarts({ columns, length }: Frame): Int32Array | undefined {
  const all = [...columns.values()];
  const ends = all.map(() => 0);
  let starts = new Int32Array(Math.min(length, 16 + (length >> 4)));
  let count = 0;
  for (let row = 0; row < length; ) {
    if (count === starts.length) {
      const shorter = starts;
      starts = new Int32Array(length);
      starts.set(shorter);
    }
    if (count === TRIAL_RUNS && row < 3 * TRIAL_RUNS && length > MOST_KEPT) return undefined;
    starts[count++] = row;
    let next = length;
    for (let k = 0; k < all.length; k++) {
      if (ends[k] === row) ends[k] = runEnd(all[k], row, length);
      if (ends[k] < next) next = ends[k];
    }
    row = next;
  }
  return starts.subarray(0, count);
}

/** Up to this many runs of rows, each column's codes are kept for the caller. */
const MOST_KEPT = 2 ** 16;

/** Splits the groups in `ids` by a further key, in place, and returns their new number. */
function refine(ids: Int32Array, count: number, { codes, values }: DictionaryColumn): number {
  if (values.length === 1) return count;
  const pairs = count * values.length;
  return pairs <= 4 * ids.length + 1024 ? refineByTable(ids, codes, values.length, pairs) : refineByHash(ids, codes);
}

function refineByTable(ids: Int32Array, codes: Int32Array, width: number, pairs: number): number {
  const table = new Int32Array(pairs).fill(-1);
  let groups = 0;
  for (let i = 0; i < ids.length; i++) {
    const pair = ids[i] * width + codes[i];
    if (table[pair] < 0) table[pair] = groups++;
    ids[i] = table[pair];
  }
  return groups;
}

/** Open addressing. A slot holds the earlier group, the key and the new group. */
function refineByHash(ids: Int32Array, codes: Int32Array): number {
  const shift = Math.clz32(ids.length) - 1;
  const size = 2 ** (32 - shift);
  const slots = new Int32Array(3 * size).fill(-1);
  let groups = 0;
  for (let i = 0; i < ids.length; i++) {
    const parent = ids[i];
    const key = codes[i];
    let slot = Math.imul(Math.imul(parent, 0x85ebca6b) + key, 0x9e3779b1) >>> shift;
    while (slots[3 * slot] >= 0 && (slots[3 * slot] !== parent || slots[3 * slot + 1] !== key))
      slot = (slot + 1) & (size - 1);
    if (slots[3 * slot] < 0) {
      slots[3 * slot] = parent;
      slots[3 * slot + 1] = key;
      slots[3 * slot + 2] = groups++;
    }
    ids[i] = slots[3 * slot + 2];
  }
  return groups;
}

/** Groups numbered in order of first appearance. With no columns, all rows are one group. */
export function groupRows(frame: Frame): Groups {
  const runs = runStarts(frame);
  const starts = runs ?? sequence(frame.length);
  const runIds = new Int32Array(starts.length);
  let count = Math.min(1, starts.length);
  const keys = new Map<Column, DictionaryColumn>();
  // Of a large frame no codes are kept, so one array serves for all its columns.
  const codes = starts.length > MOST_KEPT ? new Int32Array(starts.length) : undefined;
  for (const column of frame.columns.values()) {
    if (count === starts.length) break;
    const own = encode(column, runs, codes);
    if (!codes) keys.set(column, own);
    count = refine(runIds, count, own);
  }
  // Where no group comes twice, the runs are the groups.
  if (count === starts.length)
    return { count, ids: spreadRuns(runIds, starts, frame.length), first: starts, adjacent: true, keys };
  const first = new Int32Array(count);
  for (let run = starts.length - 1; run >= 0; run--) first[runIds[run]] = starts[run];
  return { count, ids: starts.length === frame.length ? runIds : spreadRuns(runIds, starts, frame.length), first };
}

function spreadRuns(values: Int32Array, starts: Int32Array, length: number): Int32Array {
  const cells = new Int32Array(length);
  for (let run = starts.length - 1, row = length - 1; run >= 0; run--) {
    const value = values[run];
    const start = starts[run];
    while (row >= start) cells[row--] = value;
  }
  return cells;
}

/** The rows of each group, in order. */
export function partitionGroups({ ids, count, first, adjacent }: Groups): Partition {
  if (!adjacent) return partition(ids, count);
  const offsets = new Int32Array(count + 1).fill(ids.length);
  offsets.set(first);
  return { order: sequence(ids.length), offsets };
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
  return { count, ids: takeIntegers(rank, ids), first: order.map((group) => first[group]) };
}

/** The number of different combinations of keys in some columns. */
export function countDistinct(frame: Frame, names: readonly string[]): number {
  return groupRows(frame.select([...new Set(names)])).count;
}

/** Whether a column has two values among rows that agree in the columns `within`. */
export function variesWithin(frame: Frame, name: string, within: readonly string[]): boolean {
  return countDistinct(frame, [...within, name]) > countDistinct(frame, within);
}
