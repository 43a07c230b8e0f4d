import { mistake } from "../input/describe.js";
import { readObservations } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { readPerForecast } from "../input/vector.js";
import { restoreDecimal } from "../numeric/single-precision.js";
import { chainedCrps } from "./crps.js";
import { type FairOptions, readFair } from "./fair.js";
import { type SampleKernel, scoreSamples } from "./forecasts.js";

export interface BrierSampleOptions extends FairOptions {
  /** The event is a value above this: one number for all forecasts, or one for each. */
  threshold: number | Vector;
}

/**
 * Brier score of the share of draws above a threshold, (P(X > t) - 1{y > t})². With i of m draws above it, the fair form
 * (Ferro 2014) subtracts i (m - i) / (m² (m - 1)).
 */
export function brier_sample(observed: Value, predicted: Vector, options: BrierSampleOptions): number;
export function brier_sample(observed: Vector, predicted: Matrix, options: BrierSampleOptions): Float64Array;
export function brier_sample(observed: unknown, predicted: unknown, options?: BrierSampleOptions): Scored {
  const rule = "brier_sample";
  checkOptions(rule, options, ["threshold", "method", "weights"]);
  const fair = readFair(rule, options);
  const observations = readObservations(rule, observed);
  const fix = "Give the number that a value must exceed for the event to happen, as in { threshold: 10 }.";
  if (options?.threshold === undefined) throw new TypeError(mistake(rule, "threshold", undefined, fix));
  const thresholds = readPerForecast(rule, "threshold", options.threshold, observations.values.length);
  const missing = thresholds.findIndex(Number.isNaN);
  if (missing >= 0) throw new RangeError(`${rule}: threshold is missing for observation ${missing}. ${fix}`);
  // A value of 0.7 is at the threshold 0.7, even if only one of the two was held in single precision.
  const limits = thresholds.map(restoreDecimal);
  const exceeds = (x: number, row: number): number => Number(restoreDecimal(x) > limits[row]);
  // The CRPS of values that are 0 or 1 is their Brier score.
  const kernel: SampleKernel = (y, x, w, row) => chainedCrps(exceeds, row, y, x, w, fair);
  return scoreSamples(observations, predicted, kernel, options.weights);
}
