import { readObservations } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { normaliseWeights } from "../input/weights.js";
import type { Distance } from "../multivariate/distance.js";
import { chainedCrps, crps, halfSpreadByOrder } from "../sample/crps.js";
import { type FairOptions, readFair } from "../sample/fair.js";
import { type SampleKernel, scoreSamples } from "../sample/forecasts.js";
import { OUTCOME_OPTIONS, type OutcomeOptions, readCentres, readOutcomeForm, reweighOverflow } from "./outcome.js";
import { clamp, isInside, type RegionOptions, readChained, readFunction, readRegion } from "./region.js";
import { rescaledScore, rescalingOf } from "./rescaled.js";

export interface ThresholdWeightOptions extends RegionOptions, FairOptions {
  /** In place of the bounds: an antiderivative of the weight that each threshold gets. */
  chain?: (x: number) => number;
}

export interface OutcomeWeightOptions extends OutcomeOptions {
  /** In place of the bounds: the weight of an outcome, 0 or more. */
  weight?: (x: number) => number | boolean;
}

/**
 * Threshold-weighted CRPS (Gneiting and Ranjan 2011): the CRPS once y and the draws have passed through the chain,
 * which by default clamps them to [lower, upper].
 */
export function twcrps_sample(observed: Value, predicted: Vector, options?: ThresholdWeightOptions): number;
export function twcrps_sample(observed: Vector, predicted: Matrix, options?: ThresholdWeightOptions): Float64Array;
export function twcrps_sample(observed: unknown, predicted: unknown, options?: ThresholdWeightOptions): Scored {
  const rule = "twcrps_sample";
  checkOptions(rule, options, ["lower", "upper", "chain", "weights", "method"]);
  const fair = readFair(rule, options);
  const observations = readObservations(rule, observed);
  const given = readFunction(rule, "chain", options?.chain, options);
  const region = readRegion(rule, options, observations.values.length, "observation");
  const chain = (x: number, row: number): number => (given ? readChained(rule, given(x)) : clamp(region, row, x));
  const kernel: SampleKernel = (y, x, w, row) => chainedCrps(chain, row, y, x, w, fair);
  return scoreSamples(observations, predicted, kernel, options?.weights);
}

/**
 * Outcome-weighted CRPS (Holzmann and Klar 2017): w(y) times the CRPS of the draws weighted by w, which by default is
 * 1{lower < x < upper}. It is 0 where w(y) is, and otherwise NaN if no draw has weight. With `rescale`, it is the
 * vertically rescaled CRPS (Allen, Ginsbourger and Ziegel 2023).
 */
export function owcrps_sample(observed: Value, predicted: Vector, options?: OutcomeWeightOptions): number;
export function owcrps_sample(observed: Vector, predicted: Matrix, options?: OutcomeWeightOptions): Float64Array;
export function owcrps_sample(observed: unknown, predicted: unknown, options?: OutcomeWeightOptions): Scored {
  const rule = "owcrps_sample";
  checkOptions(rule, options, [...OUTCOME_OPTIONS, "centre"]);
  const { fair, rescale, readWeight } = readOutcomeForm(rule, options);
  const observations = readObservations(rule, observed);
  const given = readFunction(rule, "weight", options?.weight, options);
  const region = readRegion(rule, options, observations.values.length, "observation");
  const weight = (x: number, row: number): number => (given ? readWeight(given(x)) : Number(isInside(region, row, x)));
  const kernel = rescale
    ? rescaledKernel(weight, readCentres(rule, options, observations.values.length, "observation"), fair)
    : conditionalKernel(weight, fair);
  return scoreSamples(observations, predicted, kernel, options?.weights);
}

type Weight = (x: number, row: number) => number;

function conditionalKernel(weight: Weight, fair: boolean): SampleKernel {
  let products = new Float64Array(0);
  return (y, x, w, row) => {
    const outcome = weight(y, row);
    if (outcome === 0) return 0;
    if (products.length < x.length) products = new Float64Array(x.length);
    let count = 0;
    for (let i = 0; i < x.length; i++) {
      products[count] = weight(x[i], row) * (w ? w[i] : 1);
      if (products[count] !== 0) x[count++] = x[i];
    }
    const kept = products.subarray(0, count);
    if (!normaliseWeights(kept)) return NaN;
    const draws = x.subarray(0, count);
    const score = crps(y, draws, kept, fair);
    if (Number.isFinite(score)) return outcome * score;
    return reweighOverflow(score, outcome, 1, [Float64Array.of(y), draws], ([at], small) =>
      crps(at, small, kept, fair),
    );
  };
}

/** The distance on a line, for draws that ascend. */
const ON_A_LINE: Distance = {
  degree: 1,
  between: (x, start, point) => Math.abs(x[start] - point[0]),
  halfSpread: (_, x, w) => halfSpreadByOrder(x, w),
};

function rescaledKernel(weight: Weight, centres: Float64Array, fair: boolean): SampleKernel {
  const rescaling = rescalingOf(ON_A_LINE);
  return (y, x, w, row) => {
    const call = { rescaling, fair, centre: centres.subarray(row, row + 1) };
    const shares = w ?? new Float64Array(x.length).fill(1 / x.length);
    const weights = x.map((draw) => weight(draw, row));
    return rescaledScore(call, Float64Array.of(y), x, shares, weight(y, row), weights);
  };
}
