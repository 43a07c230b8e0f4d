import {
  checkOptions,
  countColumn,
  counted,
  ForescoreError,
  GROUP_MEASURES,
  groupRows,
  invalidOption,
  keysAt,
  type MetricColumn,
  type MetricNames,
  members,
  type Names,
  nameList,
  numberColumn,
  type Problem,
  type ProblemOptions,
  partitionGroups,
  reportProblems,
  type Scores,
  scoresTable,
  show,
  type TableLike,
  takeKeys,
  takeNumbers,
  usualGroups,
} from "@forescore/frames/tables";
import { sum } from "@forescore/metrics/kernels";
import { isGroupMeasure, pooled, poolingOf } from "./pooling.js";
import { nothingToDivideBy, repeatedScores, reviewSummary } from "./review.js";
import { type RowValues, weightsOf } from "./row-values.js";
import { groupColumns, metricColumn, readScores, type ScoreTable } from "./score-table.js";

export interface SummariseOptions extends ProblemOptions {
  /** The columns to keep apart; by default the model, and those of a `groupby`. `[]` gives one row. */
  readonly by?: Names;
  /** In place of `by`: the key columns to summarise over, keeping all others apart. */
  readonly across?: Names;
  /** A function from a group's scores that are not missing to one number; by default the mean. A relative skill stays as it is. */
  readonly fun?: (values: number[]) => number;
  /** For weighted means: a column of the scores, or a table with some of their keys and a column `weight`. */
  readonly weights?: RowValues;
  /** Significant digits to round to. By default nothing is rounded. */
  readonly digits?: number;
  /** The columns to summarise; by default every metric. */
  readonly metrics?: MetricNames;
}

/** The compensated mean; infinite if a value is. */
export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

function keptColumns(data: TableLike, scores: ScoreTable, { by, across }: SummariseOptions): string[] {
  if (across === undefined) return groupColumns(scores, by ?? usualGroups(data, scores.schema.roles.model));
  if (by !== undefined) throw new ForescoreError("invalid_option", 'Both "by" and "across" are given. Give one.');
  const dropped = nameList("across", across);
  for (const name of dropped) scores.frame.column(name, 'Correct the option "across".');
  return groupColumns(
    scores,
    scores.keys.filter((name) => !dropped.includes(name)),
  );
}

function checkSummaryOptions({ fun, digits, weights }: SummariseOptions): void {
  if (fun !== undefined && typeof fun !== "function")
    throw invalidOption("fun", fun, "a function of an array of numbers");
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= 100))
    throw invalidOption("digits", digits, "a whole number of significant digits, from 1");
  if (fun && weights !== undefined)
    throw new ForescoreError("invalid_option", 'Both "fun" and "weights" are given. Give one.');
}

/** Gives the function from a group's scores that are not missing, and all its rows, to its value of a metric. */
function reducer(
  scores: ScoreTable,
  metric: MetricColumn,
  { fun }: SummariseOptions,
  weights?: Float64Array,
): (values: Float64Array, rows: Int32Array) => number {
  const pooling = poolingOf(scores, metric, weights);
  if (pooling && fun) {
    const message = `${show(metric.name)} is a measure of a whole group, so the option "fun" does not apply to it. Leave it out of the option "metrics".`;
    throw new ForescoreError("invalid_option", message, { option: "fun" });
  }
  if (pooling)
    return (_, rows) =>
      pooled(
        pooling,
        rows.filter((row) => !Number.isNaN(pooling.terms[row])),
      );
  if (!fun || metric.skill) return mean;
  return (values) => {
    const value = fun(Array.from(values));
    if (typeof value === "number") return value;
    throw invalidOption("fun", fun, `a function that returns a number, not ${show(value)}`);
  };
}

/** The scores at `rows` that are not missing, at the start of `scratch`. */
function presentAt(column: Float64Array, rows: Int32Array, scratch: Float64Array): Float64Array {
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (!Number.isNaN(column[rows[i]])) scratch[count++] = column[rows[i]];
  return scratch.subarray(0, count);
}

/** How many forecasts each row stands for, in all and in each metric. Single scores need no column for that. */
function countsOf({ frame, schema }: ScoreTable, metric?: string): Float64Array | undefined {
  const name = [metric && countColumn(metric), "count"].find((own) => own && frame.has(own));
  return schema.rows === "summaries" && name ? numberColumn(frame, name) : undefined;
}

/** `summarise_scores` with no report of its problems, which include those that `review` finds. */
export function summariseTable(
  data: TableLike,
  options: SummariseOptions,
  review?: (scores: ScoreTable) => Problem[],
): Scores {
  const named = options.metrics === undefined ? undefined : nameList("metrics", options.metrics);
  const scores = readScores(data, named);
  const { frame, schema } = scores;
  const metrics = (named ?? scores.metrics).map((name) => metricColumn(schema, name));
  checkSummaryOptions(options);
  const weights = weightsOf(scores, options.weights);
  const rounded = (value: number): number => (options.digits ? Number(value.toPrecision(options.digits)) : value);

  const by = keptColumns(data, scores, options);
  const grouped = groupRows(frame.select(by));
  const byGroup = partitionGroups(grouped);
  const groups = Array.from(grouped.first, (_, group) => members(byGroup, group));
  const keys = takeKeys(frame.select(by), grouped.first);
  const forecasts = countsOf(scores);
  const count = Float64Array.from(groups, (rows) => (forecasts ? sum(takeNumbers(forecasts, rows)) : rows.length));

  const scratch = new Float64Array(frame.length);
  const unweighed: Problem[] = [];
  const skipped = groups.map((): string[] => []);
  const [means, shortCounts] = [new Map<string, Float64Array>(), new Map<string, Float64Array>()];
  for (const metric of metrics) {
    const { name, skill } = metric;
    const reduce = reducer(scores, metric, options, weights);
    const [column, counts] = [numberColumn(frame, name), countsOf(scores, name)];
    const [values, held] = [new Float64Array(groups.length), new Float64Array(groups.length)];
    groups.forEach((rows, group) => {
      const present = presentAt(column, rows, scratch);
      if (present.length < rows.length) skipped[group].push(`${name} (${rows.length - present.length})`);
      held[group] = counts
        ? sum(
            takeNumbers(
              counts,
              rows.filter((row) => !Number.isNaN(column[row])),
            ),
          )
        : present.length;
      values[group] = present.length > 0 ? rounded(reduce(present, rows)) : Number.NaN;
    });
    means.set(name, values);
    if (weights || isGroupMeasure(scores, metric)) unweighed.push(...nothingToDivideBy(name, keys, values, held));
    if (!skill && held.some((own, group) => own > 0 && own < count[group])) shortCounts.set(countColumn(name), held);
  }

  const problems = skipped.flatMap((names, group): Problem[] => {
    if (names.length === 0) return [];
    const message = `Missing scores are left out of this summary of ${counted(groups[group].length, "forecast")}: ${names.join(", ")}.`;
    return [{ code: "missing_scores", message, unit: keysAt(keys, group) }];
  });
  const areMeans = options.fun === undefined && !metrics.some(({ measure }) => GROUP_MEASURES.includes(measure));
  problems.push(
    ...unweighed,
    ...reviewSummary(scores, metrics, by, areMeans, weights !== undefined),
    ...(review?.(scores) ?? []),
  );
  return scoresTable(
    keys.assign([["count", count], ...means, ...shortCounts]),
    { ...schema, rows: "summaries", unit: by, metrics, weights: undefined },
    () => problems,
  );
}

/**
 * A row a group, with `count` (its number of forecasts) and each metric's mean. Missing scores are skipped and listed, and
 * where a mean holds fewer scores than `count`, a column such as `count_wis` says how many. Scales always stay apart.
 *
 * @returns The columns of `by`, `count`, and a column for each metric. A metric with missing scores also has
 * `count_<metric>`.
 */
export function summarise_scores(data: TableLike, options: SummariseOptions = {}): Scores {
  checkOptions("summarise_scores", options, ["by", "across", "fun", "weights", "digits", "metrics", "on_problem"]);
  const summary = summariseTable(data, options, repeatedScores);
  reportProblems("summarise_scores", summary.listProblems(), options);
  return summary;
}
