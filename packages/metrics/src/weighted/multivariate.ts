import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { EUCLIDEAN, energy } from "../multivariate/energy.js";
import { scoreJoint } from "../multivariate/forecasts.js";
import { gaussianKernelScore } from "../multivariate/gaussian-kernel.js";
import { readVariogram, VARIOGRAM_OPTIONS, type VariogramOptions } from "../multivariate/variogram.js";
import {
  type JointOutcomeWeightOptions,
  type JointThresholdWeightOptions,
  outcomeWeighted,
  THRESHOLD_OPTIONS,
  thresholdWeighted,
} from "./joint-kernels.js";
import { OUTCOME_OPTIONS } from "./outcome.js";
import { GAUSSIAN_RESCALING, rescalingOf } from "./rescaled.js";

/** Threshold-weighted energy score (Allen, Ginsbourger and Ziegel 2023): `es_sample` after the chain. */
export function twes_sample(observed: Vector, predicted: Matrix, options?: JointThresholdWeightOptions): number;
export function twes_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: JointThresholdWeightOptions,
): Float64Array;
export function twes_sample(observed: unknown, predicted: unknown, options?: JointThresholdWeightOptions): Scored {
  const rule = "twes_sample";
  checkOptions(rule, options, THRESHOLD_OPTIONS);
  return scoreJoint(rule, observed, predicted, options?.weights, thresholdWeighted(rule, energy, options));
}

/** Outcome-weighted energy score: w(y) times `es_sample` of the draws weighted by w. `rescale` gives the vertically rescaled one. */
export function owes_sample(observed: Vector, predicted: Matrix, options?: JointOutcomeWeightOptions): number;
export function owes_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: JointOutcomeWeightOptions,
): Float64Array;
export function owes_sample(observed: unknown, predicted: unknown, options?: JointOutcomeWeightOptions): Scored {
  const rule = "owes_sample";
  checkOptions(rule, options, [...OUTCOME_OPTIONS, "centre"]);
  return scoreJoint(
    rule,
    observed,
    predicted,
    options?.weights,
    outcomeWeighted(rule, energy, rescalingOf(EUCLIDEAN), options),
  );
}

/** Threshold-weighted variogram score: `vs_sample` after the chain. */
export function twvs_sample(
  observed: Vector,
  predicted: Matrix,
  options?: JointThresholdWeightOptions & VariogramOptions,
): number;
export function twvs_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: JointThresholdWeightOptions & VariogramOptions,
): Float64Array;
export function twvs_sample(
  observed: unknown,
  predicted: unknown,
  options?: JointThresholdWeightOptions & VariogramOptions,
): Scored {
  const rule = "twvs_sample";
  checkOptions(rule, options, [...THRESHOLD_OPTIONS, ...VARIOGRAM_OPTIONS]);
  return scoreJoint(
    rule,
    observed,
    predicted,
    options?.weights,
    thresholdWeighted(rule, readVariogram(rule, options).kernel, options),
  );
}

/** Outcome-weighted variogram score: w(y) times `vs_sample` of the draws weighted by w. `rescale` gives the vertically rescaled one. */
export function owvs_sample(
  observed: Vector,
  predicted: Matrix,
  options?: JointOutcomeWeightOptions & VariogramOptions,
): number;
export function owvs_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: JointOutcomeWeightOptions & VariogramOptions,
): Float64Array;
export function owvs_sample(
  observed: unknown,
  predicted: unknown,
  options?: JointOutcomeWeightOptions & VariogramOptions,
): Scored {
  const rule = "owvs_sample";
  checkOptions(rule, options, [...OUTCOME_OPTIONS, "centre", ...VARIOGRAM_OPTIONS]);
  const { kernel, distance } = readVariogram(rule, options);
  return scoreJoint(
    rule,
    observed,
    predicted,
    options?.weights,
    outcomeWeighted(rule, kernel, rescalingOf(distance), options),
  );
}

/** Threshold-weighted Gaussian kernel score: `mmds_sample` after the chain. */
export function twmmds_sample(observed: Vector, predicted: Matrix, options?: JointThresholdWeightOptions): number;
export function twmmds_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: JointThresholdWeightOptions,
): Float64Array;
export function twmmds_sample(observed: unknown, predicted: unknown, options?: JointThresholdWeightOptions): Scored {
  const rule = "twmmds_sample";
  checkOptions(rule, options, THRESHOLD_OPTIONS);
  return scoreJoint(rule, observed, predicted, options?.weights, thresholdWeighted(rule, gaussianKernelScore, options));
}

type WithoutCentre = Omit<JointOutcomeWeightOptions, "centre">;

/** Outcome-weighted Gaussian kernel score: w(y) times `mmds_sample` of the draws weighted by w. `rescale` gives the vertically rescaled one. */
export function owmmds_sample(observed: Vector, predicted: Matrix, options?: WithoutCentre): number;
export function owmmds_sample(observed: Matrix, predicted: readonly Matrix[], options?: WithoutCentre): Float64Array;
export function owmmds_sample(observed: unknown, predicted: unknown, options?: WithoutCentre): Scored {
  const rule = "owmmds_sample";
  checkOptions(rule, options, OUTCOME_OPTIONS);
  const kernel = outcomeWeighted(rule, gaussianKernelScore, GAUSSIAN_RESCALING, options);
  return scoreJoint(rule, observed, predicted, options?.weights, kernel);
}
