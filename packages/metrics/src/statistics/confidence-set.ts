import { sum } from "../numeric/sum.js";
import { sumAt } from "./block-bootstrap.js";
import { CONSTANT } from "./diebold-mariano.js";

/**
 * Each model's p-value for belonging to the best, by the T-max statistic of Hansen, Lunde and Nason (2011). `losses` has a
 * series of finite losses for each model. Models are removed worst first, and a p-value is the largest met so far, so the
 * best model has 1, as have all that tie with it. A model that is worse than the rest by the same amount on every date
 * cannot be tested, and has NaN.
 */
export function confidenceSetPValues(losses: readonly Float64Array[], resamples: readonly Int32Array[]): Float64Array {
  const n = losses[0].length;
  const size = losses.reduce((most, series) => series.reduce((own, value) => Math.max(own, Math.abs(value)), most), 0);
  // Losses of at most 1 can be added and squared without overflow.
  const scaled = losses.map((series) => series.map((value) => value / (size || 1)));
  const means = scaled.map((series) => sum(series) / n);
  const magnitudes = scaled.map((series) => sum(series.map(Math.abs)) / n);
  const errors = scaled.map((series, i) =>
    Float64Array.from(resamples, (dates) => sumAt(series, dates) / n - means[i]),
  );
  const pValues = new Float64Array(losses.length).fill(Number.NaN);
  let left = losses.map((_, i) => i);
  let largest = 0;
  while (left.length > 1) {
    const centre = sum(left.map((i) => means[i])) / left.length;
    const rounding = (CONSTANT * sum(left.map((i) => magnitudes[i]))) / left.length;
    const shared = errors[0].map((_, b) => left.reduce((total, i) => total + errors[i][b], 0) / left.length);
    const maxima = new Float64Array(resamples.length).fill(Number.NEGATIVE_INFINITY);
    let worst = { model: -1, statistic: Number.NEGATIVE_INFINITY };
    for (const model of left) {
      const own = errors[model].map((error, b) => error - shared[b]);
      const sd = Math.sqrt(sum(own.map((error) => error * error)) / own.length);
      if (!(sd > rounding)) continue;
      for (let b = 0; b < own.length; b++) maxima[b] = Math.max(maxima[b], own[b] / sd);
      const statistic = (means[model] - centre) / sd;
      if (statistic > worst.statistic) worst = { model, statistic };
    }
    if (worst.statistic <= 0) {
      // No model that can be tested is worse than the average. Any other that is worse leaves with no p-value.
      const kept = left.filter((model) => !(means[model] - centre > rounding));
      if (kept.length === left.length) break;
      left = kept;
      continue;
    }
    const extreme = maxima.filter((maximum) => maximum >= worst.statistic - CONSTANT).length;
    largest = Math.max(largest, (1 + extreme) / (1 + resamples.length));
    pValues[worst.model] = largest;
    left = left.filter((model) => model !== worst.model);
  }
  for (const model of left) pValues[model] = 1;
  return pValues;
}
