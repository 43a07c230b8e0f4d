import { sum } from "../numeric/sum.js";

/** Splits `total` draws among members in proportion to their weights, by largest remainders. */
function drawsByWeight(weights: Float64Array, total: number): number[] {
  const whole = sum(weights);
  const exact = Array.from(weights, (weight) => (weight / whole) * total);
  const counts = exact.map(Math.floor);
  const byRemainder = counts.map((_, k) => k).sort((a, b) => exact[b] - counts[b] - (exact[a] - counts[a]));
  const left = total - counts.reduce((taken, count) => taken + count, 0);
  for (const k of byRemainder.slice(0, left)) counts[k]++;
  return counts;
}

/** The positions of `wanted` evenly spaced draws among `available`, lowest first. They repeat if there are too few. */
function evenlySpaced(wanted: number, available: number): number[] {
  return Array.from({ length: wanted }, (_, i) => Math.floor(((i + 0.5) * available) / wanted));
}

/**
 * The draws that each member gives to a pool of `total`, as positions among the `available` that it has. They are picked by
 * position and not by value, so that a trajectory stays whole.
 */
export function pickDraws(weights: Float64Array, available: readonly number[], total: number): number[][] {
  return drawsByWeight(weights, total).map((wanted, k) => evenlySpaced(wanted, available[k]));
}
