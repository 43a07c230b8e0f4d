import { show, wholeOption } from "@forescore/frames/tables";
import { dieboldMariano } from "@forescore/metrics/kernels";
import type { AlignedGroup } from "../align.js";
import { type Comparison, listProblem } from "../comparison.js";
import { datesOfTargets, FEWEST_DATES, type TimeOptions, tooFewDates } from "./dates.js";

/** The p-value of models i and j of a group, from their differences in score at the targets that they share. */
export type PairTest = (
  group: AlignedGroup,
  i: number,
  j: number,
  differences: Float64Array,
  targets: Int32Array,
) => number;

/** The Diebold-Mariano test on each date's mean difference. */
export function datedTest(comparison: Comparison, options: TimeOptions & { readonly horizon?: number }): PairTest {
  const horizon = wholeOption("horizon", options.horizon, 1) ?? 1;
  const dates = datesOfTargets(comparison, options);
  const size = dates.reduce((last, date) => Math.max(last, date), 0) + 1;
  const needed = Math.max(FEWEST_DATES, 2 * horizon);
  return (group, i, j, differences, targets) => {
    const [sums, counts] = [new Float64Array(size), new Int32Array(size)];
    for (let k = 0; k < targets.length; k++) {
      sums[dates[targets[k]]] += differences[k];
      counts[dates[targets[k]]]++;
    }
    const series = sums.map((total, date) => total / counts[date]).filter((_, date) => counts[date] > 0);
    const list = (code: string, text: string): void =>
      listProblem(comparison, group, code, `Against ${show(group.models[j].name)}: ${text}`, group.models[i].name);
    if (series.length < needed) {
      list("too_few_dates", tooFewDates(series.length, needed, "the Diebold-Mariano test"));
      return Number.NaN;
    }
    const { pValue, usedLags } = dieboldMariano(series, horizon);
    if (!series.every(Number.isFinite)) list("infinite_scores", "A score is infinite, so there is no p-value.");
    else if (Number.isNaN(pValue))
      list("constant_difference", "The difference is the same on every date, so there is no p-value.");
    else if (!usedLags)
      list("lags_dropped", `The variance at horizon ${horizon} is not positive, so the test was made at horizon 1.`);
    return pValue;
  };
}
