import type { Label } from "@forescore/frames/forecasts";
import {
  compareKeys,
  counted,
  distinctKeys,
  ForescoreError,
  Frame,
  invalidOption,
  keyText,
  type Names,
  numberColumn,
  type Problem,
  type ProblemOptions,
  type ResultTable,
  resultTable,
  show,
  showList,
  type TableLike,
} from "@forescore/frames/tables";
import { hasIdeal } from "../score/metric-sets/coverage-name.js";
import { comparedColumn, groupColumns, readScores, type ScoreTable } from "../summarise/score-table.js";
import { type AlignedGroup, type Alignment, align } from "./align.js";

export interface ComparisonOptions extends ProblemOptions {
  /** The column whose values are compared; by default the model column. */
  readonly compare?: string;
  /** Columns within whose groups the models are compared. Scales are always kept apart. */
  readonly by?: Names;
  /** By default the first present of `wis`, `crps`, `brier_score`, `rps`, `energy_score`, `ae_point`, `se_point`, `log_score`. */
  readonly metric?: string;
  /** The model by whose skill the scaled skill is divided. */
  readonly baseline?: Label;
}

export const COMPARISON_OPTIONS: readonly string[] = ["compare", "by", "metric", "baseline", "on_problem"];

const RANKING_METRICS = ["wis", "crps", "brier_score", "rps", "energy_score", "ae_point", "se_point", "log_score"];

/** Scores made ready for any comparison of models, with the problems found so far. */
export interface Comparison extends Alignment {
  readonly scores: ScoreTable;
  readonly compare: string;
  readonly by: readonly string[];
  readonly metric: string;
  readonly values: Float64Array;
  readonly baseline?: Label;
  readonly problems: Problem[];
}

/** The metric that ranks models unless another is named: a usual one, else the only one. */
export function defaultMetric(metrics: readonly string[]): string | undefined {
  const own = metrics.filter((name) => !name.endsWith("_relative_skill") && !hasIdeal(name));
  return RANKING_METRICS.find((name) => own.includes(name)) ?? (own.length === 1 ? own[0] : undefined);
}

function checkBaseline({ frame }: ScoreTable, compare: string, baseline: Label): void {
  const values = distinctKeys(frame.column(compare)).toSorted(compareKeys);
  if (values.some((name) => keyText(name) === keyText(baseline))) return;
  const message = `The baseline ${show(baseline)} is not in the column "${compare}". Choose from ${showList(values, 60)}.`;
  throw new ForescoreError("unknown_baseline", message);
}

function missingScores({ keys, models }: AlignedGroup, compare: string, metric: string): Problem[] {
  return models
    .filter(({ rows, values }) => values.length < rows.length)
    .map(({ name, rows, values }) => ({
      code: "missing_scores",
      message: `${metric} is missing for ${counted(rows.length - values.length, "forecast")} of ${rows.length}, which the comparison leaves out.`,
      unit: { [compare]: name, ...keys },
    }));
}

export function prepareComparison(data: TableLike, options: ComparisonOptions): Comparison {
  const { baseline } = options;
  if (options.metric !== undefined && typeof options.metric !== "string") {
    throw invalidOption("metric", options.metric, "the name of one metric");
  }
  const scores = readScores(data, options.metric === undefined ? [] : [options.metric]);
  const metric = options.metric ?? defaultMetric(scores.metrics);
  if (metric === undefined) throw invalidOption("metric", undefined, `one of ${showList(scores.metrics)}`);
  if (hasIdeal(metric)) throw invalidOption("metric", metric, "a score for which lower is better, such as wis");
  const compare = comparedColumn(scores, options.compare);
  const by = groupColumns(scores, options.by ?? []).filter((name) => name !== compare);
  if (baseline !== undefined) checkBaseline(scores, compare, baseline);
  const values = numberColumn(scores.frame, metric);
  const alignment = align(scores, compare, by, values);
  const problems = alignment.groups.flatMap((group) => missingScores(group, compare, metric));
  return { ...alignment, scores, compare, by, metric, values, baseline, problems };
}

/** Lists a problem with a group, or with one of its models. */
export function listProblem(
  { compare, problems }: Comparison,
  { keys }: AlignedGroup,
  code: string,
  message: string,
  model?: unknown,
): void {
  problems.push({ code, message, unit: model === undefined ? keys : { [compare]: model, ...keys } });
}

/** The baseline's place among a group's models, or -1. */
export function baselineIndex({ baseline }: Comparison, { models }: AlignedGroup): number {
  return baseline === undefined ? -1 : models.findIndex(({ name }) => keyText(name) === keyText(baseline));
}

/** A row for each model of each group: its keys, and the columns `names`, which `columnsOf` gives for a group. */
export function tableByModel(
  comparison: Comparison,
  names: readonly string[],
  columnsOf: (group: AlignedGroup) => readonly ArrayLike<unknown>[],
): ResultTable {
  const { compare, by, groups, problems } = comparison;
  const rows = groups.flatMap((group) => {
    const columns = columnsOf(group);
    return group.models.map(({ name }, i) => [
      name,
      ...by.map((key) => group.keys[key]),
      ...columns.map((column) => column[i]),
    ]);
  });
  return resultTable(
    new Frame([compare, ...by, ...names].map((name, k) => [name, rows.map((row) => row[k])])),
    problems,
    [compare, ...by],
  );
}
