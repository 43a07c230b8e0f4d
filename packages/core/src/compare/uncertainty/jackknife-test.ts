import { show } from "@forescore/frames/tables";
import { CONSTANT, jackknifePValue, sum } from "@forescore/metrics/kernels";
import type { AlignedGroup } from "../align.js";
import { type Comparison, listProblem } from "../comparison.js";
import { hasBothSigns } from "../skill.js";
import { datePairer, type PairSums } from "./dated-pairs.js";
import { FEWEST_DATES, tooFewDates } from "./dates.js";
import { type HorizonOptions, horizonFinder } from "./horizon.js";

/** Why a pair has no p-value. Each is the code of a problem. */
export type Obstacle = "too_few_dates" | "infinite_scores" | "constant_difference";

/** What the dates that models i < j share say of them. */
export interface PairEvidence {
  readonly i: number;
  readonly j: number;
  readonly dates: number;
  /** Which of them has the higher sum of scores: neither in a tie, and both if both sums are infinite. */
  readonly worse: readonly number[];
  /** Two-sided, and NaN where there is an obstacle. */
  readonly pValue: number;
  readonly obstacle?: Obstacle;
}

function evidenceOf(i: number, j: number, sums: PairSums, horizon: number, bothSigns: boolean): PairEvidence {
  const [own, other] = [sums.own, sums.other].map((all) => all.filter((_, date) => sums.counts[date] > 0));
  const [first, second] = [sum(own), sum(other)];
  const areFinite = Number.isFinite(first) && Number.isFinite(second);
  const isTie = areFinite && Math.abs(first - second) <= CONSTANT * Math.abs(first);
  const worse = isTie ? [] : first > second ? [i] : first < second ? [j] : [i, j];
  const pair = { i, j, dates: own.length, worse, pValue: Number.NaN };
  if (own.length < FEWEST_DATES) return { ...pair, obstacle: "too_few_dates" };
  if (!areFinite) return { ...pair, obstacle: "infinite_scores" };
  const pValue = jackknifePValue(own, other, horizon, bothSigns);
  return Number.isNaN(pValue) ? { ...pair, obstacle: "constant_difference" } : { ...pair, pValue };
}

/** Makes the function that puts every pair of a group's models to the jackknife test. */
export function evidenceFinder(
  comparison: Comparison,
  options: HorizonOptions,
): (group: AlignedGroup) => Iterable<PairEvidence> {
  const pairsOf = datePairer(comparison, options);
  const horizonOf = horizonFinder(comparison, options);
  return function* (group) {
    const [pairs, horizon, bothSigns] = [pairsOf(group), horizonOf(group), hasBothSigns(group)];
    for (let i = 0; i < group.models.length; i++)
      for (let j = i + 1; j < group.models.length; j++) yield evidenceOf(i, j, pairs.sums(i, j), horizon, bothSigns);
  };
}

/** Lists why a model, one of a pair, has no p-value against the other. */
export function listObstacle(
  comparison: Comparison,
  group: AlignedGroup,
  { i, j, dates, obstacle }: PairEvidence,
  model: number,
): void {
  if (obstacle === undefined) return;
  const reason = {
    too_few_dates: tooFewDates(dates, FEWEST_DATES, "the jackknife test"),
    infinite_scores: "A score is infinite, so there is no p-value.",
    constant_difference: "The dates show no variation to measure the difference against, so there is no p-value.",
  }[obstacle];
  const message = `Against ${show(group.models[model === i ? j : i].name)}: ${reason}`;
  listProblem(comparison, group, obstacle, message, group.models[model].name);
}

/** Makes the function that gives a group's p-values. That of models i < j is at `i * size + j`, and the rest are NaN. */
export function jackknifeTests(comparison: Comparison, options: HorizonOptions): (group: AlignedGroup) => Float64Array {
  const evidenceFor = evidenceFinder(comparison, options);
  return (group) => {
    const size = group.models.length;
    const pValues = new Float64Array(size * size).fill(Number.NaN);
    for (const pair of evidenceFor(group)) {
      pValues[pair.i * size + pair.j] = pair.pValue;
      listObstacle(comparison, group, pair, pair.i);
    }
    return pValues;
  };
}
