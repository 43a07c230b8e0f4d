import { Forecast, modelColumn } from "@forescore/frames/forecasts";
import {
  columnMeant,
  ForescoreError,
  type Frame,
  invalidOption,
  type Names,
  nameList,
  Scores,
  scoresTable,
  scoreUnit,
  showList,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import { isMetricName } from "../score/metric-sets/index.js";

/** Scores as the functions on them read them. */
export interface ScoreTable {
  readonly frame: Frame;
  readonly metrics: readonly string[];
  /** The key columns. */
  readonly unit: readonly string[];
}

/** A plain table's metrics are the columns `named`, and those with the name of a built-in metric. */
export function readScores(data: TableLike, named: readonly string[] = []): ScoreTable {
  if (data instanceof Forecast) {
    throw new ForescoreError("not_scores", "These are forecasts, not scores. Pass them through score first.");
  }
  const frame = toFrame(data);
  if (frame.length > 0 || frame.names.length > 0)
    for (const name of named) frame.column(name, "Name a column of scores.");
  const own = data instanceof Scores ? data.metrics : frame.names.filter(isMetricName);
  const metrics = frame.names.filter((name) => own.includes(name) || named.includes(name));
  if (metrics.length === 0) {
    const message = `None of the columns (${showList(frame.names)}) is known to hold scores. Give the result of score, or name the metrics.`;
    throw new ForescoreError("not_scores", message);
  }
  return { frame, metrics, unit: scoreUnit(frame, metrics) };
}

/** The columns to group by, with `scale`, which is always kept apart: scores on different scales do not mix. */
export function groupColumns({ frame, metrics }: Pick<ScoreTable, "frame" | "metrics">, by: Names): string[] {
  const names = nameList("by", by).map((name) => columnMeant(frame, name));
  for (const name of names) {
    frame.column(name, 'Correct the option "by".');
    if (metrics.includes(name) || name === "count") throw invalidOption("by", name, "key columns, not scores");
  }
  return frame.has("scale") && !names.includes("scale") ? [...names, "scale"] : names;
}

/** The column whose values are compared: the one named, or the model column. */
export function comparedColumn({ frame, unit }: ScoreTable, compare?: string): string {
  const name = compare ?? modelColumn(frame) ?? "model";
  if (typeof name !== "string") throw invalidOption("compare", name, "the name of one column");
  frame.column(name, 'Name the column of models with the option "compare".');
  if (!unit.includes(name) || name === "scale") throw invalidOption("compare", name, 'a key column other than "scale"');
  return name;
}

/** Columns that name what is forecast. Cases and deaths are not averaged together unless a user asks. */
export function defaultGroups(frame: Frame): string[] {
  return ["target", "target_type", "variable"].filter((name) => frame.has(name));
}

/** The scores with only those of `all` the metrics that are `kept`. */
export function keepMetrics(frame: Frame, all: readonly string[], kept: readonly string[]): Scores {
  return scoresTable(frame.select(frame.names.filter((name) => kept.includes(name) || !all.includes(name))), kept);
}
