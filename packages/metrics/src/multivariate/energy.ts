import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import type { DrawWeightOptions } from "../sample/forecasts.js";
import { scoreJoint } from "./forecasts.js";

/**
 * Energy score, E|X - y| - E|X - X'| / 2 with Euclidean distances. `observed` has d values and `predicted` d rows of
 * m draws; arrays of such cases give a vector. Takes time in d m².
 */
export function es_sample(observed: Vector, predicted: Matrix, options?: DrawWeightOptions): number;
export function es_sample(observed: Matrix, predicted: readonly Matrix[], options?: DrawWeightOptions): Float64Array;
export function es_sample(observed: unknown, predicted: unknown, options?: DrawWeightOptions): Scored {
  checkOptions("es_sample", options, ["weights"]);
  return scoreJoint("es_sample", observed, predicted, options?.weights, energy);
}

function distance(a: Float64Array, startA: number, b: Float64Array, startB: number, dimensions: number): number {
  let squares = 0;
  for (let i = 0; i < dimensions; i++) {
    const difference = a[startA + i] - b[startB + i];
    squares += difference * difference;
  }
  return Math.sqrt(squares);
}

function energy(y: Float64Array, x: Float64Array, w: Float64Array): number {
  const d = y.length;
  let error = 0;
  let halfSpread = 0;
  for (let k = 0; k < w.length; k++) {
    error += w[k] * distance(x, k * d, y, 0, d);
    let toEarlier = 0;
    for (let l = 0; l < k; l++) toEarlier += w[l] * distance(x, k * d, x, l * d, d);
    halfSpread += w[k] * toEarlier;
  }
  // The score grows without bound with any one draw, as the CRPS does.
  return error === Infinity ? Infinity : error - halfSpread;
}
