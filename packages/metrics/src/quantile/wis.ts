import { checkOptions, readFlag } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { scoreQuantiles } from "./forecasts.js";
import { missTerm, widthTerm } from "./interval.js";
import { readLevels, requireMirrors } from "./levels.js";

export interface WisOptions {
  /** Weigh the median like a whole interval, not half of one. Default false. */
  count_median_twice?: boolean;
  /** Weigh each interval score by alpha / 2. Default true; false averages plain interval scores. */
  weigh?: boolean;
}

const DISPERSION = 1;
const OVERPREDICTION = 2;
const UNDERPREDICTION = 4;

/**
 * Weighted interval score (Bracher, Ray, Gneiting and Reich 2021): the mean quantile score, and the sum of dispersion,
 * overprediction and underprediction. Every level t needs its mirror 1 - t.
 */
export function wis(observed: Value, predicted: Vector, quantile_level: Vector, options?: WisOptions): number;
export function wis(observed: Vector, predicted: Matrix, quantile_level: Vector, options?: WisOptions): Float64Array;
export function wis(observed: unknown, predicted: unknown, quantile_level: Vector, options?: WisOptions): Scored {
  return scoreParts("wis", observed, predicted, quantile_level, options, DISPERSION | OVERPREDICTION | UNDERPREDICTION);
}

/** The part of `wis` that is due to the width of the intervals. */
export function dispersion_quantile(
  observed: Value,
  predicted: Vector,
  quantile_level: Vector,
  options?: WisOptions,
): number;
export function dispersion_quantile(
  observed: Vector,
  predicted: Matrix,
  quantile_level: Vector,
  options?: WisOptions,
): Float64Array;
export function dispersion_quantile(
  observed: unknown,
  predicted: unknown,
  quantile_level: Vector,
  options?: WisOptions,
): Scored {
  return scoreParts("dispersion_quantile", observed, predicted, quantile_level, options, DISPERSION);
}

/** The part of `wis` that is due to intervals above the observation. */
export function overprediction_quantile(
  observed: Value,
  predicted: Vector,
  quantile_level: Vector,
  options?: WisOptions,
): number;
export function overprediction_quantile(
  observed: Vector,
  predicted: Matrix,
  quantile_level: Vector,
  options?: WisOptions,
): Float64Array;
export function overprediction_quantile(
  observed: unknown,
  predicted: unknown,
  quantile_level: Vector,
  options?: WisOptions,
): Scored {
  return scoreParts("overprediction_quantile", observed, predicted, quantile_level, options, OVERPREDICTION);
}

/** The part of `wis` that is due to intervals below the observation. */
export function underprediction_quantile(
  observed: Value,
  predicted: Vector,
  quantile_level: Vector,
  options?: WisOptions,
): number;
export function underprediction_quantile(
  observed: Vector,
  predicted: Matrix,
  quantile_level: Vector,
  options?: WisOptions,
): Float64Array;
export function underprediction_quantile(
  observed: unknown,
  predicted: unknown,
  quantile_level: Vector,
  options?: WisOptions,
): Scored {
  return scoreParts("underprediction_quantile", observed, predicted, quantile_level, options, UNDERPREDICTION);
}

/** The mean over intervals of the chosen `parts` of their scores. The median is an interval of width 0. */
function scoreParts(
  rule: string,
  observed: unknown,
  predicted: unknown,
  quantileLevel: unknown,
  options: WisOptions | undefined,
  parts: number,
): Scored {
  checkOptions(rule, options, ["count_median_twice", "weigh"]);
  const medianShare = readFlag(rule, "count_median_twice", options?.count_median_twice, false) ? 1 : 0.5;
  const weigh = readFlag(rule, "weigh", options?.weigh, true);
  const levels = readLevels(rule, quantileLevel);
  requireMirrors(levels);
  const t = levels.values;
  const intervals = (t.length >> 1) + (t.length % 2) * medianShare;
  return scoreQuantiles(
    levels,
    observed,
    predicted,
    (y, q, at) => sumOfParts(y, q, at, t, parts, weigh, medianShare) / intervals,
    { sumsDistances: true },
  );
}

function sumOfParts(
  y: number,
  q: Float64Array,
  at: number,
  t: Float64Array,
  parts: number,
  weigh: boolean,
  medianShare: number,
): number {
  let total = 0;
  for (let low = 0, high = t.length - 1; low <= high; low++, high--) {
    const lower = q[at + low];
    const upper = q[at + high];
    if (Number.isNaN(lower) || Number.isNaN(upper)) return NaN;
    let score = 0;
    if (parts & DISPERSION) score += widthTerm(lower, upper, t[low], weigh);
    if (parts & OVERPREDICTION) score += missTerm(y, lower, t[low], weigh);
    if (parts & UNDERPREDICTION) score += missTerm(upper, y, t[low], weigh);
    total += low === high ? medianShare * score : score;
  }
  return total;
}
