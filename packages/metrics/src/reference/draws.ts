import { sum } from "../numeric/sum.js";

/** Splits `total` draws among members in proportion to their weights, by largest remainders. */
export function drawsByWeight(weights: Float64Array, total: number): number[] {
  const whole = sum(weights);
  const exact = Array.from(weights, (weight) => (weight / whole) * total);
  const counts = exact.map(Math.floor);
  const byRemainder = counts.map((_, k) => k).sort((a, b) => exact[b] - counts[b] - (exact[a] - counts[a]));
  const left = total - counts.reduce((taken, count) => taken + count, 0);
  for (const k of byRemainder.slice(0, left)) counts[k]++;
  return counts;
}

/** The positions of `wanted` evenly spaced draws among `available`, lowest first. They repeat if there are too few. */
export function evenlySpaced(wanted: number, available: number): number[] {
  return Array.from({ length: wanted }, (_, i) => Math.floor(((i + 0.5) * available) / wanted));
}
