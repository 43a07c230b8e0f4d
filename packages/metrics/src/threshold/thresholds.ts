import { mistake } from "../input/describe.js";
import { readChoice } from "../input/options.js";
import { readVector } from "../input/vector.js";
import { differenceOver } from "../numeric/overflow.js";

/** The thresholds that the forecasts of one call share. */
export interface Thresholds {
  /** Ascending. */
  readonly values: Float64Array;
  /** For each of `values`, the column of `probabilities` that belongs to it. */
  readonly columns: Int32Array;
}

export interface ChainOptions {
  /** An increasing function G, such as `Math.log10`: widths are measured between G(x) and not x. */
  chain?: (threshold: number) => number;
}

export interface CrpsCdfOptions extends ChainOptions {
  /** `"trapezoid"` (default) sums over the thresholds; `"linear"` gives the exact CRPS of a cdf that is linear between them. */
  method?: "trapezoid" | "linear";
}

/** Whether a call asks for the exact score of a piecewise linear cdf. */
export function isLinear(rule: string, options?: CrpsCdfOptions): boolean {
  return readChoice(rule, "method", options?.method, ["trapezoid", "linear"]) === "linear";
}

/** Checks thresholds given in any order, and sorts them. */
export function readThresholds(rule: string, thresholds: unknown): Thresholds {
  const given = readVector(rule, "thresholds", thresholds, "Give an array with the threshold of each probability.");
  if (given.length === 0) throw new RangeError(`${rule}: thresholds is empty. Give at least one.`);
  const bad = given.findIndex((threshold) => !Number.isFinite(threshold));
  if (bad >= 0) throw new RangeError(mistake(rule, `thresholds[${bad}]`, given[bad], "Give finite numbers."));
  const columns = new Int32Array(given.length).map((_, i) => i).sort((a, b) => given[a] - given[b]);
  const values = given.map((_, i) => given[columns[i]]);
  const repeated = values.find((threshold, i) => threshold === values[i - 1]);
  if (repeated !== undefined) throw new RangeError(`${rule}: thresholds has ${repeated} twice. Give each once.`);
  return { values, columns };
}

/** The thresholds after the chain, between which widths are measured. */
export function chainedThresholds(rule: string, { values }: Thresholds, { chain }: ChainOptions = {}): Float64Array {
  if (values.length < 2) throw new RangeError(`${rule}: thresholds has length 1. An integral needs two.`);
  if (chain !== undefined && typeof chain !== "function")
    throw new TypeError(mistake(rule, "chain", chain, "Give a function."));
  const points = chain ? values.map((threshold) => chain(threshold)) : values;
  const bad = points.findIndex((point, i) => !Number.isFinite(point) || point < points[i - 1]);
  if (bad >= 0) {
    const fix = "Give a function that is finite at every threshold and never decreases.";
    throw new RangeError(mistake(rule, `chain(${values[bad]})`, points[bad], fix));
  }
  return points;
}

/** The trapezoid rule's weight for each threshold: half the width of the intervals on either side of it. */
export function trapezoidWeights(rule: string, thresholds: Thresholds, options?: ChainOptions): Float64Array {
  const points = chainedThresholds(rule, thresholds, options);
  return points.map((_, i) =>
    differenceOver(points[Math.min(i + 1, points.length - 1)], points[Math.max(i - 1, 0)], 2),
  );
}

/** Cumulative sums in floating point overshoot 1 by a few units in the last place, which is no fault of the forecast. */
const SLACK = 1e-9;

export function isProbability(value: number): boolean {
  return value >= -SLACK && value <= 1 + SLACK;
}

/** Copies a row's probabilities to `p`, in the order of the thresholds. Returns false if one is no probability. */
export function gatherProbabilities(
  data: Float64Array,
  row: number,
  { columns }: Thresholds,
  p: Float64Array,
): boolean {
  for (let i = 0; i < p.length; i++) {
    p[i] = data[row * p.length + columns[i]];
    if (!isProbability(p[i])) return false;
  }
  return true;
}
