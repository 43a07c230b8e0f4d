/**
 * x ln(x / mean) + mean - x, for x > 0: the exponent of the saddle-point form of a density (Loader, 2000). Near the mean
 * its terms cancel, so there it is a series in `gap`, which is x - mean and which the caller may know better than that.
 */
export function deviance(x: number, mean: number, gap: number = x - mean): number {
  const v = gap / 2 / (x / 2 + mean / 2);
  if (!(Math.abs(v) < 0.4)) {
    const ratio = x / mean;
    return x * (ratio > 1e-300 && ratio < 1e300 ? Math.log(ratio) : Math.log(x) - Math.log(mean)) - gap;
  }
  let total = 0;
  for (let k = 3, power = v * v; power > 1e-17 * v * v; k += 2, power *= v * v) total += power / k;
  return v * (gap + x * (2 * total));
}

/** exp(s) - 1 - s, by its series where those terms cancel. */
export function expRemainder(s: number): number {
  if (!(Math.abs(s) < 0.5)) return Math.expm1(s) - s;
  let total = 0;
  for (let k = 3, term = (s * s) / 2; Math.abs(term) > 1e-17 * total; k++) {
    total += term;
    term *= s / k;
  }
  return total;
}
