// Summaries of ascending draws. Each is measured from an `origin` near the draws: subtracting it first is exact, and
// keeps the digits that draws such as 1e9 + 0.001 would lose in a sum.
import { interpolate } from "../numeric/arithmetic.js";

/** An origin for these draws: the middle one, or 0 if that is infinite. */
export function originOf(x: Float64Array): number {
  const middle = x[x.length >> 1];
  return Number.isFinite(middle) ? middle : 0;
}

/** The type 7 quantile (R's default), less `origin`. */
export function quantileFrom(origin: number, x: Float64Array, level: number): number {
  const position = (x.length - 1) * level;
  const below = Math.floor(position);
  return interpolate(x[below] - origin, x[Math.ceil(position)] - origin, position - below);
}

/** The mean, less `origin`. Weights total 1. */
export function meanFrom(origin: number, x: Float64Array, w?: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += (w ? w[i] : 1) * (x[i] - origin);
  return w ? total : total / x.length;
}

/** The variance, divided by m and not m - 1, around `origin + mean`. Weights total 1. */
export function varianceFrom(origin: number, mean: number, x: Float64Array, w?: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    const deviation = x[i] - origin - mean;
    total += (w ? w[i] : 1) * deviation * deviation;
  }
  return w ? total : total / x.length;
}

/** The third moment around `origin + mean`, in units of `sd`. Draws that are all equal have none. Weights total 1. */
export function skewnessFrom(origin: number, mean: number, sd: number, x: Float64Array, w?: Float64Array): number {
  if (sd === 0) return 0;
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    const z = (x[i] - origin - mean) / sd;
    total += (w ? w[i] : 1) * z * z * z;
  }
  return w ? total : total / x.length;
}

/** The number of draws below y, or at most y if `inclusive`. */
export function countBelow(y: number, x: Float64Array, inclusive: boolean): number {
  let low = 0;
  let high = x.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (x[middle] < y || (inclusive && x[middle] === y)) low = middle + 1;
    else high = middle;
  }
  return low;
}
