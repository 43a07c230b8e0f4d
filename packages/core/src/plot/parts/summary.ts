import { modelColumn } from "@forescore/frames/forecasts";
import {
  compareKeys,
  ForescoreError,
  type Frame,
  keyValue,
  problemsOf,
  type TableLike,
} from "@forescore/frames/tables";
import { defaultMetric } from "../../compare/comparison.js";
import { isNegative } from "../../compare/skill.js";
import { readScores, type ScoreTable } from "../../summarise/score-table.js";
import { columnOption, labelsIn, numbersIn, readInput, sortedLabels } from "./panels.js";

/** Summarised scores, and the key whose values run down the page. */
export function readSummary(caller: string, data: TableLike, y?: string, named?: string[]): ScoreTable & { y: string } {
  readInput(caller, data, [], "summarise_scores");
  const scores = readScores(data, named);
  return { ...scores, y: columnOption(scores.frame, "y", y, modelColumn(scores.frame) ?? scores.unit[0]) };
}

/** The values of `y`, best first if they are models and a column ranks them. Other keys, such as horizons, keep their order. */
export function rankedLabels(frame: Frame, y: string, by: string | undefined): string[] {
  return by === undefined || y !== modelColumn(frame) ? sortedLabels(frame, y) : rankedBy(frame, y, by);
}

/** The values of `y`, from the lowest in the column `by` to the highest, and then those with none. */
export function rankedBy(frame: Frame, y: string, by: string): string[] {
  const values = numbersIn(frame, by);
  const of = new Map(labelsIn(frame, y).map((label, row) => [label, keyValue(values[row])]));
  return sortedLabels(frame, y).sort((a, b) => compareKeys(of.get(a), of.get(b)));
}

/** The column that ranks a summary's models: a relative skill, or else the usual metric. */
export function rankingColumn(metrics: readonly string[]): string | undefined {
  return metrics.find((name) => name.endsWith("_relative_skill")) ?? defaultMetric(metrics);
}

/** Plots of ratios put the lowest first and call it the best, which is wrong for negative scores. */
export function refuseNegative(caller: string, data: TableLike): void {
  if (!problemsOf(data).some(isNegative)) return;
  const message = `${caller}: these are ratios of negative scores, of which a larger one is better. Compare by a positive metric, such as crps.`;
  throw new ForescoreError("negative_scores", message);
}
