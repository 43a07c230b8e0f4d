// What the outcome-weighted rules share, in one dimension and in several.

import { mistake } from "../input/describe.js";
import { isContainer } from "../input/list.js";
import { readFlag } from "../input/options.js";
import type { Vector } from "../input/types.js";
import { checkLength, readNumber, readVector } from "../input/vector.js";
import { rescoreJoint } from "../numeric/overflow.js";
import { type FairOptions, readFair } from "../sample/fair.js";
import { type RegionOptions, readOutcomeWeight } from "./region.js";

export interface RescaleOptions {
  /** `true` gives the vertically rescaled score, which also judges the probability of the outcomes of interest. */
  rescale?: boolean;
  /** For `rescale`: the value that stands for all outcomes of no interest. Default 0. An array is read as the bounds are. */
  centre?: number | Vector;
}

export type OutcomeOptions = RegionOptions & FairOptions & RescaleOptions;

export const OUTCOME_OPTIONS = ["lower", "upper", "weight", "weights", "method", "rescale"];

/** The form of an outcome-weighted score that a call asks for. */
export interface OutcomeForm {
  readonly fair: boolean;
  readonly rescale: boolean;
  /** Checks what the caller's weight function returned, and gives it as a number. */
  readWeight(result: unknown): number;
}

export function readOutcomeForm(rule: string, options?: OutcomeOptions): OutcomeForm {
  const fair = readFair(rule, options);
  const rescale = readFlag(rule, "rescale", options?.rescale, false);
  if (!rescale && options?.centre !== undefined)
    throw new RangeError(`${rule}: only the rescaled score has a centre. Leave it out, or set rescale to true.`);
  const readWeight = (result: unknown): number => {
    const weight = readOutcomeWeight(rule, result);
    // Weights that depend on the draws and are divided by their total leave a bias, unless they only select draws.
    if (!fair || rescale || weight === 0 || weight === 1 || Number.isNaN(weight)) return weight;
    const fix = 'With method "fair", return only 0 or 1, or set rescale to true.';
    throw new RangeError(mistake(rule, "a result of weight", weight, fix));
  };
  return { fair, rescale, readWeight };
}

/** Reads `count` centres. `each` is what has one. */
export function readCentres(
  rule: string,
  options: RescaleOptions | undefined,
  count: number,
  each: string,
): Float64Array {
  const { centre = 0 } = options ?? {};
  const fix = "Give a finite number.";
  const centres = isContainer(centre)
    ? readVector(rule, "centre", centre)
    : new Float64Array(count).fill(readNumber(rule, "centre", centre, fix));
  checkLength(rule, "centre", centres.length, count, `${each}, or a single number for all`);
  const bad = centres.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0)
    throw new RangeError(mistake(rule, isContainer(centre) ? `centre[${bad}]` : "centre", centres[bad], fix));
  return centres;
}

/** w(y) times a score of the given `degree` that came out as `failed`. A small weight can bring it back into range. */
export function reweighOverflow(
  failed: number,
  outcome: number,
  degree: number,
  points: readonly Float64Array[],
  score: (...points: Float64Array[]) => number,
): number {
  return outcome < 1 && degree > 0 ? rescoreJoint(degree, points, score, Math.log2(outcome)) : outcome * failed;
}
