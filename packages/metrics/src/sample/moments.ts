import { readObservations } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { largestFinite, rescoreJoint, scaled, unitScale } from "../numeric/overflow.js";
import { sum } from "../numeric/sum.js";
import { dawidSebastiani } from "../parametric/dawid-sebastiani.js";
import { errorSpread } from "../parametric/error-spread.js";
import { type DrawWeightOptions, type SampleKernel, scorePlainSamples, scoreSamples } from "./forecasts.js";
import { meanFrom, originOf, skewnessFrom, varianceFrom } from "./summaries.js";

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
    const error = y - origin - meanFrom(origin, x);
    if (Number.isFinite(error)) return error ** 2;
    // The sum may have overflowed. It cannot once each draw is divided by at least their number.
    const scale = unitScale(x.length);
    return (y - sum(scaled(x, scale)) / (x.length * scale)) ** 2;
  });
}

/**
 * Error-spread score (Christensen, Moroz and Palmer 2015), (var - e² - e sd skewness)², with e = mean - y. The moments
 * are those of the draws as they are, divided by m.
 */
export function ess_sample(observed: Value, predicted: Vector, options?: DrawWeightOptions): number;
export function ess_sample(observed: Vector, predicted: Matrix, options?: DrawWeightOptions): Float64Array;
export function ess_sample(observed: unknown, predicted: unknown, options?: DrawWeightOptions): Scored {
  checkOptions("ess_sample", options, ["weights"]);
  const kernel: SampleKernel = (y, x, w) => {
    const score = errorSpreadOfDraws(y, x, w);
    if (Number.isFinite(score)) return score;
    return rescoreJoint(4, [Float64Array.of(y), x], ([at], draws) => errorSpreadOfDraws(at, draws, w));
  };
  return scoreSamples(readObservations("ess_sample", observed), predicted, kernel, options?.weights);
}

function errorSpreadOfDraws(y: number, x: Float64Array, w: Float64Array | undefined): number {
  const origin = originOf(x);
  const mean = meanFrom(origin, x, w);
  const variance = varianceFrom(origin, mean, x, w);
  return errorSpread(y - origin, mean, variance, skewnessFrom(origin, mean, Math.sqrt(variance), x, w));
}

function fromDraws(y: number, x: Float64Array, w: Float64Array | undefined): number {
  const score = fromMoments(y, x, w);
  if (Number.isFinite(score) || x[0] === x[x.length - 1]) return score;
  // A square may have overflowed. Scaling y and the draws changes only the term ln var.
  const scale = unitScale(largestFinite(x));
  return fromMoments(y * scale, scaled(x, scale), w) - 2 * Math.log(scale);
}

function fromMoments(y: number, x: Float64Array, w: Float64Array | undefined): number {
  const origin = originOf(x);
  const mean = meanFrom(origin, x, w);
  return dawidSebastiani(y - origin, mean, varianceFrom(origin, mean, x, w));
}
