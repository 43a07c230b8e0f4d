import { deviance, expRemainder } from "./deviance.js";
import { logGammaRatio, stirlingError } from "./gamma.js";
import { LOG_SQRT_TWO_PI } from "./normal.js";
import { LARGE_SHAPE, tailIntegral } from "./tail-integral.js";

// Throughout, y is 1 - x. The smaller of the two is taken as exact, so a caller who knows a tiny 1 - x should give it.

/** The leading 26 bits of x, whose products are exact (Dekker, 1971). */
function highHalf(x: number): number {
  const scaled = 134217729 * x;
  return scaled - (scaled - x);
}

/** a - (a + b) x. It cancels near the mean, so the rounding errors of the sum and the product are put back. */
export function betaGap(a: number, b: number, x: number, y: number): number {
  if (y < x) return -betaGap(b, a, y, x);
  const n = a + b;
  const product = n * x;
  if (n > 1e299) return a - product;
  const sumError = Math.min(a, b) - (n - Math.max(a, b));
  const nHigh = highHalf(n);
  const xHigh = highHalf(x);
  const productError = nHigh * xHigh - product + nHigh * (x - xHigh) + (n - nHigh) * xHigh + (n - nHigh) * (x - xHigh);
  return a - product - productError - sumError * x;
}

/** ln(x^a (1 - x)^b / B(a, b)), for x in [0, 1], in the saddle-point form, where no large terms cancel. */
export function logBetaKernel(a: number, b: number, x: number, y: number = 1 - x): number {
  const n = a + b;
  const gap = betaGap(a, b, x, y);
  const errors = stirlingError(a) + stirlingError(b) - stirlingError(n);
  const atMean = 0.5 * Math.log(Math.min(a, b) * (Math.max(a, b) / n)) - LOG_SQRT_TWO_PI - errors;
  return atMean - deviance(a, n * x, gap) - deviance(b, n * y, -gap);
}

/** ln of the density at x of the beta distribution. */
export function logBetaDensity(a: number, b: number, x: number, oneMinusX: number = 1 - x): number {
  if (oneMinusX < x) return logBetaDensity(b, a, oneMinusX, x);
  if (x < 0) return Number.NEGATIVE_INFINITY;
  if (a === 1) return Math.log(b) + (b - 1) * Math.log1p(-x);
  if (x === 0) return (1 - a) * Number.POSITIVE_INFINITY;
  return logBetaKernel(a, b, x, oneMinusX) - Math.log(x) - Math.log1p(-x);
}

/** ln I(x; a, b) left of the centre, for a < 1. Each term is of the order of a, so 1 - I keeps its digits as a tends to 0. */
function logLowerAtSmallShape(a: number, b: number, x: number): number {
  let total = 0;
  for (let n = 1, term = (1 - b) * x; Math.abs(term) > 1e-18; n++, term *= ((n - b) * x) / n) total += term / (a + n);
  return a * Math.log(x) + logGammaRatio(b, a) - logGammaRatio(1, a) + Math.log1p(a * total);
}

/**
 * I(x; a, b) over the kernel, left of the centre: the even part of the usual continued fraction, written in the gap
 * (DiDonato and Morris, 1992). The usual one loses a digit for each digit of a when x is near 1.
 */
function lowerFraction(a: number, b: number, x: number, y: number, gap: number): number {
  let value = (a / (a + 1)) * (gap + 1);
  for (let m = 1, c = value, d = 0; m < 500; m++) {
    const width = a + 2 * m - 1;
    const inner = m * ((b - m) * x);
    const numerator = ((a + m - 1) / width) * (((a + b + m - 1) * x) / width) * inner;
    const denominator = m + inner / width + ((a + m) / (width + 2)) * (gap + 1 + m * (1 + y));
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    value *= c * d;
    if (Math.abs(c * d - 1) <= Number.EPSILON) break;
  }
  return 1 / value;
}

/** Either tail at a point left of the centre, where the upper is large enough to be the complement unless a is small. */
function fromLeft(a: number, b: number, x: number, y: number, gap: number, lower: boolean): number {
  if (a < 1) return lower ? Math.exp(logLowerAtSmallShape(a, b, x)) : -Math.expm1(logLowerAtSmallShape(a, b, x));
  let tail = Math.exp(logBetaKernel(a, b, x, y));
  if (tail > 0) {
    if (Math.min(a, b) < LARGE_SHAPE) tail *= lowerFraction(a, b, x, y, gap);
    else {
      // The variable of integration is the distance from logit x.
      const bend = (s: number): number => (a + b) * Math.log1p(y * expRemainder(x * s) + x * expRemainder(-y * s));
      tail *= tailIntegral(gap, (a + b) * x * y, bend);
    }
  }
  return lower ? tail : 1 - tail;
}

function betaTail(a: number, b: number, x: number, y: number, lower: boolean): number {
  if (!(a > 0 && b > 0) || Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  if (x <= 0 || y <= 0) return Number(x > 0 === lower);
  const gap = betaGap(a, b, x, y);
  // The continued fraction converges quickly below (a + 1) / (a + b + 2); the integral starts from the mean.
  const left = gap > (Math.min(a, b) < LARGE_SHAPE ? x - y : 0);
  return left ? fromLeft(a, b, x, y, gap, lower) : fromLeft(b, a, y, x, -gap, !lower);
}

/** The regularised incomplete beta function I(x; a, b), for a, b > 0; 0 below x = 0 and 1 above x = 1. */
export function betaLower(a: number, b: number, x: number, oneMinusX: number = 1 - x): number {
  return betaTail(a, b, x, oneMinusX, true);
}

/** 1 - I(x; a, b), with a small relative error however small it is. */
export function betaUpper(a: number, b: number, x: number, oneMinusX: number = 1 - x): number {
  return betaTail(a, b, x, oneMinusX, false);
}
