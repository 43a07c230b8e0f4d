/** weight × value, where no weight cancels even an infinite value. A missing value stays missing. */
export function weighted(weight: number, value: number): number {
  return weight === 0 && !Number.isNaN(value) ? 0 : weight * value;
}

/** The point at `fraction` of the way from `low` to `high`, either of which may be infinite. */
export function interpolate(low: number, high: number, fraction: number): number {
  if (fraction === 0 || low === high) return low;
  const gap = high - low;
  return Number.isFinite(gap) ? low + fraction * gap : (1 - fraction) * low + fraction * high;
}

/** ln(e^a + e^b). */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(Math.min(a, b) - larger));
}

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
export const logit = (p: number): number => Math.log(p / (1 - p));
