import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { largestFinite, scaled, unitScale } from "../numeric/overflow.js";
import { type FairOptions, fairFactor, readFair } from "../sample/fair.js";
import { tiledDraws } from "../simd/draws.js";
import type { Distance } from "./distance.js";
import { scoreJoint } from "./forecasts.js";

export interface EnergyOptions extends FairOptions {}

/**
 * Energy score, E|X - y| - E|X - X'| / 2 with Euclidean distances. `observed` has d values and `predicted` d rows of
 * m draws; arrays of such cases give a vector. Takes time in d m².
 */
export function es_sample(observed: Vector, predicted: Matrix, options?: EnergyOptions): number;
export function es_sample(observed: Matrix, predicted: readonly Matrix[], options?: EnergyOptions): Float64Array;
export function es_sample(observed: unknown, predicted: unknown, options?: EnergyOptions): Scored {
  const rule = "es_sample";
  checkOptions(rule, options, ["method", "weights"]);
  const fair = readFair(rule, options);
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

/** E|X - X'| / 2, as a sum over each pair of draws once. */
function halfSpread(d: number, x: Float64Array, w: Float64Array): number {
  let total = 0;
  for (let k = 0; k < w.length; k++) {
    let toEarlier = 0;
    for (let l = 0; l < k; l++) toEarlier += w[l] * Math.sqrt(squaredDistance(x, k * d, x, l * d, d));
    total += w[k] * toEarlier;
  }
  return total;
}

export const EUCLIDEAN: Distance = {
  degree: 1,
  between: (x, start, point) => Math.sqrt(squaredDistance(x, start, point, 0, point.length)),
  halfSpread: (d, x, w) => tiledDraws(d, x, w)?.halfSpread() ?? halfSpread(d, x, w),
};

/** The energy score of one forecast. The fair form pairs no draw with itself. */
export function energy(y: Float64Array, x: Float64Array, w: Float64Array, fair = false): number {
  const score = errorLessSpread(y, x, w, fair);
  if (Number.isFinite(score)) return score;
  // A squared distance may have overflowed. The score is in the unit of the data, so it can be scaled back.
  const draws = x.subarray(0, w.length * y.length);
  const scale = unitScale(Math.max(largestFinite(y), largestFinite(draws)));
  return errorLessSpread(scaled(y, scale), scaled(draws, scale), w, fair) / scale;
}

function errorLessSpread(y: Float64Array, x: Float64Array, w: Float64Array, fair: boolean): number {
  const d = y.length;
  let error = 0;
  for (let k = 0; k < w.length; k++) error += w[k] * Math.sqrt(squaredDistance(x, k * d, y, 0, d));
  // The score grows without bound with any one draw, as the CRPS does.
  if (error === Infinity) return Infinity;
  const spread = EUCLIDEAN.halfSpread(d, x, w);
  return error - (fair ? spread * fairFactor(w) : spread);
}
