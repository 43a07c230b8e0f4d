import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import type { DrawWeightOptions } from "../sample/forecasts.js";
import { squaredDistance } from "./energy.js";
import { scoreJoint } from "./forecasts.js";

/**
 * Maximum mean discrepancy score, E k(X, X') / 2 - E k(X, y), with k(a, b) = exp(-|a - b|² / 2). It lies between -1/2
 * and 1/2. Takes the shapes of `es_sample`, and time in d m².
 */
export function mmds_sample(observed: Vector, predicted: Matrix, options?: DrawWeightOptions): number;
export function mmds_sample(observed: Matrix, predicted: readonly Matrix[], options?: DrawWeightOptions): Float64Array;
export function mmds_sample(observed: unknown, predicted: unknown, options?: DrawWeightOptions): Scored {
  checkOptions("mmds_sample", options, ["weights"]);
  return scoreJoint("mmds_sample", observed, predicted, options?.weights, gaussianKernelScore);
}

function gaussianKernelScore(y: Float64Array, x: Float64Array, w: Float64Array): number {
  const d = y.length;
  let total = 0;
  for (let k = 0; k < w.length; k++) {
    let likeness = w[k] / 2;
    for (let l = 0; l < k; l++) likeness += w[l] * Math.exp(-0.5 * squaredDistance(x, k * d, x, l * d, d));
    total += w[k] * (likeness - Math.exp(-0.5 * squaredDistance(x, k * d, y, 0, d)));
  }
  return total;
}
