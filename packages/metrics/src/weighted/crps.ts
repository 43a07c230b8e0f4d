import { readObservations } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { normaliseWeights } from "../input/weights.js";
import { sortPositions } from "../numeric/sort.js";
import { crps } from "../sample/crps.js";
import { type DrawWeightOptions, type SampleKernel, scoreSamples } from "../sample/forecasts.js";
import {
  clamp,
  isInside,
  type RegionOptions,
  readChained,
  readFunction,
  readOutcomeWeight,
  readRegion,
} from "./region.js";

export interface ThresholdWeightOptions extends RegionOptions, DrawWeightOptions {
  /** In place of the bounds: an antiderivative of the weight that each threshold gets. */
  chain?: (x: number) => number;
}

export interface OutcomeWeightOptions extends RegionOptions, DrawWeightOptions {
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
  checkOptions(rule, options, ["lower", "upper", "chain", "weights"]);
  const observations = readObservations(rule, observed);
  const given = readFunction(rule, "chain", options?.chain, options);
  const region = readRegion(rule, options, observations.values.length, "observation");
  const chain = (x: number, row: number): number => (given ? readChained(rule, given(x)) : clamp(region, row, x));
  const kernel: SampleKernel = (y, x, w, row) => {
    const chained = chain(y, row);
    let ascending = true;
    for (let i = 0; i < x.length; i++) {
      x[i] = chain(x[i], row);
      if (i > 0 && x[i] < x[i - 1]) ascending = false;
    }
    if (Number.isNaN(chained) || x.includes(NaN)) return NaN;
    return ascending ? crps(chained, x, w, false) : unsortedCrps(chained, x, w);
  };
  return scoreSamples(observations, predicted, kernel, options?.weights);
}

/** Rounding can make even an increasing chain swap two draws. */
function unsortedCrps(y: number, x: Float64Array, w: Float64Array | undefined): number {
  const positions = x.map((_, i) => i);
  sortPositions(positions, x, (i) => w?.[i] ?? 1);
  const ordered = (values: Float64Array): Float64Array => positions.map((i) => values[i]);
  return crps(y, ordered(x), w && ordered(w), false);
}

/**
 * Outcome-weighted CRPS (Holzmann and Klar 2017): w(y) times the CRPS of the draws weighted by w, which by default is
 * 1{lower < x < upper}. It is 0 where w(y) is, and otherwise NaN if no draw has weight.
 */
export function owcrps_sample(observed: Value, predicted: Vector, options?: OutcomeWeightOptions): number;
export function owcrps_sample(observed: Vector, predicted: Matrix, options?: OutcomeWeightOptions): Float64Array;
export function owcrps_sample(observed: unknown, predicted: unknown, options?: OutcomeWeightOptions): Scored {
  const rule = "owcrps_sample";
  checkOptions(rule, options, ["lower", "upper", "weight", "weights"]);
  const observations = readObservations(rule, observed);
  const given = readFunction(rule, "weight", options?.weight, options);
  const region = readRegion(rule, options, observations.values.length, "observation");
  const weight = (x: number, row: number): number =>
    given ? readOutcomeWeight(rule, given(x)) : Number(isInside(region, row, x));
  let products = new Float64Array(0);
  const kernel: SampleKernel = (y, x, w, row) => {
    const outcome = weight(y, row);
    if (outcome === 0) return 0;
    if (products.length < x.length) products = new Float64Array(x.length);
    let count = 0;
    for (let i = 0; i < x.length; i++) {
      products[count] = weight(x[i], row) * (w ? w[i] : 1);
      if (products[count] !== 0) x[count++] = x[i];
    }
    const kept = products.subarray(0, count);
    return normaliseWeights(kept) ? outcome * crps(y, x.subarray(0, count), kept, false) : NaN;
  };
  return scoreSamples(observations, predicted, kernel, options?.weights);
}
