import { LOG_SQRT_TWO_PI, normalCdf } from "./normal.js";

/** Mills' ratio P(Z > x) / density(x) of the standard normal, for x >= 0. Far out, Laplace's continued fraction. */
export function normalMills(x: number): number {
  if (x < 6) return normalCdf(-x) * Math.exp(0.5 * x * x + LOG_SQRT_TWO_PI);
  let fraction = x;
  for (let k = 24; k > 0; k--) fraction = x + k / fraction;
  return 1 / fraction;
}

/** ln P(Z > z). Where the tail would underflow, by Mills' ratio. */
export function logNormalTail(z: number): number {
  return z < 37 ? Math.log(normalCdf(-z)) : Math.log(normalMills(z)) - 0.5 * z * z - LOG_SQRT_TWO_PI;
}
