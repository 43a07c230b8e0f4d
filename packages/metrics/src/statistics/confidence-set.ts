import { sum } from "../numeric/sum.js";
import { sumAt } from "./block-bootstrap.js";
import { CONSTANT } from "./diebold-mariano.js";

/**
 * Each model's p-value for belonging to the best, by the T-max statistic of Hansen, Lunde and Nason (2011). `losses` has a
 * series of finite losses for each model. Models are removed worst first, and a p-value is the largest met so far, so the
 * last model has 1. Where the models that are left differ by constants, no test can part them, and theirs are NaN.
 */
export function confidenceSetPValues(losses: readonly Float64Array[], resamples: readonly Int32Array[]): Float64Array {
  const n = losses[0].length;
  const size = losses.reduce((most, series) => series.reduce((own, value) => Math.max(own, Math.abs(value)), most), 0);
  const means = losses.map((series) => sum(series) / n / size);
  const errors = losses.map((series, i) =>
    Float64Array.from(resamples, (dates) => sumAt(series, dates) / n / size - means[i]),
  );
  const pValues = new Float64Array(losses.length).fill(Number.NaN);
  let left = losses.map((_, i) => i);
  let largest = 0;
  while (left.length > 1) {
    const centre = sum(left.map((i) => means[i])) / left.length;
    const shared = errors[0].map((_, b) => left.reduce((total, i) => total + errors[i][b], 0) / left.length);
    const maxima = new Float64Array(resamples.length).fill(Number.NEGATIVE_INFINITY);
    let worst = { model: -1, statistic: Number.NEGATIVE_INFINITY };
    for (const model of left) {
      const own = errors[model].map((error, b) => error - shared[b]);
      const sd = Math.sqrt(sum(own.map((error) => error * error)) / own.length);
      if (!(sd > CONSTANT * Math.abs(centre) && sd > 0)) continue;
      for (let b = 0; b < own.length; b++) maxima[b] = Math.max(maxima[b], own[b] / sd);
      const statistic = (means[model] - centre) / sd;
      if (statistic > worst.statistic) worst = { model, statistic };
    }
    if (worst.model < 0) return pValues;
    const extreme = maxima.filter((maximum) => maximum >= worst.statistic - CONSTANT).length;
    largest = Math.max(largest, (1 + extreme) / (1 + resamples.length));
    pValues[worst.model] = largest;
    left = left.filter((model) => model !== worst.model);
  }
  pValues[left[0]] = 1;
  return pValues;
}
