import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { energy } from "../multivariate/energy.js";
import { scoreJoint } from "../multivariate/forecasts.js";
import { VARIOGRAM_OPTIONS, type VariogramOptions, variogramKernel } from "../multivariate/variogram.js";
import {
  type JointOutcomeWeightOptions,
  type JointThresholdWeightOptions,
  outcomeWeighted,
  thresholdWeighted,
} from "./joint-kernels.js";

/** Threshold-weighted energy score (Allen, Ginsbourger and Ziegel 2023): `es_sample` after the chain. */
export function twes_sample(observed: Vector, predicted: Matrix, options?: JointThresholdWeightOptions): number;
export function twes_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: JointThresholdWeightOptions,
): Float64Array;
export function twes_sample(observed: unknown, predicted: unknown, options?: JointThresholdWeightOptions): Scored {
  const rule = "twes_sample";
  checkOptions(rule, options, ["lower", "upper", "chain", "weights"]);
  return scoreJoint(rule, observed, predicted, options?.weights, thresholdWeighted(rule, energy, options));
}

/** Outcome-weighted energy score: w(y) times `es_sample` of the draws weighted by w. */
export function owes_sample(observed: Vector, predicted: Matrix, options?: JointOutcomeWeightOptions): number;
export function owes_sample(
  observed: Matrix,
  predicted: readonly Matrix[],
  options?: JointOutcomeWeightOptions,
): Float64Array;
export function owes_sample(observed: unknown, predicted: unknown, options?: JointOutcomeWeightOptions): Scored {
  const rule = "owes_sample";
  checkOptions(rule, options, ["lower", "upper", "weight", "weights"]);
  return scoreJoint(rule, observed, predicted, options?.weights, outcomeWeighted(rule, energy, options));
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
  checkOptions(rule, options, ["lower", "upper", "chain", ...VARIOGRAM_OPTIONS]);
  return scoreJoint(
    rule,
    observed,
    predicted,
    options?.weights,
    thresholdWeighted(rule, variogramKernel(rule, options), options),
  );
}

/** Outcome-weighted variogram score: w(y) times `vs_sample` of the draws weighted by w. */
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
  checkOptions(rule, options, ["lower", "upper", "weight", ...VARIOGRAM_OPTIONS]);
  return scoreJoint(
    rule,
    observed,
    predicted,
    options?.weights,
    outcomeWeighted(rule, variogramKernel(rule, options), options),
  );
}
