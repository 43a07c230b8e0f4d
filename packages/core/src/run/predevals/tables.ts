// The tables of the hubverse dashboard, from scores that were found once.

import { matchRules, type OutputType } from "@forescore/frames/forecasts";
import {
  compareKeys,
  distinctKeys,
  Frame,
  groupRows,
  keyValue,
  lastRounds,
  matchRows,
  NATURAL,
  numberColumn,
  type Problem,
  readRowFilter,
  rowKey,
  SCALE,
  type Schema,
  show,
  stackFrames,
  toFrame,
} from "@forescore/frames/tables";
import { leaderboard } from "../../compare/leaderboard.js";
import { skillName } from "../../score/metric-columns.js";
import { withNumerators } from "../../score/metric-sets/errors.js";
import { keepMetrics } from "../../summarise/score-table.js";
import { summariseTable } from "../../summarise/summarise.js";
import { ofOutput } from "../results.js";
import type { EvaluationSet } from "./config.js";
import type { DashboardColumn, PlannedTarget } from "./plan.js";

/** One output type's scores, and the keys of its forecasts that have no observation. */
export interface OutputForecasts {
  readonly scores?: { readonly frame: Frame; readonly schema: Schema };
  readonly unobserved?: Frame;
}

export type Forecasts = ReadonlyMap<OutputType, OutputForecasts>;

function mapFrames(forecasts: Forecasts, change: (frame: Frame) => Frame): Forecasts {
  return new Map(
    Array.from(forecasts, ([output, { scores, unobserved }]) => [
      output,
      { scores: scores && { ...scores, frame: change(scores.frame) }, unobserved: unobserved && change(unobserved) },
    ]),
  );
}

function framesOf(forecasts: Forecasts): Frame[] {
  return [...forecasts.values()].flatMap(({ scores, unobserved }) => [scores?.frame ?? [], unobserved ?? []].flat());
}

/** The forecasts of one target, in the output types that its metrics need. */
export function ofTarget(forecasts: Forecasts, { tasks, columns }: PlannedTarget): Forecasts {
  const own = new Map([...forecasts].filter(([output]) => columns.some((column) => column.output === output)));
  return mapFrames(own, (frame) => {
    const taskOf = matchRules(frame, tasks);
    return frame.filter((row) => taskOf[row] < tasks.length);
  });
}

/** The forecasts of one set, among the `rounds` of the hub's config. */
export function inSet(
  forecasts: Forecasts,
  { where, from, last }: EvaluationSet,
  round: string,
  rounds: readonly string[],
): Forecasts {
  const filter = readRowFilter({ where: { ...where, [round]: where[round] ?? rounds }, from, last });
  const findings =
    last === undefined ? [] : framesOf(forecasts).map((frame) => matchRows(frame, filter, { round }).findings);
  const window = last === undefined ? undefined : lastRounds(last, findings, rounds);
  return mapFrames(forecasts, (frame) => frame.takeRising(matchRows(frame, filter, { round }, window).rows));
}

/** The tasks that were submitted, observed or not, each once. `keys` are the model and the task ids. */
export function submittedTasks(forecasts: Forecasts, keys: readonly string[]): Frame {
  const all = stackFrames(framesOf(forecasts).map((frame) => frame.select(keys.filter((name) => frame.has(name)))));
  return all.take(groupRows(all).first);
}

/** A model's keys in one row of a table, and its cells by column. */
type Row = { readonly keys: readonly unknown[]; readonly cells: Map<string, number> };

/** Comparisons that lack a partner are common in a breakdown, and show there as a missing skill. */
const EXPECTED = ["no_baseline", "no_comparison", "no_overlap", "single_model", "extreme_ratio"];

/** Adds the columns of one metric on one scale to the rows. */
function fill(
  rows: Map<string, Row>,
  { frame: all, schema }: NonNullable<OutputForecasts["scores"]>,
  columns: readonly DashboardColumn[],
  by: readonly string[],
  baseline: string | undefined,
): readonly Problem[] {
  const [{ isTransformed }] = columns;
  const scales = all.columns.get(SCALE);
  const frame = scales ? all.filter((row) => (scales.at(row) !== NATURAL) === isTransformed) : all;
  if (frame.length === 0) return [];
  const scores = keepMetrics({ frame, schema }, withNumerators(columns.map(({ metric }) => metric)));
  const summary = summariseTable(scores, { by: ["model_id", ...by] });
  const problems = [...summary.listProblems()];
  const put = (table: Frame, source: string, name: string): void => {
    const keys = ["model_id", ...by].map((key) => table.column(key));
    numberColumn(table, source).forEach((value, row) => {
      const id = rowKey(keys, row);
      if (!rows.has(id)) rows.set(id, { keys: keys.map((column) => keyValue(column.at(row))), cells: new Map() });
      // A baseline that is alone in its group still has the skill 1.
      const isBaseline = source.endsWith("_skill") && keys[0].at(row) === baseline;
      rows.get(id)?.cells.set(name, isBaseline && Number.isNaN(value) ? 1 : value);
    });
  };
  const hasBaseline = distinctKeys(frame.column("model_id")).includes(baseline);
  for (const { name, metric, isSkill } of columns) {
    if (!isSkill) put(toFrame(summary), metric, name);
    else if (hasBaseline) {
      const board = leaderboard(keepMetrics({ frame, schema }, withNumerators([metric])), { by, metric, baseline });
      put(board.frame, skillName(metric, true), name);
      problems.push(
        ...board.problems.filter(
          ({ code }) => code !== "missing_scores" && (by.length === 0 || !EXPECTED.includes(code)),
        ),
      );
    } else
      problems.push({
        code: "no_baseline",
        message: `The baseline ${show(baseline)} has no scores here, so the skill is missing.`,
      });
  }
  return problems;
}

/** R sorts text by its bytes, so that capitals come first. */
function inOrderOfR(a: unknown, b: unknown): number {
  return typeof a === "string" && typeof b === "string" ? Number(a > b) - Number(a < b) : compareKeys(a, b);
}

/** One table: a row for each model, and value of the task id `by`, that has scores. */
export function dashboardTable(
  forecasts: Forecasts,
  submitted: Frame,
  { columns, baseline }: PlannedTarget,
  by: readonly string[],
): { frame: Frame; problems: Problem[] } {
  const rows = new Map<string, Row>();
  const problems = [...forecasts].flatMap(([output, { scores }]) =>
    [false, true].flatMap((isTransformed) => {
      const own = columns.filter((column) => column.output === output && column.isTransformed === isTransformed);
      return scores && own.length > 0 ? ofOutput(fill(rows, scores, own, by, baseline), output) : [];
    }),
  );
  if (rows.size === 0) return { frame: new Frame([]), problems };
  const names = ["model_id", ...by];
  const { ids, first } = groupRows(submitted.select(names));
  const sizes = new Int32Array(first.length);
  for (const id of ids) sizes[id]++;
  const keys = names.map((name) => submitted.column(name));
  for (const [group, row] of first.entries()) rows.get(rowKey(keys, row))?.cells.set("n", sizes[group]);
  const sorted = [...rows.values()].sort(
    (a, b) => inOrderOfR(a.keys[0], b.keys[0]) || inOrderOfR(a.keys[1] ?? 0, b.keys[1] ?? 0),
  );
  const frame = new Frame([
    ...names.map((name, k) => [name, sorted.map((row) => row.keys[k])] as const),
    ...[...columns.map(({ name }) => name), "n"].map(
      (name) => [name, Float64Array.from(sorted, ({ cells }) => cells.get(name) ?? Number.NaN)] as const,
    ),
  ]);
  return { frame, problems };
}
