import { readObservations, readRowPerObservation, scoreEach } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import { checkWidth } from "../input/rows.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { restoreDecimal } from "../numeric/single-precision.js";
import { linearCrps } from "./piecewise-linear.js";
import {
  type ChainOptions,
  type CrpsCdfOptions,
  chainedThresholds,
  gatherProbabilities,
  isLinear,
  isProbability,
  readThresholds,
  type Thresholds,
  trapezoidWeights,
} from "./thresholds.js";

/** The sum over thresholds x of weight(x) (P(Y <= x) - 1{y <= x})², with weights of 1 unless given. */
function weightedBrier(
  rule: string,
  observed: unknown,
  probabilities: unknown,
  { values, columns }: Thresholds,
  weights?: Float64Array,
): Scored {
  const observations = readObservations(rule, observed);
  const rows = readRowPerObservation(observations, probabilities);
  checkWidth(rule, "probabilities", rows, values.length, "threshold");
  // An observation of 0.7 is at the threshold 0.7, even if only one of the two was held in single precision.
  const limits = values.map(restoreDecimal);
  return scoreEach(observations, (given, row) => {
    const y = restoreDecimal(given);
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      const probability = rows.data[row * values.length + columns[i]];
      if (!isProbability(probability)) return Number.NaN;
      const error = probability - (y <= limits[i] ? 1 : 0);
      total += (weights ? weights[i] : 1) * error * error;
    }
    return total;
  });
}

function linearScores(
  rule: string,
  observed: unknown,
  probabilities: unknown,
  thresholds: Thresholds,
  options?: ChainOptions,
): Scored {
  const points = chainedThresholds(rule, thresholds, options);
  const observations = readObservations(rule, observed);
  const rows = readRowPerObservation(observations, probabilities);
  checkWidth(rule, "probabilities", rows, points.length, "threshold");
  const p = new Float64Array(points.length);
  const chain = options?.chain ?? ((y: number) => y);
  return scoreEach(observations, (y, row) =>
    gatherProbabilities(rows.data, row, thresholds, p) ? linearCrps(chain(y), p, points) : Number.NaN,
  );
}

/**
 * CRPS of the probabilities P(Y <= x) at some thresholds x, by the trapezoid rule (Unger 1985, equation 8). It covers
 * only the range of the thresholds. With `method: "linear"` it is the exact CRPS of the cdf that joins those points.
 */
export function crps_cdf(observed: Value, probabilities: Vector, thresholds: Vector, options?: CrpsCdfOptions): number;
export function crps_cdf(
  observed: Vector,
  probabilities: Matrix,
  thresholds: Vector,
  options?: CrpsCdfOptions,
): Float64Array;
export function crps_cdf(
  observed: unknown,
  probabilities: unknown,
  thresholds: Vector,
  options?: CrpsCdfOptions,
): Scored {
  checkOptions("crps_cdf", options, ["chain", "method"]);
  const sorted = readThresholds("crps_cdf", thresholds);
  if (isLinear("crps_cdf", options)) return linearScores("crps_cdf", observed, probabilities, sorted, options);
  return weightedBrier("crps_cdf", observed, probabilities, sorted, trapezoidWeights("crps_cdf", sorted, options));
}

/** Ranked probability score of the probabilities P(Y <= x): the sum of the thresholds' Brier scores, undivided. */
export function rps_cdf(observed: Value, probabilities: Vector, thresholds: Vector): number;
export function rps_cdf(observed: Vector, probabilities: Matrix, thresholds: Vector): Float64Array;
export function rps_cdf(observed: unknown, probabilities: unknown, thresholds: Vector, options?: unknown): Scored {
  checkOptions("rps_cdf", options);
  return weightedBrier("rps_cdf", observed, probabilities, readThresholds("rps_cdf", thresholds));
}
