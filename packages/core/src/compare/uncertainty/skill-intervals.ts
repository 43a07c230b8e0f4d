import { checkOptions, choice, type ResultTable, reportProblems, type TableLike } from "@forescore/frames/tables";
import type { AlignedGroup } from "../align.js";
import {
  baselineIndex,
  COMPARISON_OPTIONS,
  type Comparison,
  type ComparisonOptions,
  listProblem,
  prepareComparison,
} from "../comparison.js";
import { isUsable } from "../connected.js";
import { comparisonTable, rowsByModel, skillColumns } from "../result-rows.js";
import { type GroupSkill, SkillFinder } from "../skill.js";
import { bootstrapIntervals } from "./bootstrap-intervals.js";
import { type DatedPairs, datePairer } from "./dated-pairs.js";
import { RESAMPLING_OPTIONS, type ResamplingOptions, tooFewDates } from "./dates.js";
import type { HorizonOptions } from "./horizon.js";
import { checkMethodOptions, type GroupEstimator } from "./interval-method.js";
import { jackknifeIntervals } from "./jackknife-intervals.js";

const METHODS = ["jackknife", "bootstrap"] as const;

export interface SkillIntervalOptions extends ComparisonOptions, ResamplingOptions, HorizonOptions {
  /** By default `"jackknife"`, or `"bootstrap"` if `block_length` or `replicates` is given. */
  readonly method?: "jackknife" | "bootstrap";
}

/** A group's skills, with the interval of the scaled one where there is a baseline, and each model's number of dates. */
export interface GroupIntervals extends GroupSkill {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly dates: Float64Array;
}

const REASONS = {
  constant_difference: "The dates show no variation in the model's skill, so it has no interval.",
  decisive_date:
    "The model has no skill without one of its dates, so it has no interval. That date holds all of a model's score, or the only link with the baseline.",
};

/** Gives the estimator every pair that enters the skills, and returns the dates on which each model was compared. */
function addPairs(estimator: GroupEstimator, pairs: DatedPairs, { ratios, skill }: GroupSkill): number[][] {
  const size = skill.length;
  const compared = Array.from(skill, () => new Uint8Array(pairs.dateCount));
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) {
      const sums = pairs.sums(i, j);
      for (let date = 0; date < pairs.dateCount; date++)
        if (sums.counts[date] > 0) compared[i][date] = compared[j][date] = 1;
      // A pair that stays out of the skill stays out of its interval, even where the date of an infinite score is left out.
      if (isUsable(ratios[i * size + j])) estimator.add(i, j, sums);
    }
  }
  return compared.map((seen) => [...seen.keys()].filter((date) => seen[date]));
}

/** Makes the function that finds a group's skills and their intervals. */
export function intervalFinder(
  comparison: Comparison,
  options: SkillIntervalOptions,
): (group: AlignedGroup) => GroupIntervals {
  const estimatorFor = (options.method === "bootstrap" ? bootstrapIntervals : jackknifeIntervals)(comparison, options);
  const pairsOf = datePairer(comparison, options);
  const finder = new SkillFinder(comparison);
  return (group) => {
    const found = finder.find(group);
    const pairs = pairsOf(group);
    const estimator = estimatorFor(group, found, pairs.dateCount);
    const compared = addPairs(estimator, pairs, found);
    const [lower, upper] = [0, 1].map(() => new Float64Array(group.models.length).fill(Number.NaN));
    const result = { ...found, lower, upper, dates: Float64Array.from(compared, (dates) => dates.length) };
    const skills = comparison.baseline === undefined ? found.skill : found.scaled;
    const { fewestDates } = estimator;
    // Why a skill is missing has been listed already.
    if (skills.every(Number.isNaN)) return result;
    if (pairs.dateCount < fewestDates) {
      listProblem(comparison, group, "too_few_dates", tooFewDates(pairs.dateCount, fewestDates, "an interval"));
      return result;
    }

    const baseline = baselineIndex(comparison, group);
    group.models.forEach(({ name }, i) => {
      const list = (code: string, message: string): void => listProblem(comparison, group, code, message, name);
      if (Number.isNaN(skills[i])) return;
      const extreme = [found.skill[i], skills[i]].find((skill) => !isUsable(skill));
      if (extreme !== undefined) list("extreme_ratio", `The model's skill is ${extreme}, so it has no interval.`);
      else if (compared[i].length < fewestDates)
        list("too_few_dates", tooFewDates(compared[i].length, fewestDates, "its interval"));
      else if (baseline >= 0 && compared[baseline].length < fewestDates)
        list(
          "too_few_dates",
          `For the baseline: ${tooFewDates(compared[baseline].length, fewestDates, "an interval")}`,
        );
      else {
        const bounds = i === baseline ? [1, 1] : estimator.bounds(i, compared);
        if (typeof bounds === "string") list(bounds, REASONS[bounds]);
        else [lower[i], upper[i]] = bounds;
      }
    });
    return result;
  };
}

/**
 * Each model's relative skill with a confidence interval, from a jackknife or a block bootstrap of whole dates. `lower` and
 * `upper` are those of the scaled skill where there is a baseline; `dates` counts the dates on which the model was compared.
 *
 * @returns The model, the columns of `by`, `<metric>_relative_skill`, `lower`, `upper` and `dates`, and with a
 * baseline `<metric>_scaled_relative_skill`.
 */
export function get_skill_intervals(scores: TableLike, options: SkillIntervalOptions = {}): ResultTable {
  checkOptions("get_skill_intervals", options, [...COMPARISON_OPTIONS, ...RESAMPLING_OPTIONS, "method", "horizon"]);
  const resamples = options.block_length !== undefined || options.replicates !== undefined;
  const method = choice("method", options.method ?? (resamples ? "bootstrap" : undefined), METHODS);
  checkMethodOptions("get_skill_intervals", options, method, METHODS);
  const comparison = prepareComparison(scores, options);
  const find = intervalFinder(comparison, { ...options, method });
  const skills = skillColumns(comparison);
  const rows = comparison.groups.flatMap((group) => {
    const found = find(group);
    const columns = [...skills.map(({ field }) => found[field]), found.lower, found.upper, found.dates];
    return rowsByModel(group, columns, found.connected);
  });
  const table = comparisonTable(comparison, [...skills.map(({ name }) => name), "lower", "upper", "dates"], rows);
  reportProblems("get_skill_intervals", table.listProblems(), options);
  return table;
}
