import { deviance, expRemainder } from "./deviance.js";
import { logGammaRatio, stirlingError } from "./gamma.js";
import { LOG_SQRT_TWO_PI } from "./normal.js";
import { LARGE_SHAPE, tailIntegral } from "./tail-integral.js";

/** ln(x^a exp(-x) / Γ(a)), for finite x >= 0, in the saddle-point form, where no large terms cancel. */
export function logGammaKernel(a: number, x: number): number {
  return 0.5 * Math.log(a) - LOG_SQRT_TWO_PI - stirlingError(a) - deviance(a, x);
}

/** ln of the density at x of the gamma distribution with shape a and rate 1. */
export function logGammaDensity(a: number, x: number): number {
  if (x < 0 || x === Number.POSITIVE_INFINITY) return Number.NEGATIVE_INFINITY;
  if (a === 1) return -x;
  if (x === 0) return (1 - a) * Number.POSITIVE_INFINITY;
  return logGammaKernel(a, x) - Math.log(x);
}

/** ln P(a, x) for a < 1 and x < 2. Each term is of the order of a, so 1 - P keeps its digits as a tends to 0. */
function logLowerAtSmallShape(a: number, x: number): number {
  let total = 0;
  for (let n = 1, term = -x; Math.abs(term) > 1e-18; n++, term *= -x / n) total += term / (a + n);
  return a * Math.log(x) - logGammaRatio(1, a) + Math.log1p(a * total);
}

/** P(a, x) over the kernel, for x < a + 1, by its series of positive terms. */
function lowerSeries(a: number, x: number): number {
  let total = 0;
  for (let n = 1, term = 1 / a; term > 1e-17 * total; n++) {
    total += term;
    term *= x / (a + n);
  }
  return total;
}

/** Γ(a, x) / (x^a exp(-x)), for x >= a + 1, or x >= 1 if a <= 1, by Legendre's continued fraction in Lentz's form. */
export function upperFraction(a: number, x: number): number {
  let value = x - a + 1;
  for (let n = 1, c = value, d = 0; n < 500; n++) {
    const numerator = n * (a - n);
    const denominator = x - a + 1 + 2 * n;
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    value *= c * d;
    if (Math.abs(c * d - 1) <= Number.EPSILON) break;
  }
  return 1 / value;
}

/** The tail that lies away from the centre, over the kernel. */
function tailOverKernel(a: number, x: number, left: boolean): number {
  if (a < LARGE_SHAPE) return left ? lowerSeries(a, x) : upperFraction(a, x);
  // The variable of integration is the distance from ln x.
  return tailIntegral(Math.abs(x - a), x, (s) => x * expRemainder(left ? -s : s));
}

/** Works out the tail that lies away from the centre; the other is then large enough to be its complement. */
function gammaTail(a: number, x: number, lower: boolean): number {
  if (!(a > 0) || Number.isNaN(x)) return Number.NaN;
  if (x <= 0 || x === Number.POSITIVE_INFINITY) return Number(x > 0 === lower);
  const left = x < (a < LARGE_SHAPE ? a + 1 : a);
  if (left && a < 1) return lower ? Math.exp(logLowerAtSmallShape(a, x)) : -Math.expm1(logLowerAtSmallShape(a, x));
  let tail = Math.exp(logGammaKernel(a, x));
  if (tail > 0) tail *= tailOverKernel(a, x, left);
  return left === lower ? tail : 1 - tail;
}

/** The regularised lower incomplete gamma function P(a, x), for a > 0; 0 below x = 0. */
export function gammaLower(a: number, x: number): number {
  return gammaTail(a, x, true);
}

/** Q(a, x) = 1 - P(a, x), with a small relative error however small it is. */
export function gammaUpper(a: number, x: number): number {
  return gammaTail(a, x, false);
}

/** ln P(a, x), for x > 0, even where P is too small for a double or too close to 1. */
export function logGammaLower(a: number, x: number): number {
  const upper = gammaUpper(a, x);
  if (upper < 0.5) return Math.log1p(-upper);
  return logGammaKernel(a, x) + Math.log(tailOverKernel(a, x, true));
}
