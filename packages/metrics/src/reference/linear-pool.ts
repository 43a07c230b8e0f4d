// The linear pool of quantile forecasts: the quantiles of the mixture of the members' distributions.

import { logAdd } from "../numeric/arithmetic.js";
import { quantileFromGap } from "../numeric/root.js";
import { sortInPlace } from "../numeric/sort.js";
import { sum } from "../numeric/sum.js";
import { distributionFromQuantiles, type QuantileDistribution } from "../quantile/distribution.js";
import { countBelow } from "../sample/summaries.js";
import { BALANCE, type Combination } from "./averages.js";

class Mixture {
  /** `shares` are above 0 and sum to 1. `knots` are sorted, and include those of every part. */
  constructor(
    private readonly parts: readonly QuantileDistribution[],
    private readonly shares: Float64Array,
    private readonly knots: Float64Array,
  ) {}

  private cdf(x: number): number {
    let total = 0;
    for (let k = 0; k < this.parts.length; k++) total += this.shares[k] * this.parts[k].cdf(x);
    return total;
  }

  private mass(x: number): number {
    let total = 0;
    for (let k = 0; k < this.parts.length; k++) total += this.shares[k] * this.parts[k].mass(x);
    return total;
  }

  /** The least x with cdf(x) >= p, which is known to lie from `lowest` to `highest`. */
  quantile(p: number, lowest: number, highest: number): number {
    if (p === 1) return highest;
    const reached = p * (1 - BALANCE);
    if (lowest >= highest || this.cdf(lowest) >= reached) return lowest;
    // The cdf can jump only at a knot, so the knots are searched first, and an atom is found exactly.
    let [low, high] = [lowest, highest];
    let [first, end] = [countBelow(low, this.knots, true), countBelow(high, this.knots, false)];
    while (first < end) {
      const middle = (first + end) >> 1;
      if (this.cdf(this.knots[middle]) >= reached) [high, end] = [this.knots[middle], middle];
      else [low, first] = [this.knots[middle], middle + 1];
    }
    if (this.cdf(high) - this.mass(high) <= p * (1 + BALANCE)) return high;
    const gapAt = this.liesBetweenParts(p, low, high)
      ? (x: number): number => this.logRatioOfTails(x, low)
      : (x: number): number => this.cdf(x) - p;
    return quantileFromGap(gapAt, p, low, low, high);
  }

  /** Whether each part's knots lie on one side of the stretch, and the parts below it have the share p. */
  private liesBetweenParts(p: number, low: number, high: number): boolean {
    let below = 0;
    for (let k = 0; k < this.parts.length; k++) {
      const { knots } = this.parts[k];
      if (knots[knots.length - 1] <= low) below += this.shares[k];
      else if (knots[0] < high) return false;
    }
    return Math.abs(below - p) <= BALANCE * p;
  }

  /**
   * Between parts that are far apart, the cdf rounds to p over a long stretch. The quantile is then where the upper parts have
   * as much below x as the lower parts have above it, and logarithms can still tell where that is.
   */
  private logRatioOfTails(x: number, low: number): number {
    let [ofUpper, ofLower] = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
    this.parts.forEach((part, k) => {
      const log = Math.log(this.shares[k]) + part.logBeyond(x);
      if (part.knots[0] > low) ofUpper = logAdd(ofUpper, log);
      else ofLower = logAdd(ofLower, log);
    });
    return ofUpper === ofLower ? 0 : ofUpper - ofLower;
  }
}

/** Quantiles within 1e-6 of each other count as tied. In a case narrower than this, that would lose the members' shapes. */
const NARROW = 1e-4;

/** A power of two that stretches a narrow case to a width of about 1, and so changes no digit. It is 1 for any other case. */
function magnification(members: readonly Float64Array[]): number {
  const lowest = members.reduce((least, values) => Math.min(least, values[0]), Number.POSITIVE_INFINITY);
  const width = members.reduce((most, values) => Math.max(most, values[values.length - 1] - lowest), 0);
  return width > 0 && width < NARROW ? 2 ** Math.min(1000, Math.round(-Math.log2(width))) : 1;
}

/** The quantiles of the weighted mixture at the members' own levels. Each lies between the members' lowest and highest. */
export function poolOfQuantiles(levels: Float64Array, members: readonly Float64Array[]): Combination {
  const scale = magnification(members);
  const parts = members.map((values) =>
    distributionFromQuantiles(
      levels,
      values.map((value) => value * scale),
    ),
  );
  const quantiles = parts.map((part) => levels.map((level) => part.quantile(level)));
  const knots = Float64Array.from(parts.flatMap((part) => Array.from(part.knots)));
  sortInPlace(knots);
  return (weights, ensemble) => {
    const total = sum(weights);
    const used = [...parts.keys()].filter((k) => weights[k] > 0);
    const shares = Float64Array.from(used, (k) => weights[k] / total);
    const mixture = new Mixture(
      used.map((k) => parts[k]),
      shares,
      knots,
    );
    for (let j = 0; j < levels.length; j++) {
      let [lowest, highest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
      for (const k of used) {
        lowest = Math.min(lowest, quantiles[k][j]);
        highest = Math.max(highest, quantiles[k][j]);
      }
      ensemble[j] = mixture.quantile(levels[j], j > 0 ? Math.max(lowest, ensemble[j - 1]) : lowest, highest);
    }
    for (let j = 0; j < levels.length; j++) ensemble[j] /= scale;
  };
}
