import { largestFinite, scaled, unitScale } from "../numeric/overflow.js";
import { sum } from "../numeric/sum.js";
import { mistake } from "./describe.js";
import { isMatrix, type Rows, readRows, rowLength, rowStart, singleRow } from "./rows.js";
import { checkLength, readVector } from "./vector.js";

/** Throws at the first negative weight. */
export function checkNotNegative(rule: string, place: string, weights: Float64Array): void {
  const negative = weights.find((weight) => weight < 0);
  if (negative !== undefined)
    throw new RangeError(mistake(rule, `one of ${place}`, negative, "Give weights of 0 or more."));
}

/** The weights of draws: one row that all of `count` forecasts share, or a row for each. */
export function readWeights(rule: string, weights: unknown, count: number): Rows {
  const shared = !isMatrix(weights);
  const rows = shared
    ? singleRow(readVector(rule, "weights", weights))
    : readRows(rule, "weights", weights, "forecast");
  if (!shared) checkLength(rule, "weights", rows.count, count, "forecast, or one flat array for all");
  checkNotNegative(rule, "the weights", rows.data);
  return rows;
}

/** Where the weights of a forecast with `draws` draws start in `weights.data`. */
export function weightsStart(rule: string, weights: Rows, forecast: number, draws: number): number {
  const row = weights.count === 1 ? 0 : forecast;
  const length = rowLength(weights, row);
  if (length !== draws) checkLength(rule, `weights for forecast ${forecast}`, length, draws, "draw");
  return rowStart(weights, row);
}

/** Scales weights to a total of 1. Returns false if one is missing or infinite, or if there is no weight at all. */
export function normaliseWeights(weights: Float64Array): boolean {
  let total = sum(weights);
  if (total === Infinity) {
    weights.set(scaled(weights, unitScale(largestFinite(weights))));
    total = sum(weights);
  }
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return total > 0 && total < Infinity;
}
