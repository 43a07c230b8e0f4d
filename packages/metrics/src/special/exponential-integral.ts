import { decayIntegral } from "./relative.js";

/** Legendre's continued fraction, from the far end; the depth is enough for double precision at x >= 1. */
function byFraction(s: number, x: number): number {
  if (x > 750) return 0;
  let rest = 0;
  for (let n = Math.ceil(12 + 110 / x); n > 0; n--) rest = (n * (n - s)) / (x + 2 * n + 1 - s - rest);
  return (x ** s * Math.exp(-x)) / (x + 1 - s - rest);
}

/**
 * Γ(s, x), the integral of u^(s - 1) exp(-u) from x upwards, for -1 <= s <= 1. At s = 0 it is the exponential integral
 * E1. It takes ln x, since x itself may underflow.
 */
export function exponentialIntegral(s: number, logX: number): number {
  if (logX >= 0) return byFraction(s, Math.exp(logX));
  // From x to 1, exp(-u) is integrated term by term, which has no pole at s = 0 or s = -1.
  let total = byFraction(s, 1);
  for (let n = 0, factor = 1; n < 20; factor /= -++n) total += factor * decayIntegral(n + s, -logX);
  return total;
}
