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
  /**
   * For an interval that is not central: the quantile level of its lower end, for all forecasts or for each. The upper
   * end is `interval_range` percent above it.
   */
  lower_level?: number | Vector;
}

export interface IntervalCoverageOptions {
  /** The central interval, in percent. Default 50. */
  interval_range?: number;
}

/** The width of an interval whose lower end is at level t, times t if weighed. */
export function widthTerm(lower: number, upper: number, t: number, weigh: boolean): number {
  const width = lower === upper ? 0 : upper - lower;
  if (!weigh) return width;
  return t > 0 ? t * width : weighted(t, width);
}

/** The penalty for `high` lying above `low`: the distance over t, or the distance itself if weighed. */
export function missTerm(low: number, high: number, t: number, weigh: boolean): number {
  if (high <= low) return 0;
  return weigh ? high - low : (high - low) / t;
}

/**
 * A score from its width and its two misses. Ends that cross at infinity have a width of minus infinity, but then a miss is
 * infinite too, and outweighs it.
 */
export function sumOfTerms(width: number, above: number, below: number): number {
  return above + below === Infinity ? Infinity : width + above + below;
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

/** The probabilities below and above each interval. A central one has `central` on both sides. */
function readTails(rule: string, central: Float64Array, level: unknown, weigh: boolean): [Float64Array, Float64Array] {
  if (level === undefined) return [central, central];
  if (weigh) throw new RangeError(`${rule}: weigh is for central intervals. Leave out weigh or lower_level.`);
  const below = readPerForecast(rule, "lower_level", level, central.length).map(restoreDecimal);
  const above = below.map((own, i) => {
    const rest = 2 * central[i] - own;
    // Levels are equal when they agree to 9 decimals, so an upper end this close to level 1 is at it.
    if (own >= 0 && rest > -5e-10) return rest < 5e-10 ? 0 : rest;
    const fix = `Give a level from 0 to ${2 * central[i]}, so that the interval ends at or below level 1.`;
    throw new RangeError(mistake(rule, "lower_level", own, fix));
  });
  return [below, above];
}

/**
 * Interval score of a central interval, (u - l) + (2 / alpha) max(l - y, 0) + (2 / alpha) max(y - u, 0), where
 * alpha = 1 - interval_range / 100 (Gneiting and Raftery 2007). With `lower_level`, each miss is divided by the
 * probability of its own tail in place of alpha / 2.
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
  checkOptions(rule, options, ["weigh", "lower_level"]);
  const weigh = readFlag(rule, "weigh", options?.weigh, false);
  const observations = readObservations(rule, observed);
  const l = readValuePerObservation(observations, "lower", lower);
  const u = readValuePerObservation(observations, "upper", upper);
  const t = readPerForecast(rule, "interval_range", interval_range, l.length).map((range) => lowerLevel(rule, range));
  const [below, above] = readTails(rule, t, options?.lower_level, weigh);
  return scoreEach(observations, (y, i) => {
    const score = intervalScore(y, l[i], u[i], below[i], above[i], weigh);
    if (Number.isFinite(score)) return score;
    return rescoreInterval(score, y, Float64Array.of(l[i], u[i]), below[i], above[i], weigh);
  });
}

function intervalScore(y: number, lower: number, upper: number, below: number, above: number, weigh: boolean): number {
  if (Number.isNaN(lower) || Number.isNaN(upper)) return NaN;
  const width = widthTerm(lower, upper, below, weigh);
  return sumOfTerms(width, missTerm(y, lower, below, weigh), missTerm(upper, y, above, weigh));
}

function rescoreInterval(
  failed: number,
  y: number,
  ends: Float64Array,
  below: number,
  above: number,
  weigh: boolean,
): number {
  return rescore(failed, y, ends, (smallY, [lower, upper]) => intervalScore(smallY, lower, upper, below, above, weigh));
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
