import { checkOptions } from "../input/options.js";
import { checkWidth, isMatrix, readRows, singleRow } from "../input/rows.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { readVector } from "../input/vector.js";
import { expectedLinearCrps } from "./piecewise-linear.js";
import {
  type CrpsCdfOptions,
  chainedThresholds,
  gatherProbabilities,
  isLinear,
  readThresholds,
  type Thresholds,
  trapezoidWeights,
} from "./thresholds.js";

/** Applies a kernel to the probabilities of each forecast, in the order of the thresholds. */
function eachForecast(
  rule: string,
  probabilities: unknown,
  thresholds: Thresholds,
  kernel: (p: Float64Array) => number,
): Scored {
  const many = isMatrix(probabilities) || (Array.isArray(probabilities) && probabilities.length === 0);
  const rows = many
    ? readRows(rule, "probabilities", probabilities, "forecast")
    : singleRow(readVector(rule, "probabilities", probabilities));
  const p = new Float64Array(thresholds.values.length);
  checkWidth(rule, "probabilities", rows, p.length, "threshold");
  const scores = new Float64Array(rows.count).map((_, row) =>
    gatherProbabilities(rows.data, row, thresholds, p) ? kernel(p) : NaN,
  );
  return many ? scores : scores[0];
}

/** The sum over thresholds x of weight(x) P(Y <= x) P(Y > x), with weights of 1 unless given. */
function expectedBrier(rule: string, probabilities: unknown, thresholds: Thresholds, weights?: Float64Array): Scored {
  return eachForecast(rule, probabilities, thresholds, (p) => {
    let total = 0;
    for (let i = 0; i < p.length; i++) total += (weights ? weights[i] : 1) * Math.max(p[i] * (1 - p[i]), 0);
    return total;
  });
}

/** The mean of `crps_cdf` if the forecast is right (Unger 1985, equation 9). */
export function expected_crps_cdf(probabilities: Vector, thresholds: Vector, options?: CrpsCdfOptions): number;
export function expected_crps_cdf(probabilities: Matrix, thresholds: Vector, options?: CrpsCdfOptions): Float64Array;
export function expected_crps_cdf(probabilities: unknown, thresholds: Vector, options?: CrpsCdfOptions): Scored {
  const rule = "expected_crps_cdf";
  checkOptions(rule, options, ["chain", "method"]);
  const sorted = readThresholds(rule, thresholds);
  if (!isLinear(rule, options))
    return expectedBrier(rule, probabilities, sorted, trapezoidWeights(rule, sorted, options));
  const points = chainedThresholds(rule, sorted, options);
  return eachForecast(rule, probabilities, sorted, (p) => expectedLinearCrps(p, points));
}

/** The mean of `rps_cdf` if the forecast is right (Unger 1985, equation 2, summed over all the intervals). */
export function expected_rps_cdf(probabilities: Vector, thresholds: Vector): number;
export function expected_rps_cdf(probabilities: Matrix, thresholds: Vector): Float64Array;
export function expected_rps_cdf(probabilities: unknown, thresholds: Vector, options?: unknown): Scored {
  checkOptions("expected_rps_cdf", options);
  return expectedBrier("expected_rps_cdf", probabilities, readThresholds("expected_rps_cdf", thresholds));
}
