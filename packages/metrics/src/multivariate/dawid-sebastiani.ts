import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { largestFinite, timesPowerOfTwo } from "../numeric/overflow.js";
import { dawidSebastiani } from "../parametric/dawid-sebastiani.js";
import type { DrawWeightOptions } from "../sample/forecasts.js";
import { meanFrom } from "../sample/summaries.js";
import { scoreJoint } from "./forecasts.js";

/** A dimension that the others explain to within this share of its sd depends on them, but for rounding. */
const DEPENDENT = 1e-7;

/**
 * Multivariate Dawid-Sebastiani score (Dawid and Sebastiani 1999), (y - mean)' S⁻¹ (y - mean) + ln det S, with the
 * covariance S divided by m. NaN if S is singular, as it is without more draws than dimensions. Takes the shapes of
 * `es_sample`, and time in d² m.
 */
export function dss_multivariate_sample(observed: Vector, predicted: Matrix, options?: DrawWeightOptions): number;
export function dss_multivariate_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: DrawWeightOptions,
): Float64Array;
export function dss_multivariate_sample(observed: unknown, predicted: unknown, options?: DrawWeightOptions): Scored {
  const rule = "dss_multivariate_sample";
  checkOptions(rule, options, ["weights"]);
  return scoreJoint(rule, observed, predicted, options?.weights, jointDawidSebastiani);
}

/** One dimension, measured from its mean in units of 2^`exponent`. Each deviation is times the root of its draw's weight. */
interface Dimension {
  readonly deviations: Float64Array;
  readonly exponent: number;
  error: number;
}

function centredDimension(y: Float64Array, x: Float64Array, w: Float64Array, i: number): Dimension {
  const draws = w.map((_, k) => x[k * y.length + i]);
  const exponent = Math.round(Math.log2(largestFinite(draws) || 1));
  const values = draws.map((draw) => timesPowerOfTwo(draw, -exponent));
  const origin = values[w.indexOf(largestFinite(w))];
  const mean = meanFrom(origin, values, w);
  return {
    deviations: values.map((value, k) => (value - origin - mean) * Math.sqrt(w[k])),
    exponent,
    error: timesPowerOfTwo(y[i], -exponent) - origin - mean,
  };
}

function inner(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/**
 * The sum of the univariate scores of each dimension, once its regression on the earlier ones is taken out. This
 * Gram-Schmidt process works on the draws themselves, and so loses half as many digits as factoring their covariance would.
 */
function jointDawidSebastiani(y: Float64Array, x: Float64Array, w: Float64Array): number {
  if (w.length <= y.length) return NaN;
  const dimensions = Array.from(y, (_, i) => centredDimension(y, x, w, i));
  const variances = dimensions.map(({ deviations }) => inner(deviations, deviations));
  const isInfinitelyFar = dimensions.some(({ error }) => Math.abs(error) === Infinity);
  let total = 0;
  for (const [i, { deviations, exponent, error }] of dimensions.entries()) {
    const variance = inner(deviations, deviations);
    if (!(variance > DEPENDENT ** 2 * variances[i])) return NaN;
    total += dawidSebastiani(error, 0, variance) + 2 * exponent * Math.LN2;
    for (const later of dimensions.slice(i + 1)) {
      const slope = inner(later.deviations, deviations) / variance;
      for (let k = 0; k < w.length; k++) later.deviations[k] -= slope * deviations[k];
      later.error -= slope * error;
    }
  }
  return isInfinitelyFar ? Infinity : total;
}
