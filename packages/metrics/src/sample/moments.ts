import { readObservations } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { dawidSebastiani } from "../parametric/dawid-sebastiani.js";
import { type DrawWeightOptions, scorePlainSamples, scoreSamples } from "./forecasts.js";
import { meanFrom, originOf, varianceFrom } from "./summaries.js";

/** Dawid-Sebastiani score, (y - mean)² / var + ln var, with var divided by m. NaN if all draws are equal. */
export function dss_sample(observed: Value, predicted: Vector, options?: DrawWeightOptions): number;
export function dss_sample(observed: Vector, predicted: Matrix, options?: DrawWeightOptions): Float64Array;
export function dss_sample(observed: unknown, predicted: unknown, options?: DrawWeightOptions): Scored {
  checkOptions("dss_sample", options, ["weights"]);
  return scoreSamples(readObservations("dss_sample", observed), predicted, fromDraws, options?.weights);
}

/** Squared error of the mean of the draws. */
export function se_mean_sample(observed: Value, predicted: Vector): number;
export function se_mean_sample(observed: Vector, predicted: Matrix): Float64Array;
export function se_mean_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePlainSamples("se_mean_sample", observed, predicted, options, (y, x) => {
    const origin = originOf(x);
    return (y - origin - meanFrom(origin, x)) ** 2;
  });
}

function fromDraws(y: number, x: Float64Array, w: Float64Array | undefined): number {
  const origin = originOf(x);
  const mean = meanFrom(origin, x, w);
  return dawidSebastiani(y - origin, mean, varianceFrom(origin, mean, x, w));
}
