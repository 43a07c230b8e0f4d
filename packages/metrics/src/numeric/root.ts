/** A point between two doubles that halves their range of exponents first, and then their distance. */
function between(low: number, high: number): number {
  if (low < 0 && high > 0) return 0;
  if (high <= 0) return -between(-high, -low);
  return high > 4 * low ? Math.sqrt(low || Number.MIN_VALUE) * Math.sqrt(high) : low + (high - low) / 2;
}

/** The smallest double x in [lower, upper] with cdf(x) >= p; the ends themselves at p = 0 and p = 1. */
export function invertCdf(
  cdf: (x: number) => number,
  p: number,
  guess: number,
  lower = -Infinity,
  upper = Infinity,
): number {
  return quantileFromGap((x) => cdf(x) - p, p, guess, lower, upper);
}

/**
 * The same, from a function with the sign of cdf(x) - p. It brackets x from `guess`, then narrows by false position (the
 * Illinois rule), with a bisection at every fourth step as a safeguard.
 */
export function quantileFromGap(
  gapAt: (x: number) => number,
  p: number,
  guess: number,
  lower = -Infinity,
  upper = Infinity,
): number {
  if (!(p > 0 && p < 1)) return p === 0 ? lower : p === 1 ? upper : NaN;
  const [first, last] = [Math.max(lower, -Number.MAX_VALUE), Math.min(upper, Number.MAX_VALUE)];
  let low = Math.min(Math.max(Number.isNaN(guess) ? 0 : guess, first), last);
  let below = gapAt(low);
  let [high, above] = [low, below];
  for (let step = Math.abs(low) / 8 || 1, growth = 2; below >= 0 || above < 0; step *= growth, growth *= 2) {
    if (below >= 0) {
      if (low === first) return lower;
      [high, above] = [low, below];
      low = Math.max(low - step, first);
      below = gapAt(low);
    } else {
      if (high === last) return upper;
      [low, below] = [high, above];
      high = Math.min(high + step, last);
      above = gapAt(high);
    }
  }
  for (let turn = 1, side = 0; !Number.isNaN(below + above); turn++) {
    const least = Number.EPSILON * Math.max(-low, high);
    let x = Math.min(Math.max(low + (high - low) * (below / (below - above)), low + least), high - least);
    if (turn % 4 === 0 || !(x > low && x < high)) x = between(low, high);
    if (!(x > low && x < high)) return high + 0;
    const gap = gapAt(x);
    if (gap < 0) [low, below, above, side] = [x, gap, side < 0 ? above / 2 : above, -1];
    else [high, above, below, side] = [x, gap, side > 0 ? below / 2 : below, 1];
  }
  return NaN;
}
