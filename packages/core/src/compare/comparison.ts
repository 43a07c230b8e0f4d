import {
  compareKeys,
  countColumn,
  counted,
  distinctKeys,
  ForescoreError,
  type Frame,
  invalidOption,
  keysAt,
  keyText,
  type Label,
  type MetricColumn,
  type MetricName,
  metricNames,
  mixedScales,
  type Names,
  numberColumn,
  type Problem,
  type ProblemOptions,
  SCORED_ON,
  type Schema,
  show,
  showKeys,
  showList,
  type TableLike,
  unlikeForecasts,
  usualGroups,
  variesWithin,
} from "@forescore/frames/tables";
import { defaultMetric, hasIdeal } from "../score/metric-columns.js";
import { type Pooling, poolingOf } from "../summarise/pooling.js";
import { type RowValues, weightsOf } from "../summarise/row-values.js";
import { comparedColumn, groupColumns, metricColumn, readScores, type ScoreTable } from "../summarise/score-table.js";
import { type AlignedGroup, type Alignment, align, pairingUnit, withCases } from "./align.js";
import { conflictingTargetDates, pairingProblems, respeltKeys } from "./unpaired.js";

export interface ComparisonOptions extends ProblemOptions {
  /** The column whose values are compared; by default the model column. */
  readonly compare?: string;
  /** Columns within whose groups the models are compared; by default those of a `groupby`. Scales are always kept apart. */
  readonly by?: Names;
  /**
   * The score to compare. By default the first present of `wis`, `crps`, `brier_score`, `rps`, `energy_score`,
   * `ae_point`, `se_point` and `log_score`, or else the only metric.
   */
  readonly metric?: MetricName;
  /** The model by whose skill the scaled skill is divided. */
  readonly baseline?: Label;
  /** Weights for the cases: a column of the scores, or a table with some of their keys and a column `weight`. */
  readonly weights?: RowValues;
}

export const COMPARISON_OPTIONS: readonly string[] = ["compare", "by", "metric", "baseline", "weights", "on_problem"];

/** Scores made ready for any comparison of models, with the problems found so far. */
export interface Comparison extends Alignment {
  readonly scores: ScoreTable;
  /** The columns by which scores are paired, and the one that is compared. */
  readonly unit: readonly string[];
  readonly compare: string;
  readonly by: readonly string[];
  readonly metric: string;
  /** What is summed for each row: its score, or with a pooling its term. */
  readonly values: Float64Array;
  readonly pooling?: Pooling;
  readonly weighted: boolean;
  /** How many dates' forecasts were taken to overlap, in each group that has been tested or given intervals. */
  readonly horizons: Map<AlignedGroup, number>;
  readonly baseline?: Label;
  readonly problems: Problem[];
}

export function checkBaseline({ frame }: ScoreTable, compare: string, baseline: Label): void {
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

/** Refuses a metric by which models cannot be ranked. */
export function requireRankable(metric: MetricColumn): void {
  if (hasIdeal(metric) || (metric.rank && metric.best === "highest"))
    throw invalidOption("metric", metric.name, "a score for which lower is better, such as wis");
}

/**
 * Summaries no longer show which forecasts each model has, so a model that skipped the hard ones would win. They are refused,
 * unless the models' counts agree and each model has several, such as one a week, or only a leaderboard is to be `reprinted`.
 */
function reviewSummaries(
  { frame, schema }: ScoreTable,
  caseColumns: readonly string[],
  by: readonly string[],
  reprinted: boolean,
): Problem[] {
  if (schema.rows !== "summaries") return [];
  const counts = ["count", ...metricNames(schema).map(countColumn)].filter((name) => frame.has(name));
  const message =
    "These are summaries, which do not show whether the models forecast the same cases. Compare the scores of single forecasts, as score gives them and forescore score --out saves them.";
  const groups = [...by, ...schema.roles.targets];
  if (
    (reprinted || caseColumns.some((name) => variesWithin(frame, name, groups))) &&
    !counts.some((name) => variesWithin(frame, name, caseColumns))
  )
    return [{ code: "summarised_scores", message }];
  throw new ForescoreError("summarised_scores", message);
}

/** Refuses weights that differ between the models of one case, with which a ratio of sums would compare the weights too. */
function requireSharedWeights(keys: Frame, { cases: { ids, first } }: Alignment, weights: Float64Array): void {
  const row = weights.findIndex((weight, own) => weight !== weights[first[ids[own]]]);
  if (row < 0) return;
  const message = `The models have different weights, ${weights[first[ids[row]]]} and ${weights[row]}, for ${showKeys(keysAt(keys, row))}. To compare them, give each case one weight.`;
  throw new ForescoreError("invalid_option", message, { option: "weights" });
}

function reviewObservations({ differentObservations: found }: Schema): Problem[] {
  const message = `Forecasts of one case had different observations, such as ${found}, so their scores do not compare. Join one version of the observations to all models, or add the column that tells these cases apart.`;
  return found === undefined ? [] : [{ code: "different_observations", message }];
}

export function prepareComparison(data: TableLike, options: ComparisonOptions, forLeaderboard = false): Comparison {
  const { baseline } = options;
  if (options.metric !== undefined && typeof options.metric !== "string") {
    throw invalidOption("metric", options.metric, "the name of one metric");
  }
  const scores = readScores(data, options.metric === undefined ? [] : [options.metric]);
  const metric = options.metric ?? defaultMetric(scores.schema.metrics);
  if (metric === undefined && scores.metrics.length === 1) requireRankable(scores.schema.metrics[0]);
  if (metric === undefined) throw invalidOption("metric", undefined, `one of ${showList(scores.metrics)}`);
  requireRankable(metricColumn(scores.schema, metric));
  const compare = comparedColumn(scores, options.compare);
  const by = groupColumns(scores, options.by ?? usualGroups(data)).filter((name) => name !== compare);
  if (baseline !== undefined) checkBaseline(scores, compare, baseline);
  const weights = weightsOf(scores, options.weights);
  const pooling = poolingOf(scores, metricColumn(scores.schema, metric), weights);
  const values = pooling?.terms ?? numberColumn(scores.frame, metric);
  const unit = pairingUnit(scores, compare);
  const alignment = align(scores.frame, unit, compare, by, values);
  if (weights) requireSharedWeights(scores.frame.select(unit).drop([compare]), alignment, weights);
  const caseColumns = unit.filter((name) => name !== compare && name !== SCORED_ON);
  const problems = [
    ...mixedScales(scores.schema),
    ...reviewObservations(scores.schema),
    ...reviewSummaries(scores, caseColumns, by, forLeaderboard),
    ...respeltKeys(scores, caseColumns, compare),
    ...unlikeForecasts(scores.frame, caseColumns),
    ...alignment.groups.flatMap((group) => missingScores(group, compare, metric)),
  ];
  // Cases of weight 0 are left out. Otherwise two models that share only those would count as equally good.
  const isWeighed = (caseId: number): boolean => weights?.[alignment.cases.first[caseId]] !== 0;
  return {
    ...alignment,
    groups: weights?.includes(0) ? alignment.groups.map((group) => withCases(group, isWeighed)) : alignment.groups,
    scores,
    unit,
    compare,
    by,
    metric,
    values,
    pooling,
    weighted: weights !== undefined,
    horizons: new Map(),
    baseline,
    problems,
  };
}

/** A comparison's problems, once all its groups have been gone through. */
export function comparisonProblems(comparison: Comparison): Problem[] {
  const { problems } = comparison;
  // These two name the columns that part the models already.
  const isExplained = problems.some(({ code }) => code === "no_overlap" || code === "disconnected_models");
  return [...problems, ...(isExplained ? conflictingTargetDates : pairingProblems)(comparison)];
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
