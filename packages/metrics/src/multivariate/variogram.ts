import { mistake } from "../input/describe.js";
import { checkOptions } from "../input/options.js";
import { checkWidth, type Rows, readRows } from "../input/rows.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { checkLength } from "../input/vector.js";
import { checkNotNegative } from "../input/weights.js";
import { largestFinite, unitScale } from "../numeric/overflow.js";
import type { DrawWeightOptions } from "../sample/forecasts.js";
import { tiledDraws } from "../simd/draws.js";
import { type JointKernel, scoreJoint } from "./forecasts.js";

export interface VariogramOptions extends DrawWeightOptions {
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
  checkOptions(rule, options, VARIOGRAM_OPTIONS);
  return scoreJoint(rule, observed, predicted, options?.weights, variogramKernel(rule, options));
}

export const VARIOGRAM_OPTIONS = ["p", "pair_weights", "weights"];

/** The variogram score of one forecast, at the order and the pair weights of a call. */
export function variogramKernel(rule: string, { p = 0.5, pair_weights }: VariogramOptions = {}): JointKernel {
  if (!Number.isFinite(p) || p <= 0)
    throw new RangeError(mistake(rule, "p", p, "Give a number above 0, such as 0.5 or 1."));
  const pairs = pair_weights === undefined ? undefined : readPairWeights(rule, pair_weights);
  return (y, x, w) => {
    if (pairs) checkLength(rule, "pair_weights", pairs.count, y.length, "dimension");
    return variogram(y, x, w, p, pairs?.data);
  };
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
      const bothOrders = pairs ? pairs[i * d + j] + pairs[j * d + i] : 2;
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
