import { type Observations, readObservations, readRowPerObservation, scoreEach } from "../input/forecasts.js";
import { checkWidth } from "../input/rows.js";
import type { Scored } from "../input/types.js";
import { rescore } from "../numeric/overflow.js";
import type { Levels } from "./levels.js";

/** Scores one forecast, whose quantile at `levels.values[i]` is `q[at + i]`. Copying each row would cost more than scoring it. */
export type QuantileKernel = (y: number, q: Float64Array, at: number) => number;

/** Quantile forecasts side by side, each with its quantiles in the order of their levels. */
export function readQuantiles(
  { rule, columns }: Levels,
  observed: unknown,
  predicted: unknown,
): { observations: Observations; q: Float64Array } {
  const observations = readObservations(rule, observed);
  const rows = readRowPerObservation(observations, predicted);
  checkWidth(rule, "predicted", rows, columns.length, "quantile level");
  const { data, width } = rows;
  const inOrder = columns.every((column, i) => column === i);
  return { observations, q: inOrder ? data : data.map((_, k) => data[k - (k % width) + columns[k % width]]) };
}

/**
 * Applies a kernel to every quantile forecast that has an observation. Set `sumsDistances` if the kernel adds up
 * distances in the unit of the data: a forecast whose sum overflows is then scored again on smaller values.
 */
export function scoreQuantiles(
  levels: Levels,
  observed: unknown,
  predicted: unknown,
  kernel: QuantileKernel,
  { sumsDistances = false } = {},
): Scored {
  const { observations, q } = readQuantiles(levels, observed, predicted);
  const width = levels.columns.length;
  const scoreAlone = (y: number, quantiles: Float64Array): number => kernel(y, quantiles, 0);
  return scoreEach(observations, (y, row) => {
    const at = row * width;
    const score = kernel(y, q, at);
    return Number.isFinite(score) || !sumsDistances ? score : rescore(score, y, q.subarray(at, at + width), scoreAlone);
  });
}
