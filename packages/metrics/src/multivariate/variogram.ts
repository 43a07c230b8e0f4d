import { mistake } from "../input/describe.js";
import { checkOptions } from "../input/options.js";
import { checkWidth, type Rows, readRows } from "../input/rows.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { checkLength } from "../input/vector.js";
import { checkNotNegative } from "../input/weights.js";
import { largestFinite, rescoreJoint, unitScale } from "../numeric/overflow.js";
import { type FairOptions, fairFactor, readFair } from "../sample/fair.js";
import { meanFrom, varianceFrom } from "../sample/summaries.js";
import { tiledDraws } from "../simd/draws.js";
import type { Distance } from "./distance.js";
import { type FairKernel, scoreJoint } from "./forecasts.js";

export interface VariogramOptions extends FairOptions {
  /** The order, above 0. Default 0.5. */
  p?: number;
  /** A d by d matrix with a weight for each ordered pair of dimensions. Default all 1. */
  pair_weights?: Matrix;
}

/**
 * Variogram score (Scheuerer and Hamill 2015): the sum over ordered pairs of dimensions of
 * (|y_i - y_j|^p - E|X_i - X_j|^p)². Takes the shapes of `es_sample`, and time in d² m.
 */
export function vs_sample(observed: Vector, predicted: Matrix, options?: VariogramOptions): number;
export function vs_sample(observed: Matrix, predicted: readonly Matrix[], options?: VariogramOptions): Float64Array;
export function vs_sample(observed: unknown, predicted: unknown, options?: VariogramOptions): Scored {
  const rule = "vs_sample";
  checkOptions(rule, options, [...VARIOGRAM_OPTIONS, "weights", "method"]);
  const fair = readFair(rule, options);
  const { kernel } = readVariogram(rule, options);
  return scoreJoint(rule, observed, predicted, options?.weights, (y, x, w) => kernel(y, x, w, fair));
}

export const VARIOGRAM_OPTIONS = ["p", "pair_weights"];

/** The variogram score of one forecast and the distance behind it, at the order and the pair weights of a call. */
export function readVariogram(
  rule: string,
  { p = 0.5, pair_weights }: VariogramOptions = {},
): { kernel: FairKernel; distance: Distance } {
  if (!Number.isFinite(p) || p <= 0)
    throw new RangeError(mistake(rule, "p", p, "Give a number above 0, such as 0.5 or 1."));
  const pairs = pair_weights === undefined ? undefined : readPairWeights(rule, pair_weights);
  const pairsIn = (d: number): Float64Array | undefined => {
    if (pairs) checkLength(rule, "pair_weights", pairs.count, d, "dimension");
    return pairs?.data;
  };
  const distance: Distance = {
    degree: 2 * p,
    between: (x, start, point) =>
      variogram(point, x.subarray(start, start + point.length), WHOLE, p, pairsIn(point.length)),
    halfSpread: (d, x, w) => varianceOfVariations(d, x, w, p, pairsIn(d)),
  };
  const kernel: FairKernel = (y, x, w, fair) =>
    fair ? fairVariogram(y, x, w, p, pairsIn(y.length)) : variogram(y, x, w, p, pairsIn(y.length));
  return { kernel, distance };
}

/** The weights of a forecast with one draw. */
const WHOLE = /* @__PURE__ */ Float64Array.of(1);

/** The weight of two dimensions, in both their orders. */
function weightOfPair(pairs: Float64Array | undefined, d: number, i: number, j: number): number {
  return pairs ? pairs[i * d + j] + pairs[j * d + i] : 2;
}

function readPairWeights(rule: string, pairWeights: unknown): Rows {
  const pairs = readRows(rule, "pair_weights", pairWeights, "dimension");
  checkWidth(rule, "pair_weights", pairs, pairs.count, "dimension: the matrix is square");
  checkNotNegative(rule, "the pair_weights", pairs.data);
  return pairs;
}

/** |difference|^p. The usual orders avoid the general power, which is many times slower. */
function variation(difference: number, p: number): number {
  const size = Math.abs(difference);
  if (p === 0.5) return Math.sqrt(size);
  return p === 1 ? size : size ** p;
}

function meanVariation(x: Float64Array, w: Float64Array, d: number, i: number, j: number, p: number): number {
  let mean = 0;
  for (let k = 0; k < w.length; k++) mean += w[k] * variation(x[k * d + i] - x[k * d + j], p);
  return mean;
}

/** |y_i - y_j|^p - E|X_i - X_j|^p, worked out on differences that are scaled so that neither they nor their powers overflow. */
function scaledGap(y: Float64Array, x: Float64Array, w: Float64Array, i: number, j: number, p: number): number {
  const d = y.length;
  const observed = y[i] / 2 - y[j] / 2;
  const drawn = w.map((_, k) => x[k * d + i] / 2 - x[k * d + j] / 2);
  const scale = unitScale(Math.max(largestFinite(drawn), largestFinite(Float64Array.of(observed))));
  const expected = drawn.reduce((mean, half, k) => mean + w[k] * variation(half * scale, p), 0);
  const gap = variation(observed * scale, p) - expected;
  // The factor (2 / scale)^p is applied as two square roots, since it may itself overflow.
  const root = 2 ** ((p * (1 - Math.log2(scale))) / 2);
  return gap === 0 ? 0 : gap * root * root;
}

function variogram(y: Float64Array, x: Float64Array, w: Float64Array, p: number, pairs?: Float64Array): number {
  const d = y.length;
  const tiled = p === 0.5 || p === 1 ? tiledDraws(d, x, w) : undefined;
  let total = 0;
  for (let i = 1; i < d; i++) {
    for (let j = 0; j < i; j++) {
      const bothOrders = weightOfPair(pairs, d, i, j);
      if (bothOrders === 0) continue;
      // The weightless draws that fill a tile would turn an infinite mean into NaN.
      const quick = tiled?.meanVariation(i, j, p === 0.5) ?? NaN;
      const expected = Number.isNaN(quick) ? meanVariation(x, w, d, i, j, p) : quick;
      const term = bothOrders * (variation(y[i] - y[j], p) - expected) ** 2;
      total += Number.isFinite(term) ? term : (Math.sqrt(bothOrders) * scaledGap(y, x, w, i, j, p)) ** 2;
    }
  }
  return total;
}

/** The sum over ordered pairs of dimensions of the variance of |X_i - X_j|^p. */
function varianceOfVariations(d: number, x: Float64Array, w: Float64Array, p: number, pairs?: Float64Array): number {
  const variations = new Float64Array(w.length);
  let total = 0;
  for (let i = 1; i < d; i++) {
    for (let j = 0; j < i; j++) {
      const bothOrders = weightOfPair(pairs, d, i, j);
      if (bothOrders === 0) continue;
      for (let k = 0; k < w.length; k++) variations[k] = variation(x[k * d + i] - x[k * d + j], p);
      const origin = variations[0];
      total += bothOrders * varianceFrom(origin, meanFrom(origin, variations, w), variations, w);
    }
  }
  return total;
}

/** The fair form subtracts what the sampling error of each E|X_i - X_j|^p adds to its squared gap. */
function fairVariogram(y: Float64Array, x: Float64Array, w: Float64Array, p: number, pairs?: Float64Array): number {
  const excessPairs = fairFactor(w) - 1;
  const rule = (point: Float64Array, draws: Float64Array): number =>
    variogram(point, draws, w, p, pairs) - excessPairs * varianceOfVariations(y.length, draws, w, p, pairs);
  const score = rule(y, x);
  return Number.isFinite(score) ? score : rescoreJoint(2 * p, [y, x.subarray(0, w.length * y.length)], rule);
}
