import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { interpolate } from "../numeric/arithmetic.js";
import { scaled } from "../numeric/overflow.js";
import { scorePlainSamples } from "./forecasts.js";
import { originOf, quantileFrom } from "./summaries.js";

/** Makes the median absolute deviation of normal draws estimate their sd. */
export const NORMAL_CONSISTENCY = 1.4826;

/** Absolute error of the median of the draws. */
export function ae_median_sample(observed: Value, predicted: Vector): number;
export function ae_median_sample(observed: Vector, predicted: Matrix): Float64Array;
export function ae_median_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePlainSamples("ae_median_sample", observed, predicted, options, (y, x) => {
    const origin = originOf(x);
    const error = Math.abs(y - origin - quantileFrom(origin, x, 0.5));
    // Distances from the origin can overflow, and distances from 0 cannot.
    return Number.isFinite(error) ? error : Math.abs(y - quantileFrom(0, x, 0.5));
  });
}

/** Spread: 1.4826 times the median absolute deviation of the draws. The observation matters only if it is missing. */
export function mad_sample(observed: Value, predicted: Vector): number;
export function mad_sample(observed: Vector, predicted: Matrix): Float64Array;
export function mad_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePlainSamples("mad_sample", observed, predicted, options, (_, x) => {
    // A deviation that overflowed would be ranked wrongly, so draws that lie so far apart are halved first.
    const fits = Number.isFinite(x[x.length - 1] - x[0]);
    return NORMAL_CONSISTENCY * (fits ? medianDeviation(x) : 2 * medianDeviation(scaled(x, 0.5)));
  });
}

/** Deviations grow outwards from the median on both sides, so merging the sides finds their median with no second sort. */
function medianDeviation(x: Float64Array): number {
  const origin = originOf(x);
  const median = quantileFrom(origin, x, 0.5);
  if (!Number.isFinite(median)) return NaN;
  let high = x.length >> 1;
  let low = high - 1;
  let previous = 0;
  let current = 0;
  for (let taken = 0; taken <= x.length >> 1; taken++) {
    const left = low >= 0 ? median - (x[low] - origin) : Infinity;
    const right = high < x.length ? x[high] - origin - median : Infinity;
    previous = current;
    current = Math.min(left, right);
    if (left < right) low--;
    else high++;
  }
  return x.length % 2 === 1 ? current : interpolate(previous, current, 0.5);
}
