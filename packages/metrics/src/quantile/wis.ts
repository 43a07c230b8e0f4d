import { isContainer } from "../input/list.js";
import { checkOptions, readFlag } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { rescore } from "../numeric/overflow.js";
import { readQuantiles } from "./forecasts.js";
import { missTerm, sumOfTerms, widthTerm } from "./interval.js";
import { readLevels, requireMirrors } from "./levels.js";

export interface WisOptions {
  /** Weigh the median like a whole interval, not half of one. Default false. */
  count_median_twice?: boolean;
  /** Weigh each interval score by alpha / 2. Default true; false averages plain interval scores. */
  weigh?: boolean;
}

/** The WIS of each forecast, and its three parts. */
export type WisParts = Record<"wis" | "dispersion" | "overprediction" | "underprediction", Float64Array>;

/**
 * Weighted interval score (Bracher, Ray, Gneiting and Reich 2021): the mean quantile score, and the sum of dispersion,
 * overprediction and underprediction. Every level t needs its mirror 1 - t.
 */
export function wis(observed: Value, predicted: Vector, quantile_level: Vector, options?: WisOptions): number;
export function wis(observed: Vector, predicted: Matrix, quantile_level: Vector, options?: WisOptions): Float64Array;
export function wis(observed: unknown, predicted: unknown, quantile_level: Vector, options?: WisOptions): Scored {
  return scorePart("wis", "wis", observed, predicted, quantile_level, options);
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
  return scorePart("dispersion_quantile", "dispersion", observed, predicted, quantile_level, options);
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
  return scorePart("overprediction_quantile", "overprediction", observed, predicted, quantile_level, options);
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
  return scorePart("underprediction_quantile", "underprediction", observed, predicted, quantile_level, options);
}

function scorePart(
  rule: string,
  part: keyof WisParts,
  observed: unknown,
  predicted: unknown,
  quantileLevel: unknown,
  options: WisOptions | undefined,
): Scored {
  const scores = wisParts(rule, observed, predicted, quantileLevel, options)[part];
  return isContainer(observed) ? scores : scores[0];
}

/** How the intervals of a forecast count. */
interface Weighing {
  readonly levels: Float64Array;
  readonly weigh: boolean;
  /** The share of an interval for which the median counts. */
  readonly medianShare: number;
}

/** The WIS and its parts, from one pass over the quantiles. `rule` names the caller in messages. */
export function wisParts(
  rule: string,
  observed: unknown,
  predicted: unknown,
  quantileLevel: unknown,
  options?: WisOptions,
): WisParts {
  checkOptions(rule, options, ["count_median_twice", "weigh"]);
  const medianShare = readFlag(rule, "count_median_twice", options?.count_median_twice, false) ? 1 : 0.5;
  const weigh = readFlag(rule, "weigh", options?.weigh, true);
  const levels = readLevels(rule, quantileLevel);
  requireMirrors(levels);
  const { observations, q } = readQuantiles(levels, observed, predicted);
  const weighing = { levels: levels.values, weigh, medianShare };
  const parts = averageIntervals(observations.values, q, weighing);
  const width = levels.values.length;
  for (let row = 0; row < parts.wis.length; row++) {
    if (Number.isFinite(parts.wis[row])) continue;
    for (const [part, scores] of Object.entries(parts) as [keyof WisParts, Float64Array][]) {
      if (Number.isFinite(scores[row])) continue;
      const alone = (y: number, own: Float64Array): number =>
        averageIntervals(Float64Array.of(y), own, weighing)[part][0];
      scores[row] = rescore(scores[row], observations.values[row], q.subarray(row * width, (row + 1) * width), alone);
    }
  }
  return parts;
}

/** The means over each forecast's intervals of the terms of their scores. The median is an interval of width 0. */
function averageIntervals(observed: Float64Array, q: Float64Array, { levels, weigh, medianShare }: Weighing): WisParts {
  const [count, width] = [observed.length, levels.length];
  const intervals = (width >> 1) + (width % 2) * medianShare;
  const wis = new Float64Array(count);
  const dispersion = new Float64Array(count);
  const overprediction = new Float64Array(count);
  const underprediction = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    const y = observed[row];
    let total = 0;
    let widths = 0;
    let above = 0;
    let below = 0;
    let missing = Number.isNaN(y);
    for (let low = 0, high = width - 1; low <= high; low++, high--) {
      const lower = q[row * width + low];
      const upper = q[row * width + high];
      const share = low === high ? medianShare : 1;
      if (Number.isNaN(lower) || Number.isNaN(upper)) missing = true;
      const spread = widthTerm(lower, upper, levels[low], weigh);
      const over = missTerm(y, lower, levels[low], weigh);
      const under = missTerm(upper, y, levels[low], weigh);
      total += share * sumOfTerms(spread, over, under);
      widths += spread;
      above += share * over;
      below += share * under;
    }
    const divisor = missing ? NaN : intervals;
    wis[row] = total / divisor;
    dispersion[row] = widths / divisor;
    overprediction[row] = above / divisor;
    underprediction[row] = below / divisor;
  }
  return { wis, dispersion, overprediction, underprediction };
}
