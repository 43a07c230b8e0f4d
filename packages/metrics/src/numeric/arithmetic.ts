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
