import { checkOptions } from "../input/options.js";
import { checkWidth, isMatrix, readRows, singleRow } from "../input/rows.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { readVector } from "../input/vector.js";
import { type ChainOptions, isProbability, readThresholds, type Thresholds, trapezoidWeights } from "./thresholds.js";

/** The sum over thresholds x of weight(x) P(Y <= x) P(Y > x), with weights of 1 unless given. */
function expectedBrier(rule: string, probabilities: unknown, { columns }: Thresholds, weights?: Float64Array): Scored {
  const many = isMatrix(probabilities) || (Array.isArray(probabilities) && probabilities.length === 0);
  const rows = many
    ? readRows(rule, "probabilities", probabilities, "forecast")
    : singleRow(readVector(rule, "probabilities", probabilities));
  checkWidth(rule, "probabilities", rows, columns.length, "threshold");
  const scores = new Float64Array(rows.count).map((_, row) => {
    let total = 0;
    for (let i = 0; i < columns.length; i++) {
      const probability = rows.data[row * columns.length + columns[i]];
      if (!isProbability(probability)) return NaN;
      total += (weights ? weights[i] : 1) * Math.max(probability * (1 - probability), 0);
    }
    return total;
  });
  return many ? scores : scores[0];
}

/** The mean of `crps_cdf` if the forecast is right (Unger 1985, equation 9). */
export function expected_crps_cdf(probabilities: Vector, thresholds: Vector, options?: ChainOptions): number;
export function expected_crps_cdf(probabilities: Matrix, thresholds: Vector, options?: ChainOptions): Float64Array;
export function expected_crps_cdf(probabilities: unknown, thresholds: Vector, options?: ChainOptions): Scored {
  const rule = "expected_crps_cdf";
  checkOptions(rule, options, ["chain"]);
  const sorted = readThresholds(rule, thresholds);
  return expectedBrier(rule, probabilities, sorted, trapezoidWeights(rule, sorted, options));
}

/** The mean of `rps_cdf` if the forecast is right (Unger 1985, equation 2, summed over all the intervals). */
export function expected_rps_cdf(probabilities: Vector, thresholds: Vector): number;
export function expected_rps_cdf(probabilities: Matrix, thresholds: Vector): Float64Array;
export function expected_rps_cdf(probabilities: unknown, thresholds: Vector, options?: unknown): Scored {
  checkOptions("expected_rps_cdf", options);
  return expectedBrier("expected_rps_cdf", probabilities, readThresholds("expected_rps_cdf", thresholds));
}
