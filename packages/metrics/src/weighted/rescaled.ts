// Vertically rescaled scores (Allen, Ginsbourger and Ziegel 2023). Each draw counts with the weight of its outcome, and
// those weights are not brought to a total of 1, so the score also judges how likely the outcomes of interest were.

import { normaliseWeights } from "../input/weights.js";
import type { Distance } from "../multivariate/distance.js";
import { gaussianLikeness } from "../multivariate/gaussian-kernel.js";
import { rescoreJoint, timesPowerOfTwo } from "../numeric/overflow.js";
import { sum } from "../numeric/sum.js";
import { fairFactor } from "../sample/fair.js";

/** One forecast under a weight function w, with only the draws at which w is above 0. */
interface Reweighted {
  readonly y: Float64Array;
  readonly x: Float64Array;
  readonly centre: Float64Array;
  /** w(y). */
  readonly outcome: number;
  /** w(x) for each draw. */
  readonly weights: Float64Array;
  /** w(x) times each draw's share of the forecast. */
  readonly masses: Float64Array;
  /** E w(X) - w(y). */
  readonly surplus: number;
  /** For the fair form, the `fairFactor` of all the draws. */
  readonly fair?: number;
}

/** The vertically rescaled form of a score. */
export interface Rescaling {
  /** Doubling all values multiplies the score by 2 to this power. It is 0 if the score is bounded. */
  readonly degree: number;
  score(forecast: Reweighted): number;
}

/**
 * E[ρ(X, y) w(X) w(y)] - E[ρ(X, X') w(X) w(X')] / 2 + (E[ρ(X, c) w(X)] - ρ(y, c) w(y)) (E w(X) - w(y)), with the centre c.
 * That is itself a score from a distance, and its fair form corrects the spread in that distance.
 */
export function rescalingOf({ degree, between, halfSpread }: Distance): Rescaling {
  const score = ({ y, x, centre, outcome, weights, masses, surplus, fair }: Reweighted): number => {
    let error = 0;
    let fromCentre = outcome === 0 ? 0 : -outcome * between(y, 0, centre);
    let spreadOfWeights = 0;
    for (let k = 0; k < masses.length; k++) {
      if (outcome !== 0) error += outcome * masses[k] * between(x, k * y.length, y);
      const own = masses[k] * between(x, k * y.length, centre);
      fromCentre += own;
      spreadOfWeights += own * (weights[k] - outcome - surplus);
    }
    // The score grows without bound with any one draw that has weight, and with the observation.
    if (fair === undefined && (error === Infinity || Math.abs(fromCentre) === Infinity)) return Infinity;
    const shares = masses.slice();
    const spread = normaliseWeights(shares) ? sum(masses) ** 2 * halfSpread(y.length, x, shares) : 0;
    // It is a squared length, which only rounding can make negative.
    const plain = Math.max(error - spread + fromCentre * surplus, 0);
    return fair === undefined ? plain : plain - (fair - 1) * (spread + spreadOfWeights);
  };
  return { degree, score };
}

/** E[k(X, X') w(X) w(X')] / 2 - E[k(X, y) w(X) w(y)]. A bounded kernel needs no centre. */
export const GAUSSIAN_RESCALING: Rescaling = {
  degree: 0,
  score: ({ y, x, masses, outcome, fair }) => gaussianLikeness(y, x, masses, outcome, fair),
};

/** How a call rescales its forecasts. */
export interface RescalingCall {
  readonly rescaling: Rescaling;
  readonly fair: boolean;
  readonly centre: Float64Array;
}

/** Scores the arguments of a `JointKernel`, given the weight of the observation and that of each draw. It overwrites `x`. */
export function rescaledScore(
  { rescaling, fair, centre }: RescalingCall,
  y: Float64Array,
  x: Float64Array,
  shares: Float64Array,
  outcomeWeight: number,
  drawWeights: Float64Array,
): number {
  const d = y.length;
  const largest = drawWeights.reduce((most, weight) => Math.max(most, weight), outcomeWeight);
  if (!Number.isFinite(largest)) return NaN;
  // The score has products of two weights, so they are brought near 1, and their size is put back at the end.
  const exponent = largest === 0 ? 0 : Math.round(Math.log2(largest));
  const outcome = timesPowerOfTwo(outcomeWeight, -exponent);
  const [weights, masses] = [new Float64Array(shares.length), new Float64Array(shares.length)];
  let count = 0;
  let surplus = 0;
  for (let k = 0; k < shares.length; k++) {
    const weight = timesPowerOfTwo(drawWeights[k], -exponent);
    // A sum of differences is exactly 0 where all weights agree, so a distant centre then costs no digits.
    surplus += shares[k] * (weight - outcome);
    weights[count] = weight;
    masses[count] = weight * shares[k];
    if (masses[count] !== 0) x.copyWithin(count++ * d, k * d, (k + 1) * d);
  }
  const weighting = { outcome, surplus, weights, masses: masses.subarray(0, count) };
  const factor = fair ? fairFactor(shares) : undefined;
  if (Number.isNaN(factor)) return NaN;
  const scoreAt = (...points: Float64Array[]): number =>
    rescaling.score({ ...weighting, y: points[0], x: points[1], centre: points[2], fair: factor });
  const points = [y, x.subarray(0, count * d), centre];
  const score = scoreAt(...points);
  return Number.isFinite(score) || rescaling.degree === 0
    ? timesPowerOfTwo(score, 2 * exponent)
    : rescoreJoint(rescaling.degree, points, scoreAt, 2 * exponent);
}
