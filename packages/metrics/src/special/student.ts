import { logGammaRatio } from "./gamma.js";
import { LOG_SQRT_TWO_PI } from "./normal.js";

// Student's t for finite df > 0. The tail is worked out as a multiple of the density rather than by the incomplete beta
// function, since that multiple neither underflows far out nor loses digits as df / (df + x²) nears 1.

/** ln of the density at 0. */
export function studentLogPeak(df: number): number {
  if (df > 1e6) return -LOG_SQRT_TWO_PI - 0.25 / df;
  return logGammaRatio(df / 2, 0.5) - 0.5 * Math.log(df / 2) - LOG_SQRT_TWO_PI;
}

/** ln((df + (x + d)²) / (df + x²)) for x and d of one sign, without cancelling or overflowing. */
export function studentLogGrowth(x: number, d: number, df: number): number {
  const unit = Math.max(Math.abs(x), 1);
  const start = df / unit / unit + (x / unit) * (x / unit);
  const growth = ((d / unit) * (2 * (x / unit) + d / unit)) / start;
  return Number.isFinite(growth) ? Math.log1p(growth) : 2 * Math.log(Math.abs(x + d) / unit) - Math.log(start);
}

/** P(0 < T < x) / density(x) = x 2F1((df + 1) / 2, 1; 3 / 2; x² / (df + x²)), a series of positive terms. */
function centre(x: number, df: number): number {
  const argument = (x * x) / (df + x * x);
  let sum = x;
  for (let k = 1, term = x; term > 1e-17 * sum; k += 2) {
    term *= ((df + k) * argument) / (k + 2);
    sum += term;
  }
  return sum;
}

/**
 * P(T > x) / density(x) = (1 / x + x / df) 2F1(1 / 2, 1; df / 2 + 1; -df / x²), by Gauss's continued fraction and Lentz's
 * method. Its terms are positive, and tend to those of Laplace's fraction for the normal as df grows.
 */
function tail(x: number, df: number): number {
  const argument = df / x / x;
  let fraction = 1 + argument / (df + 2);
  let upper = fraction;
  let lower = 1;
  for (let k = 2, change = 0; Math.abs(change - 1) > 5e-16 && k < 500; k++) {
    const term = ((k * argument) / (df + 2 * k)) * ((df + k - 1) / (df + 2 * k - 2));
    upper = 1 + term / upper;
    lower = 1 / (1 + term * lower);
    change = upper * lower;
    fraction *= change;
  }
  return (1 / x + x / df) / fraction;
}

/** Mills' ratio P(T > x) / density(x), for finite x >= 0. `logPeak` is `studentLogPeak(df)`. */
export function studentMills(x: number, df: number, logPeak: number): number {
  if (x * x >= Math.min(df, 5)) return tail(x, df);
  return 0.5 * Math.exp(0.5 * (df + 1) * studentLogGrowth(0, x, df) - logPeak) - centre(x, df);
}
