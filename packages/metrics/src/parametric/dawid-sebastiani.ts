/** The Dawid-Sebastiani score (y - mean)² / variance + ln variance; NaN unless the variance is positive and finite. */
export function dawidSebastiani(y: number, mean: number, variance: number): number {
  if (!(variance > 0 && variance < Number.POSITIVE_INFINITY)) return Number.NaN;
  return (y - mean) ** 2 / variance + Math.log(variance);
}
