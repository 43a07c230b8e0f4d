// The Cramér distance between two distributions: the integral of (F - G)². Against a point mass it is the CRPS.

import { gaussLegendre, gaussLegendreOfFour } from "../numeric/quadrature.js";
import type { QuantileDistribution } from "../quantile/distribution.js";
import { readThresholds, trapezoidWeights } from "../threshold/thresholds.js";

/** The distance between two sets of finite draws, each lowest first. It sums over their steps, so no terms cancel. */
export function cramerOfDraws(x: Float64Array, y: Float64Array): number {
  let [i, j, total] = [0, 0, 0];
  let last = Math.min(x[0], y[0]);
  while (i < x.length || j < y.length) {
    const gap = i / x.length - j / y.length;
    const next = j === y.length || (i < x.length && x[i] <= y[j]) ? x[i++] : y[j++];
    total += gap * gap * (next - last);
    last = next;
  }
  return total;
}

/**
 * The distance between cdfs that are given at the same rising thresholds, by the trapezoid rule of `crps_cdf`. With no
 * thresholds, each position has the weight 1, as in the ranked probability score.
 */
export function cramerAtThresholds(thresholds?: Float64Array): (f: Float64Array, g: Float64Array) => number {
  const weights = thresholds && trapezoidWeights("cramer", readThresholds("cramer", thresholds));
  return (f, g) => {
    let total = 0;
    for (let i = 0; i < f.length; i++) total += (weights ? weights[i] : 1) * (f[i] - g[i]) ** 2;
    return total;
  };
}

/** A distribution with the ends of panels, lowest first, in each of which its cdf is smooth enough for one rule. */
export interface Panelled {
  readonly distribution: QuantileDistribution;
  readonly ends: Float64Array;
}

/** A tail's panels end where these shares of it are left. What lies beyond the last is below the rounding error. */
const TAIL_SHARES = [0.05, 1e-5, 1e-13];

export function panelled(distribution: QuantileDistribution): Panelled {
  const { knots } = distribution;
  const lower = distribution.cdf(knots[0]) - distribution.mass(knots[0]);
  const upper = 1 - distribution.cdf(knots[knots.length - 1]);
  const levels = TAIL_SHARES.flatMap((share) => [lower * share, 1 - Math.max(upper * share, Number.EPSILON)]);
  return {
    distribution,
    ends: Float64Array.of(...knots, ...levels.map((level) => distribution.quantile(level))).sort(),
  };
}

type Pair = readonly [QuantileDistribution, QuantileDistribution];

function squaredGap(x: number, pair: Pair): number {
  return (pair[0].cdf(x) - pair[1].cdf(x)) ** 2;
}

/** Whether a panel lies in a normal tail. Elsewhere the cdf is a cubic or a constant. */
function isInTail({ distribution: { knots }, ends }: Panelled, from: number, to: number): boolean {
  return (to > ends[0] && to <= knots[0]) || (from >= knots[knots.length - 1] && from < ends[ends.length - 1]);
}

/** The distance between two distributions made of quantiles, by quadrature over the panels of both. */
export function cramerOfSplines(f: Panelled, g: Panelled): number {
  const pair: Pair = [f.distribution, g.distribution];
  const [x, y] = [f.ends, g.ends];
  let [i, j, total] = [0, 0, 0];
  let from = Math.min(x[0], y[0]);
  while (i < x.length || j < y.length) {
    const to = j === y.length || (i < x.length && x[i] <= y[j]) ? x[i++] : y[j++];
    if (to === from) continue;
    const rule = isInTail(f, from, to) || isInTail(g, from, to) ? gaussLegendre : gaussLegendreOfFour;
    total += rule(squaredGap, from, to, pair);
    from = to;
  }
  return total;
}
