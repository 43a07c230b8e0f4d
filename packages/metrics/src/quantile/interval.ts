import { mistake } from "../input/describe.js";
import { readObservations, readValuePerObservation, scoreEach } from "../input/forecasts.js";
import { checkOptions, readFlag } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { readPerForecast } from "../input/vector.js";
import { weighted } from "../numeric/arithmetic.js";
import { rescore } from "../numeric/overflow.js";
import { restoreDecimal } from "../numeric/single-precision.js";
import { scoreQuantiles } from "./forecasts.js";
import { readLevels, requireLevel } from "./levels.js";

export interface IntervalScoreOptions {
  /** Multiply by alpha / 2, as WIS does. Default false. */
  weigh?: boolean;
}

export interface IntervalCoverageOptions {
  /** The central interval, in percent. Default 50. */
  interval_range?: number;
}

/** The width of an interval whose lower end is at level t, times t if weighed. */
export function widthTerm(lower: number, upper: number, t: number, weigh: boolean): number {
  const width = lower === upper ? 0 : upper - lower;
  return weigh ? weighted(t, width) : width;
}

/** The penalty for `high` lying above `low`: the distance over t, or the distance itself if weighed. */
export function missTerm(low: number, high: number, t: number, weigh: boolean): number {
  if (high <= low) return 0;
  return weigh ? high - low : (high - low) / t;
}

/** The level of the lower end of a central interval, which is alpha / 2. */
function lowerLevel(rule: string, range: unknown): number {
  if (typeof range === "number" && (range === 0 || (range >= 1 && range <= 100)))
    return (100 - restoreDecimal(range)) / 200;
  const Refusal = typeof range === "number" ? RangeError : TypeError;
  throw new Refusal(
    mistake(rule, "interval_range", range, "Give a percentage up to 100, not a fraction: 90 for the 90% interval."),
  );
}

/**
 * Interval score of a central interval, (u - l) + (2 / alpha) max(l - y, 0) + (2 / alpha) max(y - u, 0), where
 * alpha = 1 - interval_range / 100 (Gneiting and Raftery 2007).
 */
export function interval_score(
  observed: Value,
  lower: Value,
  upper: Value,
  interval_range: number,
  options?: IntervalScoreOptions,
): number;
export function interval_score(
  observed: Vector,
  lower: Vector,
  upper: Vector,
  interval_range: number | Vector,
  options?: IntervalScoreOptions,
): Float64Array;
export function interval_score(
  observed: unknown,
  lower: unknown,
  upper: unknown,
  interval_range: unknown,
  options?: IntervalScoreOptions,
): Scored {
  const rule = "interval_score";
  checkOptions(rule, options, ["weigh"]);
  const weigh = readFlag(rule, "weigh", options?.weigh, false);
  const observations = readObservations(rule, observed);
  const l = readValuePerObservation(observations, "lower", lower);
  const u = readValuePerObservation(observations, "upper", upper);
  const t = readPerForecast(rule, "interval_range", interval_range, l.length).map((range) => lowerLevel(rule, range));
  return scoreEach(observations, (y, i) => {
    const score = intervalScore(y, l[i], u[i], t[i], weigh);
    return Number.isFinite(score) ? score : rescoreInterval(score, y, Float64Array.of(l[i], u[i]), t[i], weigh);
  });
}

function intervalScore(y: number, lower: number, upper: number, t: number, weigh: boolean): number {
  return widthTerm(lower, upper, t, weigh) + missTerm(y, lower, t, weigh) + missTerm(upper, y, t, weigh);
}

function rescoreInterval(failed: number, y: number, ends: Float64Array, t: number, weigh: boolean): number {
  return rescore(failed, y, ends, (smallY, [lower, upper]) => intervalScore(smallY, lower, upper, t, weigh));
}

/** 1 if the central interval holds the observation, both ends included, else 0. */
export function interval_coverage(
  observed: Value,
  predicted: Vector,
  quantile_level: Vector,
  options?: IntervalCoverageOptions,
): number;
export function interval_coverage(
  observed: Vector,
  predicted: Matrix,
  quantile_level: Vector,
  options?: IntervalCoverageOptions,
): Float64Array;
export function interval_coverage(
  observed: unknown,
  predicted: unknown,
  quantile_level: Vector,
  options?: IntervalCoverageOptions,
): Scored {
  const rule = "interval_coverage";
  checkOptions(rule, options, ["interval_range"]);
  const { interval_range = 50 } = options ?? {};
  const t = lowerLevel(rule, interval_range);
  const levels = readLevels(rule, quantile_level);
  const fix = `The ${interval_range}% interval ends there: add it, or choose another interval_range.`;
  const lower = requireLevel(levels, t, fix);
  const upper = requireLevel(levels, 1 - t, fix);
  return scoreQuantiles(levels, observed, predicted, (y, q, at) => {
    if (Number.isNaN(q[at + lower]) || Number.isNaN(q[at + upper])) return NaN;
    return q[at + lower] <= y && y <= q[at + upper] ? 1 : 0;
  });
}
