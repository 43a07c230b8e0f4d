import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { weighted } from "../numeric/arithmetic.js";
import { type QuantileKernel, scoreQuantiles } from "./forecasts.js";
import { readLevels, requireLevel } from "./levels.js";

/** The mean over any set of levels t of 2 (1{y <= q} - t)(q - y), which is twice the pinball loss. */
export function quantile_score(observed: Value, predicted: Vector, quantile_level: Vector): number;
export function quantile_score(observed: Vector, predicted: Matrix, quantile_level: Vector): Float64Array;
export function quantile_score(
  observed: unknown,
  predicted: unknown,
  quantile_level: Vector,
  options?: unknown,
): Scored {
  checkOptions("quantile_score", options);
  const levels = readLevels("quantile_score", quantile_level);
  const t = levels.values;
  const kernel: QuantileKernel = (y, q, at) => {
    let total = 0;
    for (let i = 0; i < t.length; i++) {
      if (y !== q[at + i]) total += weighted((y <= q[at + i] ? 1 : 0) - t[i], q[at + i] - y);
    }
    return (2 * total) / t.length;
  };
  return scoreQuantiles(levels, observed, predicted, kernel, { sumsDistances: true });
}

/** Absolute error of the quantile at level 0.5. */
export function ae_median_quantile(observed: Value, predicted: Vector, quantile_level: Vector): number;
export function ae_median_quantile(observed: Vector, predicted: Matrix, quantile_level: Vector): Float64Array;
export function ae_median_quantile(
  observed: unknown,
  predicted: unknown,
  quantile_level: Vector,
  options?: unknown,
): Scored {
  checkOptions("ae_median_quantile", options);
  const levels = readLevels("ae_median_quantile", quantile_level);
  const median = requireLevel(levels, 0.5, "Add the median.");
  return scoreQuantiles(levels, observed, predicted, (y, q, at) => Math.abs(y - q[at + median]));
}
