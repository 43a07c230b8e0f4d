// Ratios that tend to 1 at 0. They take a formula that divides by a shape through that shape's zero with no switch.

/** (exp(x) - 1) / x. */
export function expm1Ratio(x: number): number {
  return x === 0 ? 1 : x === Infinity ? x : Math.expm1(x) / x;
}

/** ln(1 + x) / x. */
export function log1pRatio(x: number): number {
  return x === 0 ? 1 : Math.log1p(x) / x;
}

/** The integral of exp(-rate u) from 0 to `length`, which may be infinite. */
export function decayIntegral(rate: number, length: number): number {
  if (rate === 0) return length;
  const exponent = -rate * length;
  return Math.abs(exponent) < 1 ? length * expm1Ratio(exponent) : -Math.expm1(exponent) / rate;
}
