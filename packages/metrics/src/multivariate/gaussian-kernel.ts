import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { type FairOptions, fairFactor, readFair } from "../sample/fair.js";
import { squaredDistance } from "./energy.js";
import { scoreJoint } from "./forecasts.js";

/**
 * Maximum mean discrepancy score, E k(X, X') / 2 - E k(X, y), with k(a, b) = exp(-|a - b|² / 2). It lies between -1/2
 * and 1/2. Takes the shapes of `es_sample`, and time in d m².
 */
export function mmds_sample(observed: Vector, predicted: Matrix, options?: FairOptions): number;
export function mmds_sample(observed: Matrix, predicted: readonly Matrix[], options?: FairOptions): Float64Array;
export function mmds_sample(observed: unknown, predicted: unknown, options?: FairOptions): Scored {
  const rule = "mmds_sample";
  checkOptions(rule, options, ["method", "weights"]);
  const fair = readFair(rule, options);
  return scoreJoint(rule, observed, predicted, options?.weights, (y, x, w) => gaussianKernelScore(y, x, w, fair));
}

/** The maximum mean discrepancy score of one forecast. */
export function gaussianKernelScore(y: Float64Array, x: Float64Array, w: Float64Array, fair: boolean): number {
  return gaussianLikeness(y, x, w, 1, fair ? fairFactor(w) : undefined);
}

/**
 * Half the likeness of the draws to each other, less `outcome` times their likeness to y. The weights need not total 1.
 * Given a `fair` factor, no draw is paired with itself, and the other pairs are multiplied by it.
 */
export function gaussianLikeness(
  y: Float64Array,
  x: Float64Array,
  w: Float64Array,
  outcome: number,
  fair?: number,
): number {
  const d = y.length;
  let total = 0;
  for (let k = 0; k < w.length; k++) {
    let likeness = fair === undefined ? w[k] / 2 : 0;
    for (let l = 0; l < k; l++) likeness += w[l] * Math.exp(-0.5 * squaredDistance(x, k * d, x, l * d, d));
    total += w[k] * ((fair ?? 1) * likeness - outcome * Math.exp(-0.5 * squaredDistance(x, k * d, y, 0, d)));
  }
  return total;
}
