import {
  checkOptions,
  choice,
  ForescoreError,
  type ResultTable,
  reportProblems,
  type TableLike,
  warnUnused,
} from "@forescore/frames/tables";
import { holmAdjust, permutationPValue, signedRankTest } from "@forescore/metrics/kernels";
import type { AlignedGroup } from "./align.js";
import {
  COMPARISON_OPTIONS,
  type Comparison,
  type ComparisonOptions,
  listProblem,
  prepareComparison,
} from "./comparison.js";
import { comparisonTable, type ResultRow, skillColumns } from "./result-rows.js";
import { type GroupSkill, hasBothSigns, type PairVisitor, SkillFinder } from "./skill.js";
import { datedTest, listOppositeEvidence, type PairTest } from "./uncertainty/dated-test.js";
import type { HorizonOptions } from "./uncertainty/horizon.js";
import { jackknifeTests } from "./uncertainty/jackknife-test.js";

export interface PairwiseOptions extends ComparisonOptions, HorizonOptions {
  /**
   * The paired test behind `pval`: `"wilcoxon"` (the default), `"permutation"`, `"jackknife"`, `"diebold_mariano"` or
   * `"none"`. Only `"jackknife"` and `"diebold_mariano"` allow for forecasts
   * that share a date, and the first holds its level with fewer dates.
   */
  readonly test?: "wilcoxon" | "permutation" | "jackknife" | "diebold_mariano" | "none";
  /** The permutation test's seed, which has a fixed default. */
  readonly seed?: number;
}

export const PAIRWISE_OPTIONS = [...COMPARISON_OPTIONS, "test", "time", "horizon", "seed"];

const SIGNIFICANT = 0.05;

/** Refuses the options of dates with a test that takes no account of them. */
export function refuseUndatedTest({ test = "wilcoxon", time, horizon }: PairwiseOptions): void {
  const option = time !== undefined ? "time" : horizon !== undefined ? "horizon" : undefined;
  if (option === undefined || test === "jackknife" || test === "diebold_mariano") return;
  const message = `The option "${option}" has no effect with the test "${test}", which takes no account of dates. Set the option "test" to "jackknife" or "diebold_mariano".`;
  throw new ForescoreError("invalid_option", message, { option });
}

/** The test of a pair's differences. The jackknife needs both models' sums, and so pairs them itself. */
function chooseTest(comparison: Comparison, options: PairwiseOptions): PairTest | undefined {
  const test = choice("test", options.test, ["wilcoxon", "permutation", "jackknife", "diebold_mariano", "none"]);
  if (options.seed !== undefined && test !== "permutation")
    warnUnused("pairwise_comparison", "seed", `the test "${test}" draws nothing at random`);
  if (test === "diebold_mariano") return datedTest(comparison, options);
  refuseUndatedTest(options);
  if (test === "none" || test === "jackknife") return undefined;
  if (test === "permutation") return (_group, _i, _j, differences) => permutationPValue(differences, options.seed);
  return (group, i, j, differences) => {
    const { pValue, direction } = signedRankTest(differences);
    // Ranks and means often lean different ways by chance, which matters only where the p-value would be taken as evidence.
    if (pValue < SIGNIFICANT)
      listOppositeEvidence(comparison, group, [i, j], differences, direction, "goes by the ranks of the differences");
    return pValue;
  };
}

/** What stands for the ratios and skills of scores of both signs, whose differences the jackknife still tests. */
function withoutRatios(comparison: Comparison, group: AlignedGroup): GroupSkill {
  const message = `${comparison.metric} has both negative and positive values, so it has no ratios or skills. The p-values are of its differences.`;
  listProblem(comparison, group, "mixed_signs", message);
  const size = group.models.length;
  const [ratios, skill] = [size * size, size].map((length) => new Float64Array(length).fill(Number.NaN));
  return { ratios, skill, scaled: skill, connected: new Int32Array(size).fill(1) };
}

/**
 * Compares every two models on the cases that both forecast: a row for each ordered pair in each group, with the
 * ratio of their mean scores, a p-value and its Holm adjustment, and the first model's relative skill (lower is better).
 *
 * @returns The model, `compare_against`, the columns of `by`, `mean_scores_ratio`, `pval`, `adj_pval` and
 * `<metric>_relative_skill`, and with a baseline `<metric>_scaled_relative_skill`.
 */
export function pairwise_comparison(scores: TableLike, options: PairwiseOptions = {}): ResultTable {
  checkOptions("pairwise_comparison", options, PAIRWISE_OPTIONS);
  const comparison = prepareComparison(scores, options);
  const test = chooseTest(comparison, options);
  const jackknife = options.test === "jackknife" ? jackknifeTests(comparison, options) : undefined;
  const skills = skillColumns(comparison);
  const finder = new SkillFinder(comparison);
  const rows: ResultRow[] = [];
  for (const group of comparison.groups) {
    const size = group.models.length;
    // Only the upper triangle is filled, so that Holm's adjustment counts each pair once.
    const pValues = jackknife?.(group) ?? new Float64Array(size * size).fill(Number.NaN);
    const visit: PairVisitor | undefined =
      test &&
      ((i, j, differences, cases) => {
        pValues[i * size + j] = test(group, i, j, differences, cases);
      });
    const found = jackknife && hasBothSigns(group) ? withoutRatios(comparison, group) : finder.find(group, visit);
    const adjusted = holmAdjust(pValues);
    for (let i = 0; i < size; i++) {
      group.models.forEach((other, j) => {
        const pair = Math.min(i, j) * size + Math.max(i, j);
        const p = i === j && (test || jackknife) ? [1, 1] : [pValues[pair], adjusted[pair]];
        const cells = [other.name, found.ratios[i * size + j], ...p, ...skills.map(({ field }) => found[field][i])];
        rows.push({ group, model: i, cells, connectedGroup: found.connected[i] });
      });
    }
  }
  const names = ["compare_against", "mean_scores_ratio", "pval", "adj_pval", ...skills.map(({ name }) => name)];
  const table = comparisonTable(comparison, names, rows);
  reportProblems("pairwise_comparison", table.listProblems(), options);
  return table;
}
