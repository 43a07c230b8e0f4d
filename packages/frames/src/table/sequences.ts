export function sequence(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

let counting: Int32Array = new Int32Array(0);
let zeros: Int32Array = new Int32Array(0);

/** Arrays up to this length are kept and shared. Fresh memory for each of a hub's files would cost more than the work on it. */
export const MOST_SHARED = 2 ** 21;

/** The numbers from `first` on, in memory that all callers share, and so never to be written to. */
export function sharedSequence(first: number, length: number): Readonly<Int32Array> {
  const end = first + length;
  if (end > MOST_SHARED) return sequence(end).subarray(first);
  if (counting.length < end) counting = sequence(2 * end);
  return counting.subarray(first, end);
}

/** Zeros, shared in the same way. */
export function sharedZeros(length: number): Readonly<Int32Array> {
  if (length > MOST_SHARED) return new Int32Array(length);
  if (zeros.length < length) zeros = new Int32Array(2 * length);
  return zeros.subarray(0, length);
}
