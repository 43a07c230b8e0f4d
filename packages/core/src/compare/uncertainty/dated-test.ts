import { show } from "@forescore/frames/tables";
import { dieboldMariano, sum } from "@forescore/metrics/kernels";
import type { AlignedGroup } from "../align.js";
import { type Comparison, listProblem } from "../comparison.js";
import { datesOfCases, FEWEST_DATES, tooFewDates } from "./dates.js";
import { type HorizonOptions, horizonFinder } from "./horizon.js";

/** The p-value of models i and j of a group, from their differences in score at the cases that they share. */
export type PairTest = (
  group: AlignedGroup,
  i: number,
  j: number,
  differences: Float64Array,
  cases: Int32Array,
) => number;

/**
 * Lists a pair whose test points one way and whose ratio of means points the other. `direction` is positive if the test
 * finds that model i scores higher, and `cause` says how the test weighs the forecasts.
 */
export function listOppositeEvidence(
  comparison: Comparison,
  group: AlignedGroup,
  [i, j]: readonly [number, number],
  differences: Float64Array,
  direction: number,
  cause: string,
): void {
  if (!(direction * sum(differences) < 0)) return;
  const [byTest, byMean] = (direction < 0 ? [i, j] : [j, i]).map((model) => show(group.models[model].name));
  const message = `${byMean} has the better mean score, but the p-value of the pair is evidence for ${byTest}, since the test ${cause}.`;
  listProblem(comparison, group, "opposite_evidence", message, group.models[i].name);
}

/** The Diebold-Mariano test on each date's mean difference. */
export function datedTest(comparison: Comparison, options: HorizonOptions): PairTest {
  const horizonOf = horizonFinder(comparison, options);
  const dates = datesOfCases(comparison, options);
  const size = dates.reduce((last, date) => Math.max(last, date), 0) + 1;
  return (group, i, j, differences, cases) => {
    const horizon = horizonOf(group);
    const needed = Math.max(FEWEST_DATES, 2 * horizon);
    const [sums, counts] = [new Float64Array(size), new Int32Array(size)];
    for (let k = 0; k < cases.length; k++) {
      sums[dates[cases[k]]] += differences[k];
      counts[dates[cases[k]]]++;
    }
    const series = sums.map((total, date) => total / counts[date]).filter((_, date) => counts[date] > 0);
    const list = (code: string, text: string): void =>
      listProblem(comparison, group, code, `Against ${show(group.models[j].name)}: ${text}`, group.models[i].name);
    if (series.length < needed) {
      list("too_few_dates", tooFewDates(series.length, needed, `the Diebold-Mariano test at horizon ${horizon}`));
      return Number.NaN;
    }
    const { pValue, usedLags } = dieboldMariano(series, horizon);
    if (!series.every(Number.isFinite)) list("infinite_scores", "A score is infinite, so there is no p-value.");
    else if (Number.isNaN(pValue))
      list("constant_difference", "The difference is the same on every date, so there is no p-value.");
    else if (!usedLags)
      list("lags_dropped", `The variance at horizon ${horizon} is not positive, so the test was made at horizon 1.`);
    if (!Number.isNaN(pValue))
      listOppositeEvidence(comparison, group, [i, j], differences, sum(series), "weighs each date alike");
    return pValue;
  };
}
