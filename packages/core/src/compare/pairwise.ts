import {
  checkOptions,
  choice,
  ForescoreError,
  Frame,
  problemsOf,
  type ResultTable,
  reportProblems,
  resultTable,
  type Scores,
  scoresTable,
  type TableLike,
} from "@forescore/frames/tables";
import { holmAdjust, permutationPValue, wilcoxonPValue } from "@forescore/metrics/kernels";
import { COMPARISON_OPTIONS, type Comparison, type ComparisonOptions, prepareComparison } from "./comparison.js";
import { SkillFinder, skillColumns } from "./skill.js";
import { datedTest, type PairTest } from "./uncertainty/dated-test.js";
import type { TimeOptions } from "./uncertainty/dates.js";

export interface PairwiseOptions extends ComparisonOptions, TimeOptions {
  /** The paired test behind `pval`; by default `"wilcoxon"`. Only `"diebold_mariano"` allows for forecasts that share a date. */
  readonly test?: "wilcoxon" | "permutation" | "diebold_mariano" | "none";
  /** For the Diebold-Mariano test: how many dates ahead the forecasts reach, which sets its lags. By default 1. */
  readonly horizon?: number;
  /** For the permutation test. */
  readonly seed?: number;
}

const PAIRWISE_OPTIONS = [...COMPARISON_OPTIONS, "test", "time", "horizon", "seed"];

function chooseTest(comparison: Comparison, options: PairwiseOptions): PairTest | undefined {
  const test = choice("test", options.test, ["wilcoxon", "permutation", "diebold_mariano", "none"]);
  if (test === "diebold_mariano") return datedTest(comparison, options);
  const dated = (["time", "horizon"] as const).find((name) => options[name] !== undefined);
  if (dated) {
    const message = `The option "${dated}" has no effect with the test "${test}", which takes no account of dates. Set the option "test" to "diebold_mariano".`;
    throw new ForescoreError("invalid_option", message);
  }
  if (test === "none") return undefined;
  return (_group, _i, _j, differences) =>
    test === "wilcoxon" ? wilcoxonPValue(differences) : permutationPValue(differences, options.seed);
}

/**
 * Compares every two models on the targets that both forecast: a row for each ordered pair in each group, with the
 * ratio of their mean scores, a p-value and its Holm adjustment, and the first model's relative skill (lower is better).
 */
export function pairwise_comparison(scores: TableLike, options: PairwiseOptions = {}): ResultTable {
  checkOptions("pairwise_comparison", options, PAIRWISE_OPTIONS);
  const comparison = prepareComparison(scores, options);
  const test = chooseTest(comparison, options);
  const { compare, by, problems } = comparison;
  const skills = skillColumns(comparison);
  const finder = new SkillFinder(comparison);
  const rows: unknown[][] = [];
  for (const group of comparison.groups) {
    const size = group.models.length;
    // Only the upper triangle is filled, so that Holm's adjustment counts each pair once.
    const pValues = new Float64Array(size * size).fill(Number.NaN);
    const found = finder.find(group, (i, j, differences, targets) => {
      if (test) pValues[i * size + j] = test(group, i, j, differences, targets);
    });
    const adjusted = holmAdjust(pValues);
    const keys = by.map((name) => group.keys[name]);
    group.models.forEach((model, i) => {
      group.models.forEach((other, j) => {
        const pair = Math.min(i, j) * size + Math.max(i, j);
        const p = i === j && test ? [1, 1] : [pValues[pair], adjusted[pair]];
        rows.push([
          model.name,
          ...keys,
          other.name,
          found.ratios[i * size + j],
          ...p,
          ...skills.map(([, field]) => found[field][i]),
        ]);
      });
    });
  }
  reportProblems("pairwise_comparison", problems, options);
  const names = [
    compare,
    ...by,
    "compare_against",
    "mean_scores_ratio",
    "pval",
    "adj_pval",
    ...skills.map(([name]) => name),
  ];
  return resultTable(new Frame(names.map((name, k) => [name, rows.map((row) => row[k])])), problems, [compare, ...by]);
}

/** Adds each model's relative skill (and its scaled skill, with a baseline) to its rows, as metrics that summaries keep. */
export function add_relative_skill(scores: TableLike, options: PairwiseOptions = {}): Scores {
  checkOptions("add_relative_skill", options, PAIRWISE_OPTIONS);
  const comparison = prepareComparison(scores, options);
  const { frame, metrics } = comparison.scores;
  const skills = skillColumns(comparison);
  const columns = skills.map(([name]) => [name, new Float64Array(frame.length)] as const);
  const finder = new SkillFinder(comparison);
  for (const group of comparison.groups) {
    const found = finder.find(group);
    skills.forEach(([, field], k) => {
      for (const [i, { rows }] of group.models.entries()) for (const row of rows) columns[k][1][row] = found[field][i];
    });
  }
  reportProblems("add_relative_skill", comparison.problems, options);
  // A scaled skill from an earlier call would no longer belong with the new skill.
  const stale = `${comparison.metric}_scaled_relative_skill`;
  const kept = frame.select(frame.names.filter((name) => name !== stale));
  const names = [...new Set([...metrics, ...skills.map(([name]) => name)])];
  return scoresTable(kept.assign(columns), names, [...problemsOf(scores), ...comparison.problems]);
}
