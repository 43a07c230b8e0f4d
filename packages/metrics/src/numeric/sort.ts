import { simdSort } from "../simd/sort.js";

/** Ranges up to this length are left to insertion sort. */
const SHORT = 24;
/** At most 2^17 buckets, so that their counts stay in the processor's cache. */
const MOST_BUCKET_BITS = 17;

let spare: Float64Array | undefined;
let bucketEnds: Int32Array | undefined;

function isSorted(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i - 1] <= values[i]) && !Number.isNaN(values[i])) return false;
  return true;
}

/** Writes the values to `target`, which may be themselves, in ascending order with NaN last. Sorted input costs one pass. */
export function sortInto(values: Float64Array, target: Float64Array): void {
  const sorted = isSorted(values);
  if (!sorted && simdSort(values, target)) return;
  if (target !== values) target.set(values);
  if (!sorted) target.sort();
}

export function sortInPlace(values: Float64Array): void {
  sortInto(values, values);
}

/** Sorts `positions` so that the values at them ascend, with equal values by `tiebreak`. None may be NaN. */
export function sortPositions(
  positions: Float64Array,
  values: Float64Array,
  tiebreak: (position: number) => number,
): void {
  positions.sort((a, b) => values[a] - values[b] || tiebreak(a) - tiebreak(b) || 0);
}

/**
 * Sorts by absolute value, keeping signs. None may be NaN.
 *
 * Magnitudes are ordered like their bits, so ranges are split into buckets by leading bits until each is short or
 * constant, and one insertion sort finishes them all. That takes linear time, in work space that later calls reuse.
 */
export function sortByMagnitude(values: Float64Array): void {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const high = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;
  const pending = values.length > SHORT ? [0, values.length] : [];
  while (pending.length > 0) {
    const end = pending.pop() as number;
    const start = pending.pop() as number;
    // The 63 bits of a magnitude, as three keys that are never negative.
    if (splitRange(values, words, start, end, high, 0, 0x7fffffff, pending)) continue;
    if (splitRange(values, words, start, end, 1 - high, 16, 0xffff, pending)) continue;
    splitRange(values, words, start, end, 1 - high, 0, 0xffff, pending);
  }
  insertByMagnitude(values);
}

/**
 * Orders a range into buckets by the key `(word >>> drop) & mask`, where `half` picks each value's word, and adds the
 * long buckets to `pending`. Returns false, having moved nothing, if the key is constant.
 */
function splitRange(
  values: Float64Array,
  words: Int32Array,
  start: number,
  end: number,
  half: number,
  drop: number,
  mask: number,
  pending: number[],
): boolean {
  let least = mask;
  let most = 0;
  for (let i = start; i < end; i++) {
    const key = (words[2 * i + half] >>> drop) & mask;
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (least === most) return false;

  const bits = Math.min(33 - Math.clz32(end - start), MOST_BUCKET_BITS);
  const shift = Math.max(32 - Math.clz32(most - least) - bits, 0);
  const buckets = ((most - least) >> shift) + 1;
  bucketEnds ??= new Int32Array(2 ** MOST_BUCKET_BITS);
  if (spare === undefined || spare.length < end - start) spare = new Float64Array(end - start);
  const ends = bucketEnds.fill(0, 0, buckets);
  const moved = spare;

  for (let i = start; i < end; i++) ends[(((words[2 * i + half] >>> drop) & mask) - least) >> shift]++;
  for (let bucket = 0, filled = 0; bucket < buckets; bucket++) {
    const size = ends[bucket];
    if (size > SHORT) pending.push(start + filled, start + filled + size);
    ends[bucket] = filled;
    filled += size;
  }
  for (let i = start; i < end; i++)
    moved[ends[(((words[2 * i + half] >>> drop) & mask) - least) >> shift]++] = values[i];
  values.set(moved.subarray(0, end - start), start);
  return true;
}

function insertByMagnitude(values: Float64Array): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    const magnitude = Math.abs(value);
    let slot = i;
    for (; slot > 0 && Math.abs(values[slot - 1]) > magnitude; slot--) values[slot] = values[slot - 1];
    values[slot] = value;
  }
}
