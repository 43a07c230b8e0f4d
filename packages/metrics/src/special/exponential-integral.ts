import { upperFraction } from "./incomplete-gamma.js";
import { decayIntegral } from "./relative.js";

function byFraction(s: number, x: number): number {
  return x > 750 ? 0 : x ** s * Math.exp(-x) * upperFraction(s, x);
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
