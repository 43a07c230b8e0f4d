import { readRowPerObservation, scoreEach } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import { checkWidth } from "../input/rows.js";
import type { Matrix, Missing, Scored, Vector } from "../input/types.js";
import { type Label, readObservedLabels } from "./labels.js";

type Labels = ArrayLike<Label | Missing>;

/** Scores the probabilities `p`, of which the one at position `y` belongs to the observed label. */
type CategoryKernel = (y: number, p: Float64Array) => number;

/** Probabilities must sum to 1 within 1e-4. The rest allows for rounding in the sum, as of 0.3333 three times. */
const SUM_TOLERANCE = 1.00000001e-4;

/** Log score, -ln p(y). Infinite if the observed label had probability 0. */
export function logs_categorical(observed: Label | Missing, predicted: Vector, labels: ArrayLike<Label>): number;
export function logs_categorical(observed: Labels, predicted: Matrix, labels: ArrayLike<Label>): Float64Array;
export function logs_categorical(
  observed: unknown,
  predicted: unknown,
  labels: ArrayLike<Label>,
  options?: unknown,
): Scored {
  return scoreCategories("logs_categorical", observed, predicted, labels, options, (y, p) => 0 - Math.log(p[y]));
}

/** Brier score over all labels, the sum of (p(k) - 1{y = k})², from 0 to 2. */
export function brier_categorical(observed: Label | Missing, predicted: Vector, labels: ArrayLike<Label>): number;
export function brier_categorical(observed: Labels, predicted: Matrix, labels: ArrayLike<Label>): Float64Array;
export function brier_categorical(
  observed: unknown,
  predicted: unknown,
  labels: ArrayLike<Label>,
  options?: unknown,
): Scored {
  return scoreCategories("brier_categorical", observed, predicted, labels, options, brier);
}

/** Spherical score, 1 - p(y) / |p|, from 0 to 1. */
export function spherical_score(observed: Label | Missing, predicted: Vector, labels: ArrayLike<Label>): number;
export function spherical_score(observed: Labels, predicted: Matrix, labels: ArrayLike<Label>): Float64Array;
export function spherical_score(
  observed: unknown,
  predicted: unknown,
  labels: ArrayLike<Label>,
  options?: unknown,
): Scored {
  return scoreCategories("spherical_score", observed, predicted, labels, options, spherical);
}

/** Ranked probability score, the undivided sum of (P(Y <= k) - 1{y <= k})². List the labels lowest first. */
export function rps_ordinal(observed: Label | Missing, predicted: Vector, labels: ArrayLike<Label>): number;
export function rps_ordinal(observed: Labels, predicted: Matrix, labels: ArrayLike<Label>): Float64Array;
export function rps_ordinal(
  observed: unknown,
  predicted: unknown,
  labels: ArrayLike<Label>,
  options?: unknown,
): Scored {
  return scoreCategories("rps_ordinal", observed, predicted, labels, options, rankedProbability);
}

/**
 * Ranked log score (Tödter and Ahrens 2012): the sum of the binary log scores of the events Y <= k. Infinite if the side
 * of a cut on which y lies had probability 0. List the labels lowest first.
 */
export function rls_ordinal(observed: Label | Missing, predicted: Vector, labels: ArrayLike<Label>): number;
export function rls_ordinal(observed: Labels, predicted: Matrix, labels: ArrayLike<Label>): Float64Array;
export function rls_ordinal(
  observed: unknown,
  predicted: unknown,
  labels: ArrayLike<Label>,
  options?: unknown,
): Scored {
  return scoreCategories("rls_ordinal", observed, predicted, labels, options, rankedLog);
}

function brier(y: number, p: Float64Array): number {
  let total = 0;
  for (let k = 0; k < p.length; k++) total += (p[k] - (k === y ? 1 : 0)) ** 2;
  return total;
}

function spherical(y: number, p: Float64Array): number {
  let squares = 0;
  for (let k = 0; k < p.length; k++) squares += p[k] * p[k];
  return 1 - p[y] / Math.sqrt(squares);
}

function rankedProbability(y: number, p: Float64Array): number {
  let total = 0;
  let cumulative = 0;
  for (let k = 0; k < p.length; k++) {
    cumulative += p[k];
    total += (cumulative - (y <= k ? 1 : 0)) ** 2;
  }
  return total;
}

/** Each side of a cut is summed from its own end: one minus the other side would lose a small tail, or fall below 0. */
function rankedLog(y: number, p: Float64Array): number {
  const above = p.slice();
  for (let k = p.length - 2; k >= 0; k--) above[k] += above[k + 1];
  let total = 0;
  for (let k = 1, below = p[0]; k < p.length; below += p[k++])
    total += y < k ? logScoreOfSide(below, above[k]) : logScoreOfSide(above[k], below);
  return total;
}

/** -ln(own / (own + other)). */
function logScoreOfSide(own: number, other: number): number {
  return own < other ? Math.log(own + other) - Math.log(own) : Math.log1p(other / own);
}

function scoreCategories(
  rule: string,
  observed: unknown,
  predicted: unknown,
  labels: ArrayLike<Label>,
  options: unknown,
  kernel: CategoryKernel,
): Scored {
  checkOptions(rule, options);
  const observations = readObservedLabels(rule, observed, labels);
  const rows = readRowPerObservation(observations, predicted);
  checkWidth(rule, "predicted", rows, labels.length, "label");
  const p = new Float64Array(labels.length);
  return scoreEach(observations, (y, row) => {
    let total = 0;
    for (let k = 0; k < p.length; k++) {
      p[k] = rows.data[row * p.length + k];
      if (p[k] < 0 || p[k] > 1) return NaN;
      total += p[k];
    }
    return Math.abs(total - 1) <= SUM_TOLERANCE ? kernel(y, p) : NaN;
  });
}
