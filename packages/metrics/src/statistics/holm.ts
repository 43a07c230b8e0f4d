/** Holm's step-down adjustment of p-values. NaN stays NaN, and does not count as a test. */
export function holmAdjust(p: ArrayLike<number>): Float64Array {
  const adjusted = new Float64Array(p.length).fill(NaN);
  const order = Array.from(p, (_, i) => i)
    .filter((i) => !Number.isNaN(p[i]))
    .sort((a, b) => p[a] - p[b]);
  let highest = 0;
  for (const [rank, i] of order.entries()) {
    highest = Math.max(highest, (order.length - rank) * p[i]);
    adjusted[i] = Math.min(highest, 1);
  }
  return adjusted;
}
