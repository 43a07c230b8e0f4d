// A score can be finite although a sum or a square on the way to it is not. The rules then repeat their work on scaled
// values, so their loops need no checks. Every scale is a power of two, which changes no digit.

/** Leaves room to add up the distances between any doubles, each times the number of draws. */
const ROOM_FOR_SUMS = 2 ** -80;
/** No such sum overflows unless a value is larger than this. */
const HUGE = 2 ** 940;

/** The largest absolute value that is finite, or 0 if there is none. */
export function largestFinite(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > largest && size < Infinity) largest = size;
  }
  return largest;
}

/** A copy of the values, each times `scale`. */
export function scaled(values: Float64Array, scale: number): Float64Array {
  return values.map((value) => value * scale);
}

/** The power of two that brings a size down to about 1, so that it can be squared. It is 1 for a size below that. */
export function unitScale(size: number): number {
  return 2 ** -Math.max(0, Math.ceil(Math.log2(size)));
}

/**
 * A second try at a score that came out as `failed`, which is infinite or NaN. The `rule` must be in the unit of the
 * data: halving y and x halves it. If no value is large enough to overflow, the first result stands.
 */
export function rescore(
  failed: number,
  y: number,
  x: Float64Array,
  rule: (y: number, x: Float64Array) => number,
): number {
  if (Math.abs(y) < HUGE && largestFinite(x) < HUGE) return failed;
  return rule(y * ROOM_FOR_SUMS, scaled(x, ROOM_FOR_SUMS)) / ROOM_FOR_SUMS;
}

/** (a - b) / divisor, even if a - b is too large for a double. */
export function differenceOver(a: number, b: number, divisor: number): number {
  const difference = a - b;
  return Number.isFinite(difference) ? difference / divisor : 2 * ((a / 2 - b / 2) / divisor);
}

/** value × 2^exponent, even if that power is itself out of range. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  if (Math.abs(exponent) <= 1000) return exponent === 0 ? value : value * 2 ** exponent;
  // No double but 0 stays in range beyond this exponent.
  const rest = Math.sign(exponent) * (Math.min(Math.abs(exponent), 2200) - 1000);
  return timesPowerOfTwo(value * 2 ** (Math.sign(exponent) * 1000), rest);
}

/**
 * A second try at a score of several arrays of values, times 2^`exponent`. Doubling all the values must multiply the
 * score by 2^`degree`.
 */
export function rescoreJoint(
  degree: number,
  points: readonly Float64Array[],
  rule: (...points: Float64Array[]) => number,
  exponent = 0,
): number {
  const scale = unitScale(Math.max(...points.map(largestFinite)));
  return timesPowerOfTwo(rule(...points.map((values) => scaled(values, scale))), exponent - degree * Math.log2(scale));
}
