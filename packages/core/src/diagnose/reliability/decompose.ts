import { checkOptions, type ResultTable, reportProblems, resultTable, type TableLike } from "@forescore/frames/tables";
import { sum } from "@forescore/metrics/kernels";
import { type GroupingOptions, rowsByGroup } from "../calibration/grouped-forecasts.js";
import { type Cases, caseSets, readCases, recalibrate, scoresOf } from "./cases.js";

/** The weighted totals of the scores of the forecasts, of the recalibrated ones, and of the best constant. */
function totals(cases: Cases): number[] {
  const { predicted, weights, level } = cases;
  const fitted = (starts: Int32Array): Float64Array => {
    const values = new Float64Array(predicted.length);
    for (const [run, value] of recalibrate({ ...cases, starts }, level).entries())
      values.fill(value, starts[run], starts[run + 1]);
    return values;
  };
  const forecasts = [predicted, fitted(cases.starts), fitted(Int32Array.of(0, predicted.length))];
  return forecasts.map((values) => sum(scoresOf(cases, values).map((score, i) => score * weights[i])));
}

function decompose(set: readonly Cases[]): number[] {
  const count = Math.round(sum(set.map(({ weights }) => sum(weights))));
  const parts = set.map(totals);
  const [score, recalibrated, constant] = [0, 1, 2].map((k) => sum(parts.map((own) => own[k])) / count);
  // The recalibrated forecasts are the best of a class that holds both others, so only rounding can say otherwise.
  const best = Math.min(recalibrated, score, constant);
  return [count, score, score - best, constant - best, constant];
}

/**
 * The CORP decomposition (Dimitriadis, Gneiting and Jordan 2021): mean score = `miscalibration` - `discrimination` +
 * `uncertainty`. For binary (Brier score), point (squared error) and quantile (quantile score) forecasts. Quantile levels are
 * recalibrated one by one and averaged, unless `by` has `quantile_level`.
 *
 * @returns The columns of `by`, `count`, the mean score (`brier_score`, `se_point` or `quantile_score`),
 * `miscalibration`, `discrimination` and `uncertainty`.
 */
export function decompose_scores(data: TableLike, options: GroupingOptions = {}): ResultTable {
  checkOptions("decompose_scores", options, ["by", "on_problem"]);
  const cases = readCases("decompose_scores", data, options);
  const { keys, metric, byLevel, problems, schema } = cases;
  const names = [
    ...(byLevel ? ["quantile_level"] : []),
    "count",
    metric,
    "miscalibration",
    "discrimination",
    "uncertainty",
  ];
  const frame = rowsByGroup(keys, names, (group) =>
    caseSets(cases, group).map((set) => [...(byLevel ? [set[0].level as number] : []), ...decompose(set)]),
  );
  reportProblems("decompose_scores", problems, options);
  return resultTable(frame, problems, schema);
}
