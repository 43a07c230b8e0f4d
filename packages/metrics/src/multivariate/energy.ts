import { checkOptions, readChoice } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import type { DrawWeightOptions } from "../sample/forecasts.js";
import { scoreJoint } from "./forecasts.js";

export interface EnergyOptions extends DrawWeightOptions {
  /** `"edf"` (default) scores the draws as they are; `"fair"` estimates the score of their source, without bias. */
  method?: "edf" | "fair";
}

/**
 * Energy score, E|X - y| - E|X - X'| / 2 with Euclidean distances. `observed` has d values and `predicted` d rows of
 * m draws; arrays of such cases give a vector. Takes time in d m².
 */
export function es_sample(observed: Vector, predicted: Matrix, options?: EnergyOptions): number;
export function es_sample(observed: Matrix, predicted: readonly Matrix[], options?: EnergyOptions): Float64Array;
export function es_sample(observed: unknown, predicted: unknown, options?: EnergyOptions): Scored {
  const rule = "es_sample";
  checkOptions(rule, options, ["method", "weights"]);
  const fair = readChoice(rule, "method", options?.method, ["edf", "fair"]) === "fair";
  if (fair && options?.weights !== undefined)
    throw new RangeError(`${rule}: method "fair" takes no weights. Leave them out, or use method "edf".`);
  return scoreJoint(rule, observed, predicted, options?.weights, (y, x, w) => energy(y, x, w, fair));
}

/** The squared Euclidean distance between the points that start at two places. */
export function squaredDistance(
  a: Float64Array,
  startA: number,
  b: Float64Array,
  startB: number,
  dimensions: number,
): number {
  let squares = 0;
  for (let i = 0; i < dimensions; i++) {
    const difference = a[startA + i] - b[startB + i];
    squares += difference * difference;
  }
  return squares;
}

/** The energy score of one forecast. The fair form pairs no draw with itself, and needs equal weights. */
export function energy(y: Float64Array, x: Float64Array, w: Float64Array, fair = false): number {
  const d = y.length;
  let error = 0;
  let halfSpread = 0;
  for (let k = 0; k < w.length; k++) {
    error += w[k] * Math.sqrt(squaredDistance(x, k * d, y, 0, d));
    let toEarlier = 0;
    for (let l = 0; l < k; l++) toEarlier += w[l] * Math.sqrt(squaredDistance(x, k * d, x, l * d, d));
    halfSpread += w[k] * toEarlier;
  }
  if (fair) halfSpread *= w.length / (w.length - 1);
  // The score grows without bound with any one draw, as the CRPS does.
  return error === Infinity ? Infinity : error - halfSpread;
}
