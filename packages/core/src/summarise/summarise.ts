import { modelColumn } from "@forescore/frames/forecasts";
import {
  checkOptions,
  counted,
  ForescoreError,
  groupRows,
  invalidOption,
  keysAt,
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
} from "@forescore/frames/tables";
import { sum } from "@forescore/metrics/kernels";
import { groupColumns, readScores, type ScoreTable } from "./score-table.js";

export interface SummariseOptions extends ProblemOptions {
  /** The columns to keep apart; by default the model. `[]` gives one row. */
  readonly by?: Names;
  /** The key columns to summarise over, keeping all others apart. */
  readonly across?: Names;
  /** Given a group's scores that are not missing; by default the mean. */
  readonly fun?: (values: number[]) => number;
  /** Significant digits to round to. */
  readonly digits?: number;
  /** The columns to summarise; by default every metric. */
  readonly metrics?: Names;
}

/** The compensated mean; infinite if a value is. */
export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

function keptColumns(scores: ScoreTable, { by, across }: SummariseOptions): string[] {
  if (across === undefined) return groupColumns(scores, by ?? modelColumn(scores.frame) ?? []);
  if (by !== undefined) throw new ForescoreError("invalid_option", 'Both "by" and "across" are given. Give one.');
  const dropped = nameList("across", across);
  for (const name of dropped) scores.frame.column(name, 'Correct the option "across".');
  return groupColumns(
    scores,
    scores.unit.filter((name) => !dropped.includes(name)),
  );
}

function summariser({ fun, digits }: SummariseOptions): (values: Float64Array) => number {
  if (fun !== undefined && typeof fun !== "function")
    throw invalidOption("fun", fun, "a function of an array of numbers");
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= 100)) {
    throw invalidOption("digits", digits, "a whole number of significant digits, from 1");
  }
  return (values) => {
    if (values.length === 0) return Number.NaN;
    const value = fun ? fun(Array.from(values)) : mean(values);
    if (typeof value !== "number")
      throw invalidOption("fun", fun, `a function that returns a number, not ${show(value)}`);
    return digits === undefined ? value : Number(value.toPrecision(digits));
  };
}

/** The scores at `rows` that are not missing, at the start of `scratch`. */
function presentAt(column: Float64Array, rows: Int32Array, scratch: Float64Array): Float64Array {
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (!Number.isNaN(column[rows[i]])) scratch[count++] = column[rows[i]];
  return scratch.subarray(0, count);
}

/**
 * A row a group, with `count` (its number of forecasts) and each metric's mean. Missing scores are skipped and listed.
 * Scales always stay apart.
 */
export function summarise_scores(data: TableLike, options: SummariseOptions = {}): Scores {
  checkOptions("summarise_scores", options, ["by", "across", "fun", "digits", "metrics", "on_problem"]);
  const named = options.metrics === undefined ? undefined : nameList("metrics", options.metrics);
  const scores = readScores(data, named);
  const { frame } = scores;
  const metrics = named ?? scores.metrics;
  const summarise = summariser(options);

  const keyColumns = frame.select(keptColumns(scores, options));
  const grouped = groupRows(keyColumns);
  const { count, first } = grouped;
  const groups = partitionGroups(grouped);
  const keys = takeKeys(keyColumns, first);
  const columns = metrics.map((name) => numberColumn(frame, name));
  const counts = frame.has("count") ? numberColumn(frame, "count") : undefined;
  const results = ["count", ...metrics].map((name) => [name, new Float64Array(count)] as const);
  const problems: Problem[] = [];
  const scratch = new Float64Array(frame.length);
  for (let group = 0; group < count; group++) {
    const rows = members(groups, group);
    const skipped: string[] = [];
    results[0][1][group] = counts ? sum(takeNumbers(counts, rows)) : rows.length;
    columns.forEach((column, k) => {
      const values = presentAt(column, rows, scratch);
      if (values.length < rows.length) skipped.push(`${metrics[k]} (${rows.length - values.length})`);
      results[k + 1][1][group] = summarise(values);
    });
    if (skipped.length === 0) continue;
    const message = `Missing scores are left out of this summary of ${counted(rows.length, "forecast")}: ${skipped.join(", ")}.`;
    problems.push({ code: "missing_scores", message, unit: keysAt(keys, group) });
  }
  reportProblems("summarise_scores", problems, options);
  return scoresTable(keys.assign(results), metrics, problems);
}
