import { checkOptions, type ResultTable, reportProblems, resultTable, type TableLike } from "@forescore/frames/tables";
import { sum } from "@forescore/metrics/kernels";
import { type GroupingOptions, rowsByGroup } from "../calibration/grouped-forecasts.js";
import { type Cases, caseSets, readCases } from "./cases.js";

/** What changes at a threshold: the curve's height, its slope, and the number of cases that add to it. */
type Change = [jump: number, bend: number, cases: number];

/**
 * A case adds to the curve only at thresholds t between its forecast x and its observation y: 2 |y - t| for a mean or a
 * probability, and for a quantile 2 (1 - level) if x is above y, else 2 level.
 */
function changesOf(set: readonly Cases[]): Map<number, Change> {
  const changes = new Map<number, Change>();
  const add = (threshold: number, [jump, bend, cases]: Change): void => {
    const [j, b, c] = changes.get(threshold) ?? [0, 0, 0];
    changes.set(threshold, [j + jump, b + bend, c + cases]);
  };
  for (const { level, predicted, observed, weights } of set) {
    predicted.forEach((x, i) => {
      const y = observed[i];
      const weight = 2 * weights[i];
      const height = (t: number): number =>
        weight * (level === undefined ? Math.abs(y - t) : x > y ? 1 - level : level);
      const slope = level === undefined ? weight * Math.sign(x - y) : 0;
      add(Math.min(x, y), [height(Math.min(x, y)), slope, 1]);
      add(Math.max(x, y), [-height(Math.max(x, y)), -slope, -1]);
    });
  }
  return changes;
}

/** The curve's corners, with two at a jump, so that straight lines between them are the curve exactly. */
function corners(set: readonly Cases[]): number[][] {
  const count = Math.round(sum(set.map(({ weights }) => sum(weights))));
  const changes = changesOf(set);
  const points: number[][] = [];
  let [height, slope, open, last] = [0, 0, 0, 0];
  for (const threshold of Float64Array.from(changes.keys()).sort()) {
    const [jump, bend, cases] = changes.get(threshold) as Change;
    const before = Math.max(0, height + slope * (threshold - last));
    open += cases;
    // Where no case is open the curve is exactly 0, which keeps rounding from running on across a wide gap.
    [height, slope, last] = open === 0 ? [0, 0, threshold] : [Math.max(0, before + jump), slope + bend, threshold];
    points.push([threshold, before / count]);
    if (height !== before) points.push([threshold, height / count]);
  }
  return points;
}

/**
 * Murphy curves (Ehm, Gneiting, Jordan and Krüger 2016) of binary, point or quantile forecasts: the mean
 * `elementary_score` by `threshold`. The area under a curve is the mean Brier score, squared error or quantile score.
 *
 * @returns The columns of `by`, `threshold` and `elementary_score`.
 */
export function get_murphy_curves(data: TableLike, options: GroupingOptions = {}): ResultTable {
  checkOptions("get_murphy_curves", options, ["by", "on_problem"]);
  const cases = readCases("get_murphy_curves", data, options);
  const { byLevel, problems, schema } = cases;
  // The curve has thresholds of its own, which are probabilities where the key names an event.
  const keys = cases.keys.rename(new Map([["threshold", "event_threshold"]]));
  const names = [...(byLevel ? ["quantile_level"] : []), "threshold", "elementary_score"];
  const frame = rowsByGroup(keys, names, (group) =>
    caseSets(cases, group).flatMap((set) =>
      corners(set).map((point) => (byLevel ? [set[0].level as number, ...point] : point)),
    ),
  );
  reportProblems("get_murphy_curves", problems, options);
  return resultTable(frame, problems, schema);
}
