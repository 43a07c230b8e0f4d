import { counted, showList } from "@forescore/frames/tables";
import { pooled } from "../../summarise/pooling.js";
import { mean } from "../../summarise/summarise.js";
import type { AlignedGroup } from "../align.js";
import { type Comparison, listProblem } from "../comparison.js";
import { connectedSets } from "../connected.js";
import { FEWEST_DATES } from "./dates.js";
import type { HorizonOptions } from "./horizon.js";
import { evidenceFinder, listObstacle, type PairEvidence } from "./jackknife-test.js";

/** For each of a group's models: its mean score, and its p-value for belonging to the best. */
export interface SetEvidence {
  readonly means: Float64Array;
  readonly pValues: Float64Array;
  /** Each model's set of connected models, numbered from 1, where the method has found those. */
  readonly connected?: Int32Array;
}

/** One model's tests against its rivals, which are the models with which it shares enough dates. */
interface Standing {
  rivals: number;
  leastPValue: number;
  mostDates: number;
  /** A pair in which it is the worse, and which has no p-value. */
  untestedLoss?: PairEvidence;
}

function record(standing: Standing, pair: PairEvidence, isWorse: boolean): void {
  standing.mostDates = Math.max(standing.mostDates, pair.dates);
  if (pair.obstacle === "too_few_dates") return;
  standing.rivals++;
  if (pair.obstacle === undefined)
    standing.leastPValue = Math.min(standing.leastPValue, isWorse ? pair.pValue / 2 : 1 - pair.pValue / 2);
  else if (isWorse) standing.untestedLoss ??= pair;
}

/** Numbers the sets of models that shared cases link, and lists them, unless their skills have done so already. */
function connect(comparison: Comparison, group: AlignedGroup, links: Float64Array): Int32Array | undefined {
  const code = "disconnected_models";
  if (comparison.problems.some((problem) => problem.code === code && problem.unit === group.keys)) return undefined;
  const sets = connectedSets(links, group.models.length, -1);
  const connected = new Int32Array(group.models.length).fill(Math.max(sets.length, 1));
  for (const [k, set] of sets.entries()) for (const i of set) connected[i] = k + 1;
  if (sets.length < 2) return connected;
  const names = sets.map((set) => set.map((i) => group.models[i].name));
  const shown = names.map((own, k) => `group ${k + 1} has ${showList(own, 8)}`).join("; ");
  const message = `The models fall into ${sets.length} groups that share no scored case: ${shown}. Each group has a best set of its own.`;
  listProblem(comparison, group, code, message);
  return connected;
}

/**
 * Makes the function that tests each model of a group against every rival, on the cases that those two share. Its p-value
 * is the least one-sided one times the number of rivals, as Bonferroni's bound has it. A model is out below `alpha`.
 */
export function pairwiseSet(
  comparison: Comparison,
  options: HorizonOptions,
  alpha: number,
): (group: AlignedGroup) => SetEvidence {
  const evidenceFor = evidenceFinder(comparison, options);
  const { pooling } = comparison;
  return (group) => {
    const { models } = group;
    const size = models.length;
    const standings = models.map((): Standing => ({ rivals: 0, leastPValue: 1, mostDates: 0 }));
    const links = new Float64Array(size * size).fill(Number.NaN);
    for (const pair of evidenceFor(group)) {
      const { i, j } = pair;
      if (pair.dates > 0) links[i * size + j] = links[j * size + i] = 1;
      for (const model of [i, j]) record(standings[model], pair, pair.worse.includes(model));
    }
    if (size === 1)
      listProblem(comparison, group, "single_model", "There is only one model here, so there is no best set.");
    const pValues = Float64Array.from(standings, ({ rivals, leastPValue, mostDates, untestedLoss }, i) => {
      if (rivals === 0) {
        const message = `The model shares at most ${counted(mostDates, "date")} with another, and its test for the best set needs ${FEWEST_DATES}.`;
        if (size > 1) listProblem(comparison, group, "too_few_dates", message, models[i].name);
        return Number.NaN;
      }
      const pValue = Math.min(1, rivals * leastPValue);
      // A loss that could not be tested might have put the model out, so the other tests cannot keep it in.
      if (untestedLoss === undefined || pValue < alpha) return pValue;
      listObstacle(comparison, group, untestedLoss, i);
      return Number.NaN;
    });
    const means = Float64Array.from(models, ({ scored, values }) => (pooling ? pooled(pooling, scored) : mean(values)));
    return { means, pValues, connected: connect(comparison, group, links) };
  };
}
