import { readObservations } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { scorePlainSamples, scoreSamples } from "./forecasts.js";
import { defaultBandwidth, kernelLogScore, readBandwidths } from "./kernel-density.js";
import { countBelow } from "./summaries.js";

export interface LogsSampleOptions {
  /** The sd of the kernel, for all forecasts or for each. Default 1.06 min(sd, IQR / 1.34) m^(-1/5). */
  bandwidth?: number | Vector;
}

/** Log score of a Gaussian kernel density estimate, -ln f(y). NaN where the bandwidth is zero. */
export function logs_sample(observed: Value, predicted: Vector, options?: LogsSampleOptions): number;
export function logs_sample(observed: Vector, predicted: Matrix, options?: LogsSampleOptions): Float64Array;
export function logs_sample(observed: unknown, predicted: unknown, options?: LogsSampleOptions): Scored {
  const rule = "logs_sample";
  checkOptions(rule, options, ["bandwidth"]);
  const observations = readObservations(rule, observed);
  const given = readBandwidths(rule, options?.bandwidth, observations.values.length);
  return scoreSamples(observations, predicted, (y, x, _, row) =>
    kernelLogScore(y, x, given ? given[row] : defaultBandwidth(x)),
  );
}

/** Log score for counts: -ln of the share of draws that equal the observation. Infinite if none does. */
export function logs_count_sample(observed: Value, predicted: Vector): number;
export function logs_count_sample(observed: Vector, predicted: Matrix): Float64Array;
export function logs_count_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePlainSamples("logs_count_sample", observed, predicted, options, (y, x) =>
    Math.log(x.length / (countBelow(y, x, true) - countBelow(y, x, false))),
  );
}
