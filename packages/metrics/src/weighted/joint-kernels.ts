import { mistake } from "../input/describe.js";
import { isList } from "../input/list.js";
import { checkLength } from "../input/vector.js";
import { normaliseWeights } from "../input/weights.js";
import type { FairKernel, JointKernel } from "../multivariate/forecasts.js";
import { type FairOptions, readFair } from "../sample/fair.js";
import { type OutcomeOptions, readCentres, readOutcomeForm, reweighOverflow } from "./outcome.js";
import { clamp, isInside, type RegionOptions, readChained, readFunction, readRegion } from "./region.js";
import { type Rescaling, rescaledScore } from "./rescaled.js";

export interface JointThresholdWeightOptions extends RegionOptions, FairOptions {
  /** In place of the bounds: maps a point of d values to another of d values. */
  chain?: (point: number[]) => ArrayLike<number>;
}

export interface JointOutcomeWeightOptions extends OutcomeOptions {
  /** In place of the bounds: the weight of a point of d values, 0 or more. */
  weight?: (point: number[]) => number | boolean;
}

export const THRESHOLD_OPTIONS = ["lower", "upper", "chain", "weights", "method"];

/** A copy, so that the caller's function may keep or change it. */
function pointAt(values: Float64Array, start: number, d: number): number[] {
  return Array.from(values.subarray(start, start + d));
}

/** A kernel that first passes the observation and every draw through the chain. */
export function thresholdWeighted(
  rule: string,
  kernel: FairKernel,
  options?: JointThresholdWeightOptions,
): JointKernel {
  const chain = readFunction(rule, "chain", options?.chain, options);
  const fair = readFair(rule, options);
  return (y, x, w) => {
    const d = y.length;
    const region = readRegion(rule, options, d, "dimension");
    const move = (values: Float64Array, start: number): void => {
      if (!chain) {
        for (let i = 0; i < d; i++) values[start + i] = clamp(region, i, values[start + i]);
        return;
      }
      const moved: unknown = chain(pointAt(values, start, d));
      if (!isList(moved))
        throw new TypeError(
          mistake(rule, "a result of chain", moved, "Return an array with a number for each dimension."),
        );
      checkLength(rule, "a result of chain", moved.length, d, "dimension");
      for (let i = 0; i < d; i++) values[start + i] = readChained(rule, moved[i]);
    };
    const chained = y.slice();
    move(chained, 0);
    for (let k = 0; k < w.length; k++) move(x, k * d);
    return chained.includes(NaN) || x.subarray(0, w.length * d).includes(NaN) ? NaN : kernel(chained, x, w, fair);
  };
}

/** A kernel that weights the draws by w(x), and the score by w(y); or, if the options ask for it, the rescaled score. */
export function outcomeWeighted(
  rule: string,
  kernel: FairKernel,
  rescaling: Rescaling,
  options?: JointOutcomeWeightOptions,
): JointKernel {
  const { fair, rescale, readWeight } = readOutcomeForm(rule, options);
  const given = readFunction(rule, "weight", options?.weight, options);
  return (y, x, w) => {
    const d = y.length;
    const region = readRegion(rule, options, d, "dimension");
    const weight = (values: Float64Array, start: number): number => {
      if (given) return readWeight(given(pointAt(values, start, d)));
      for (let i = 0; i < d; i++) if (!isInside(region, i, values[start + i])) return 0;
      return 1;
    };
    const outcome = weight(y, 0);
    if (rescale) {
      const centre = readCentres(rule, options, d, "dimension");
      const weights = w.map((_, k) => weight(x, k * d));
      return rescaledScore({ rescaling, fair, centre }, y, x, w, outcome, weights);
    }
    if (outcome === 0) return 0;
    let count = 0;
    for (let k = 0; k < w.length; k++) {
      w[count] = w[k] * weight(x, k * d);
      if (w[count] !== 0) x.copyWithin(count++ * d, k * d, (k + 1) * d);
    }
    const kept = w.subarray(0, count);
    if (!normaliseWeights(kept)) return NaN;
    const scoreAt = (point: Float64Array, draws: Float64Array): number => kernel(point, draws, kept, fair);
    const score = scoreAt(y, x);
    if (Number.isFinite(score)) return outcome * score;
    return reweighOverflow(score, outcome, rescaling.degree, [y, x.subarray(0, count * d)], scoreAt);
  };
}
