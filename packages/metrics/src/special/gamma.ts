import { LOG_SQRT_TWO_PI } from "./normal.js";

/** B(2k) / (2k (2k - 1)): the coefficients of 1/x, 1/x³, ... in Stirling's series. */
const STIRLING = [
  0.08333333333333333, -0.002777777777777778, 0.0007936507936507937, -0.0005952380952380953, 0.0008417508417508417,
  -0.0019175269175269176, 0.00641025641025641, -0.029550653594771242,
];
/** From here on, those terms reach double precision. */
const STIRLING_FROM = 10;

/** ln Γ(x) less Stirling's (x - 1/2) ln x - x + ln √(2π), for x > 0. */
export function stirlingError(x: number): number {
  if (x < STIRLING_FROM) return logGamma(x) - (x - 0.5) * Math.log(x) + x - LOG_SQRT_TWO_PI;
  let total = 0;
  for (let k = STIRLING.length - 1; k >= 0; k--) total = total / (x * x) + STIRLING[k];
  return total / x;
}

/** stirlingError(x + d) - stirlingError(x), by Horner's rule on divided differences, so that a tiny d keeps its digits. */
function stirlingStep(x: number, d: number): number {
  const u = 1 / (x + d);
  const v = 1 / x;
  let value = 0;
  let slope = 0;
  for (let k = STIRLING.length - 1; k >= 0; k--) {
    slope = slope * u * u + value;
    value = value * v * v + STIRLING[k];
  }
  return -d * u * v * (value + u * (u + v) * slope);
}

/** ln((x + d) / x). */
function logGrowth(x: number, d: number): number {
  const share = d / x;
  if (share === Number.POSITIVE_INFINITY) return Math.log(d) - Math.log(x);
  return share > -0.5 ? Math.log1p(share) : Math.log((x + d) / x);
}

/** ln Γ(x + d) - ln Γ(x), for x > 0 and x + d > 0. Every term is of the order of d, however large x or small d. */
export function logGammaRatio(x: number, d: number): number {
  if (!(x > 0 && x + d > 0)) return Number.NaN;
  if (d < -x / 2) return logGamma(x + d) - logGamma(x);
  if (x === Number.POSITIVE_INFINITY) return d === 0 ? 0 : d * x;
  let z = x;
  let shifted = 0;
  for (; Math.min(z, z + d) < STIRLING_FROM; z++) shifted += logGrowth(z, d);
  return (z - 0.5) * logGrowth(z, d) - d + d * Math.log(z + d) + stirlingStep(z, d) - shifted;
}

/** ln Γ(x) for x >= 0. Small x are reached from the zeros at 1 and 2, which keeps the relative error small near them. */
export function logGamma(x: number): number {
  if (x === 0 || x === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
  if (!(x > 0)) return Number.NaN;
  if (x < 0.5) return logGammaRatio(1, x) - Math.log(x);
  if (x < 1.5) return logGammaRatio(1, x - 1);
  if (x < STIRLING_FROM) return logGammaRatio(2, x - 2);
  return (x - 0.5) * Math.log(x) - x + LOG_SQRT_TWO_PI + stirlingError(x);
}
