import { readObservations, readRowPerObservation, scoreEach } from "../input/forecasts.js";
import { checkWidth } from "../input/rows.js";
import type { Scored } from "../input/types.js";
import type { Levels } from "./levels.js";

/** Scores one forecast, whose quantiles `q` are in the order of `levels.values`. */
export type QuantileKernel = (y: number, q: Float64Array) => number;

/** Applies a kernel to every quantile forecast that has an observation. */
export function scoreQuantiles(levels: Levels, observed: unknown, predicted: unknown, kernel: QuantileKernel): Scored {
  const { rule, columns } = levels;
  const observations = readObservations(rule, observed);
  const rows = readRowPerObservation(observations, predicted);
  checkWidth(rule, "predicted", rows, columns.length, "quantile level");
  const { data } = rows;
  const q = new Float64Array(columns.length);
  return scoreEach(observations, (y, row) => {
    const start = row * q.length;
    for (let i = 0; i < q.length; i++) q[i] = data[start + columns[i]];
    return kernel(y, q);
  });
}
