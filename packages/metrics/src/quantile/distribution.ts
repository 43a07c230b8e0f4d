import { countBelow } from "../sample/summaries.js";
import { logNormalTail } from "../special/mills.js";
import { normalCdf, normalDensity, normalQuantile } from "../special/normal.js";
import { hermite, inverseHermite, monotoneSlopes } from "./spline.js";
import { HUB_TIE, type Steps, stepsOf } from "./steps.js";

/** A distribution that passes through a forecast's quantiles. Each method gives NaN for NaN. */
export interface QuantileDistribution {
  /** The distinct quantiles, lowest first. The cdf is smooth between them, and can jump only at them. */
  readonly knots: Float64Array;
  /** P(X <= x). */
  cdf(x: number): number;
  /** P(X = x). */
  mass(x: number): number;
  /** For x at or outside the outer knots, the log of the probability that lies further out. It does not underflow. */
  logBeyond(x: number): number;
  /** The least x with P(X <= x) >= p. At 0 and 1 it is the end of the support, which is infinite under a normal tail. */
  quantile(p: number): number;
}

/** Slopes are held below this, so that they stay finite between knots as close as 0 and 1e-320. */
const STEEPEST = 1e300;

/** A normal tail that holds `weight` Φ(z - d / sd) further than d beyond the outer knot. */
class Tail {
  readonly weight: number;
  readonly z: number;
  readonly sd: number;

  /** `outer` and `inner` are the tail's probabilities beyond the two outer knots, which lie `width` apart. */
  constructor(weight: number, outer: number, inner: number, width: number) {
    this.weight = weight;
    this.z = normalQuantile(outer / weight);
    this.sd = width / (normalQuantile(inner / weight) - this.z);
  }

  beyond(distance: number): number {
    return this.weight * normalCdf(this.z - distance / this.sd);
  }

  logBeyond(distance: number): number {
    return Math.log(this.weight) + logNormalTail(distance / this.sd - this.z);
  }

  distanceAt(probability: number): number {
    if (probability === 0) return Number.POSITIVE_INFINITY;
    return Math.max(0, this.sd * (this.z - normalQuantile(probability / this.weight)));
  }

  densityAtKnot(): number {
    return Math.min(STEEPEST, (this.weight * normalDensity(this.z)) / this.sd);
  }
}

// A class, so that the millions of calls of a pool all reach one compiled `cdf`.
class SplineDistribution implements QuantileDistribution {
  readonly knots: Float64Array;
  private readonly below: Float64Array;
  private readonly atOrBelow: Float64Array;
  /** For each segment, its slopes at both ends over its secant. */
  private readonly alphas: Float64Array;
  private readonly betas: Float64Array;
  private readonly lower: Tail | undefined;
  private readonly upper: Tail | undefined;

  constructor({ knots, below, atOrBelow }: Steps) {
    const last = knots.length - 1;
    this.knots = knots;
    this.below = below;
    this.atOrBelow = atOrBelow;
    this.alphas = new Float64Array(last);
    this.betas = new Float64Array(last);
    if (last < 2) return;
    let continuous = 1;
    for (let k = 0; k <= last; k++) continuous -= atOrBelow[k] - below[k];
    if (below[0] > 0) this.lower = new Tail(continuous, below[0], below[1], knots[1] - knots[0]);
    if (atOrBelow[last] < 1)
      this.upper = new Tail(continuous, 1 - atOrBelow[last], 1 - atOrBelow[last - 1], knots[last] - knots[last - 1]);
    const secants = this.alphas.map((_, k) =>
      Math.min(STEEPEST, (below[k + 1] - atOrBelow[k]) / (knots[k + 1] - knots[k])),
    );
    const slopes = monotoneSlopes(secants, this.lower?.densityAtKnot(), this.upper?.densityAtKnot());
    for (let k = 0; k < last; k++) {
      this.alphas[k] = slopes[k] / secants[k];
      this.betas[k] = slopes[k + 1] / secants[k];
    }
  }

  cdf(x: number): number {
    if (Number.isNaN(x)) return x;
    const { knots, below, atOrBelow } = this;
    const k = countBelow(x, knots, true) - 1;
    if (k < 0) return this.lower ? Math.min(below[0], this.lower.beyond(knots[0] - x)) : 0;
    if (x === knots[k]) return atOrBelow[k];
    if (k === knots.length - 1) return this.upper ? Math.max(atOrBelow[k], 1 - this.upper.beyond(x - knots[k])) : 1;
    const height = hermite((x - knots[k]) / (knots[k + 1] - knots[k]), this.alphas[k], this.betas[k]);
    return Math.min(below[k + 1], atOrBelow[k] + (below[k + 1] - atOrBelow[k]) * height);
  }

  mass(x: number): number {
    if (Number.isNaN(x)) return x;
    const k = countBelow(x, this.knots, false);
    return this.knots[k] === x ? this.atOrBelow[k] - this.below[k] : 0;
  }

  logBeyond(x: number): number {
    if (Number.isNaN(x)) return x;
    const { knots } = this;
    const log =
      x <= knots[0] ? this.lower?.logBeyond(knots[0] - x) : this.upper?.logBeyond(x - knots[knots.length - 1]);
    return log ?? Number.NEGATIVE_INFINITY;
  }

  quantile(p: number): number {
    if (!(p >= 0 && p <= 1)) return Number.NaN;
    const { knots, below, atOrBelow } = this;
    const k = countBelow(p, atOrBelow, false);
    if (k === knots.length) return knots[k - 1] + (this.upper?.distanceAt(1 - p) ?? 0);
    if (p >= below[k]) return knots[k];
    if (k === 0) return knots[0] - (this.lower?.distanceAt(p) ?? 0);
    const height = (p - atOrBelow[k - 1]) / (below[k] - atOrBelow[k - 1]);
    const t = inverseHermite(height, this.alphas[k - 1], this.betas[k - 1]);
    return Math.min(knots[k], knots[k - 1] + t * (knots[k] - knots[k - 1]));
  }
}

/**
 * The distribution that forecast hubs make of quantiles: atoms at tied values, a monotone cubic spline between the values,
 * and normal tails beyond them. One or two distinct values are only atoms. The levels must rise from 0 to 1 at most, and
 * the values must be finite and not fall; anything else throws a `RangeError`, so callers deal with such forecasts first.
 * Values that are less than `tie` apart are tied.
 */
export function distributionFromQuantiles(
  levels: Float64Array,
  values: Float64Array,
  tie = HUB_TIE,
): QuantileDistribution {
  if (values.length === 0 || values.length !== levels.length)
    throw new RangeError(
      `There are ${values.length} quantiles for ${levels.length} levels. Give one or more, and one for each.`,
    );
  for (let i = 0; i < values.length; i++) {
    const inOrder = i === 0 || (levels[i] > levels[i - 1] && values[i] >= values[i - 1]);
    if (inOrder && Number.isFinite(values[i]) && levels[i] >= 0 && levels[i] <= 1) continue;
    throw new RangeError(
      `The quantile at level ${levels[i]} is ${values[i]}. Give finite quantiles that do not fall, at rising levels from 0 to 1.`,
    );
  }
  return new SplineDistribution(stepsOf(levels, values, tie));
}
