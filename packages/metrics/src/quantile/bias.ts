import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { interpolate } from "../numeric/arithmetic.js";
import { scoreQuantiles } from "./forecasts.js";
import { type Levels, lacking, levelKey, readLevels } from "./levels.js";

/**
 * Bias, from -1 (every quantile too low) to 1 (every quantile too high): 1 - 2 t, for the level t of the first quantile
 * that reaches the observation, going outwards from the median; 0 at the median. NaN if quantiles cross or are missing.
 */
export function bias_quantile(observed: Value, predicted: Vector, quantile_level: Vector): number;
export function bias_quantile(observed: Vector, predicted: Matrix, quantile_level: Vector): Float64Array;
export function bias_quantile(
  observed: unknown,
  predicted: unknown,
  quantile_level: Vector,
  options?: unknown,
): Scored {
  checkOptions("bias_quantile", options);
  const levels = readLevels("bias_quantile", quantile_level);
  const { below, above, fraction } = locateMedian(levels);
  const t = levels.values;
  return scoreQuantiles(levels, observed, predicted, (y, q, at) => {
    for (let i = 1; i < t.length; i++) if (!(q[at + i - 1] <= q[at + i])) return NaN;
    const median = interpolate(q[at + below], q[at + above], fraction);
    if (y < median) {
      for (let i = below; i >= 0; i--) if (q[at + i] <= y) return 1 - 2 * t[i];
      return 1;
    }
    if (y > median) {
      for (let i = above; i < t.length; i++) if (q[at + i] >= y) return 1 - 2 * t[i];
      return -1;
    }
    return y === median ? 0 : NaN;
  });
}

/** The innermost levels around 0.5, and how far between them it lies. Whole-number keys keep a half exactly a half. */
function locateMedian(levels: Levels): { below: number; above: number; fraction: number } {
  const keys = levels.values.map(levelKey);
  const half = levelKey(0.5);
  const below = keys.findLastIndex((key) => key <= half);
  const above = keys.findIndex((key) => key >= half);
  if (below < 0 || above < 0) throw lacking(levels, "a median", "Add the level 0.5, or levels on both sides of it.");
  return { below, above, fraction: below === above ? 0 : (half - keys[below]) / (keys[above] - keys[below]) };
}
