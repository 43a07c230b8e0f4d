import { readObservations, readRowPerObservation, scoreEach } from "../input/forecasts.js";
import { checkWidth } from "../input/rows.js";
import type { Scored } from "../input/types.js";
import type { Levels } from "./levels.js";

/** Scores one forecast, whose quantile at `levels.values[i]` is `q[at + i]`. Copying each row would cost more than scoring it. */
export type QuantileKernel = (y: number, q: Float64Array, at: number) => number;

/** Applies a kernel to every quantile forecast that has an observation. */
export function scoreQuantiles(levels: Levels, observed: unknown, predicted: unknown, kernel: QuantileKernel): Scored {
  const { rule, columns } = levels;
  const observations = readObservations(rule, observed);
  const rows = readRowPerObservation(observations, predicted);
  checkWidth(rule, "predicted", rows, columns.length, "quantile level");
  const { data, width } = rows;
  const q = columns.every((column, i) => column === i)
    ? data
    : data.map((_, k) => data[k - (k % width) + columns[k % width]]);
  return scoreEach(observations, (y, row) => kernel(y, q, row * width));
}
