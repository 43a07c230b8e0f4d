import { readObservations } from "../input/forecasts.js";
import { checkOptions, readChoice } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { rescore, scaled } from "../numeric/overflow.js";
import { sortPositions } from "../numeric/sort.js";
import { mixtureCrps } from "../parametric/continuous/mixture-crps.js";
import { areEqual, fairFactor } from "./fair.js";
import { type DrawWeightOptions, type SampleKernel, scorePlainSamples, scoreSamples } from "./forecasts.js";
import { defaultBandwidth, readBandwidths } from "./kernel-density.js";

export interface CrpsSampleOptions extends DrawWeightOptions {
  /**
   * `"edf"` (default) scores the draws as they are; `"fair"` estimates the score of their source, without bias; `"kde"`
   * scores a Gaussian kernel density estimate.
   */
  method?: "edf" | "fair" | "kde";
  /** For `"kde"`: the sd of the kernel, for all forecasts or for each. The default is that of `logs_sample`. */
  bandwidth?: number | Vector;
}

/** Continuous ranked probability score, E|X - y| - E|X - X'| / 2. Missing draws are left out. */
export function crps_sample(observed: Value, predicted: Vector, options?: CrpsSampleOptions): number;
export function crps_sample(observed: Vector, predicted: Matrix, options?: CrpsSampleOptions): Float64Array;
export function crps_sample(observed: unknown, predicted: unknown, options?: CrpsSampleOptions): Scored {
  const rule = "crps_sample";
  checkOptions(rule, options, ["method", "weights", "bandwidth"]);
  const method = readChoice(rule, "method", options?.method, ["edf", "fair", "kde"]);
  if (method === "kde") return kernelScores(rule, observed, predicted, options);
  if (options?.bandwidth !== undefined) {
    throw new RangeError(`${rule}: method "${method}" has no bandwidth. Leave it out, or use method "kde".`);
  }
  const fair = method === "fair";
  return scoreSamples(readObservations(rule, observed), predicted, (y, x, w) => crps(y, x, w, fair), options?.weights);
}

function kernelScores(
  rule: string,
  observed: unknown,
  predicted: unknown,
  { bandwidth, weights }: CrpsSampleOptions = {},
): Scored {
  if (weights !== undefined && bandwidth === undefined) {
    throw new RangeError(`${rule}: the default bandwidth needs draws of equal weight. Give a bandwidth with weights.`);
  }
  const observations = readObservations(rule, observed);
  const given = readBandwidths(rule, bandwidth, observations.values.length);
  const kernel: SampleKernel = (y, x, w, row) => {
    const sd = given ? given[row] : defaultBandwidth(x);
    if (sd === 0 || !Number.isFinite(x[0]) || !Number.isFinite(x[x.length - 1])) return crps(y, x, w, false);
    return Number.isFinite(sd) ? kernelCrps(y, x, sd, w ?? new Float64Array(x.length).fill(1 / x.length)) : sd;
  };
  return scoreSamples(observations, predicted, kernel, weights);
}

/** The CRPS of a normal mixture squares its sds, so distances and sds are first brought below 2^500. */
function kernelCrps(y: number, x: Float64Array, sd: number, w: Float64Array): number {
  const scale = Math.max(y - x[0], x[x.length - 1] - y, sd) > 2 ** 500 ? 2 ** -530 : 1;
  const means = scale === 1 ? x : scaled(x, scale);
  return mixtureCrps(y * scale, means, new Float64Array(x.length).fill(sd * scale), w) / scale;
}

/** The part of the CRPS that is due to spread: the CRPS that an observation at the median would get. */
export function dispersion_sample(observed: Value, predicted: Vector): number;
export function dispersion_sample(observed: Vector, predicted: Matrix): Float64Array;
export function dispersion_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  // The CRPS is constant between the two middle draws, so either stands for the median.
  return scorePlainSamples("dispersion_sample", observed, predicted, options, (_, x) =>
    crps(x[x.length >> 1], x, undefined, false),
  );
}

/** The CRPS less its dispersion if the median is above the observation, else 0. */
export function overprediction_sample(observed: Value, predicted: Vector): number;
export function overprediction_sample(observed: Vector, predicted: Matrix): Float64Array;
export function overprediction_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePlainSamples("overprediction_sample", observed, predicted, options, (y, x) => excess(y, x, -1));
}

/** The CRPS less its dispersion if the median is below the observation, else 0. */
export function underprediction_sample(observed: Value, predicted: Vector): number;
export function underprediction_sample(observed: Vector, predicted: Matrix): Float64Array;
export function underprediction_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePlainSamples("underprediction_sample", observed, predicted, options, (y, x) => excess(y, x, 1));
}

/** The CRPS of ascending draws, with the arguments of a `SampleKernel`. */
export function crps(y: number, x: Float64Array, w: Float64Array | undefined, fair: boolean): number {
  if (fair && w) return areEqual(w) ? crps(y, x, undefined, true) : weightedFairCrps(y, x, w);
  const score = crpsByOrder(y, x, w, fair);
  return Number.isFinite(score)
    ? score
    : rescore(score, y, x, (smallY, smallX) => crpsByOrder(smallY, smallX, w, fair));
}

function weightedFairCrps(y: number, x: Float64Array, w: Float64Array): number {
  const excessPairs = fairFactor(w) - 1;
  const rule = (at: number, draws: Float64Array): number =>
    crpsByOrder(at, draws, w, false) - excessPairs * halfSpreadByOrder(draws, w);
  const score = rule(y, x);
  return Number.isFinite(score) ? score : rescore(score, y, x, rule);
}

/** E|X - X'| / 2 for ascending draws: each gap between neighbours, times the weight below it and the weight above it. */
export function halfSpreadByOrder(x: Float64Array, w: Float64Array): number {
  let total = 0;
  // This is the sum of the distances from a draw to those below it, each times their weight.
  let toLower = 0;
  for (let i = 1, below = w[0]; i < w.length; below += w[i++]) {
    toLower += below * (x[i] - x[i - 1]);
    total += w[i] * toLower;
  }
  return total;
}

/** The CRPS once y and the draws of a `SampleKernel` have passed through a chain. It overwrites `x`. */
export function chainedCrps(
  chain: (x: number, row: number) => number,
  row: number,
  y: number,
  x: Float64Array,
  w: Float64Array | undefined,
  fair: boolean,
): number {
  const chained = chain(y, row);
  let ascending = true;
  for (let i = 0; i < x.length; i++) {
    x[i] = chain(x[i], row);
    if (i > 0 && x[i] < x[i - 1]) ascending = false;
  }
  if (Number.isNaN(chained) || x.includes(NaN)) return NaN;
  return ascending ? crps(chained, x, w, fair) : unsortedCrps(chained, x, w, fair);
}

/** Rounding can make even an increasing chain swap two draws. */
function unsortedCrps(y: number, x: Float64Array, w: Float64Array | undefined, fair: boolean): number {
  const positions = x.map((_, i) => i);
  sortPositions(positions, x, (i) => w?.[i] ?? 1);
  const ordered = (values: Float64Array): Float64Array => positions.map((i) => values[i]);
  return crps(y, ordered(x), w && ordered(w), fair);
}

/**
 * The CRPS by order statistics (Jordan, Krüger and Lerch 2019, equation 3). Each draw adds its distance from y, times
 * the mass beyond it and half of its own. The fair form pairs no draw with itself. No term is negative, so none cancel.
 */
function crpsByOrder(y: number, x: Float64Array, w: Float64Array | undefined, fair: boolean): number {
  const own = fair ? 0 : 0.5;
  // The outermost draws of the fair form have no mass beyond them, and add nothing even if they are infinite.
  const first = fair ? 1 : 0;
  let total = 0;
  for (let i = first, below = first; i < x.length && x[i] < y; i++) {
    const weight = w ? w[i] : 1;
    total += weight * ((below + own * weight) * (y - x[i]));
    below += weight;
  }
  for (let i = x.length - 1 - first, above = first; i >= 0 && x[i] > y; i--) {
    const weight = w ? w[i] : 1;
    total += weight * ((above + own * weight) * (x[i] - y));
    above += weight;
  }
  return w ? 2 * total : (2 * total) / (x.length * (fair ? x.length - 1 : x.length));
}

/** CRPS(y) - CRPS(median) if y is on the given side of the median (1 above, -1 below), else 0. */
function excess(y: number, x: Float64Array, side: 1 | -1): number {
  const score = excessByOrder(y, x, side);
  return Number.isFinite(score) ? score : rescore(score, y, x, (smallY, smallX) => excessByOrder(smallY, smallX, side));
}

/** Each draw on that side that y has passed adds twice the distance, and the middle one of an odd number adds it once. */
function excessByOrder(y: number, x: Float64Array, side: 1 | -1): number {
  const middle = (x.length - 1) / 2;
  let total = 0;
  for (let i = side > 0 ? Math.ceil(middle) : Math.floor(middle); i >= 0 && i < x.length; i += side) {
    const distance = side * (y - x[i]);
    if (!(distance > 0)) break;
    total += i === middle ? distance : 2 * distance;
  }
  return total / x.length;
}
