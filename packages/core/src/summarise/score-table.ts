import { Forecast } from "@forescore/frames/forecasts";
import {
  columnMeant,
  countColumn,
  ForescoreError,
  type Frame,
  invalidOption,
  keyColumnsOfScores,
  keyRoles,
  type MetricColumn,
  metricNames,
  type Names,
  nameList,
  notesOf,
  SCALE,
  type Schema,
  Scores,
  scoresTable,
  showList,
  type TableLike,
  toGroupedFrame,
} from "@forescore/frames/tables";
import { guessSchema } from "../score/guess-schema.js";
import { describeMetric, rankColumns } from "../score/metric-columns.js";
import { isMetricName } from "../score/metric-sets/index.js";

/** Scores as the functions on them read them. Their schema names only columns that the table has. */
export interface ScoreTable {
  readonly frame: Frame;
  readonly schema: Schema;
  readonly metrics: readonly string[];
  /** The columns that can group. Those that were added after scoring are among them, but need not be in the unit. */
  readonly keys: readonly string[];
}

/** The columns `named` count as metrics. So do those of a plain table that have the name of a built-in metric. */
export function readScores(data: TableLike, named: readonly string[] = []): ScoreTable {
  if (data instanceof Forecast) {
    throw new ForescoreError("not_scores", "These are forecasts, not scores. Pass them through score first.");
  }
  const frame = toGroupedFrame(data);
  if (frame.length > 0 || frame.names.length > 0)
    for (const name of named) frame.column(name, "Name a column of scores.");
  const own =
    data instanceof Scores ? data.metrics : [...frame.names.filter(isMetricName), ...rankColumns(frame.names)];
  const metrics = frame.names.filter((name) => own.includes(name) || named.includes(name));
  if (metrics.length === 0) {
    const message = `None of the columns (${showList(frame.names)}) is known to hold scores. Give the result of score, or name the metrics.`;
    throw new ForescoreError("not_scores", message);
  }
  const known = data instanceof Scores ? notesOf(data).schema : guessSchema(frame, metrics);
  const keys = keyColumnsOfScores(frame.names, metrics);
  const schema: Schema = {
    ...known,
    roles: keyRoles(keys, known.roles),
    metrics: metrics.map((name) => known.metrics.find((metric) => metric.name === name) ?? describeMetric(name)),
  };
  return { frame, schema, metrics, keys };
}

/** What is known of one of a table's metrics. */
export function metricColumn({ metrics }: Pick<Schema, "metrics">, name: string): MetricColumn {
  return metrics.find((metric) => metric.name === name) ?? describeMetric(name);
}

/** The columns to group by, with `scale`, which is always kept apart: scores on different scales do not mix. */
export function groupColumns({ frame, metrics, schema }: Omit<ScoreTable, "keys">, by: Names): string[] {
  const { scale = SCALE } = schema.roles;
  const names = nameList("by", by).map((name) => columnMeant(frame, name));
  for (const name of names) {
    frame.column(name, 'Correct the option "by".');
    if (metrics.includes(name) || name === "count") throw invalidOption("by", name, "key columns, not scores");
  }
  return frame.has(scale) && !names.includes(scale) ? [...names, scale] : names;
}

/** The column whose values are compared: the one named, or the model column. */
export function comparedColumn({ frame, schema, keys }: ScoreTable, compare?: string): string {
  const name = compare ?? schema.roles.model ?? "model";
  if (typeof name !== "string") throw invalidOption("compare", name, "the name of one column");
  if (!frame.has(name)) frame.select(keys).column(name, 'Name the column of models with the option "compare".');
  if (!keys.includes(name) || name === SCALE) throw invalidOption("compare", name, 'a key column other than "scale"');
  return name;
}

/** The scores with only the metrics that are `kept`, and none of their problems. */
export function keepMetrics({ frame, schema }: Pick<ScoreTable, "frame" | "schema">, kept: readonly string[]): Scores {
  const dropped = metricNames(schema).filter((name) => !kept.includes(name));
  const metrics = schema.metrics.filter(({ name }) => kept.includes(name));
  return scoresTable(frame.drop([...dropped, ...dropped.map(countColumn)]), { ...schema, metrics });
}

/** Refuses to change the rows of scores that have a relative skill, which would then describe other rows. */
export function refuseSkill({ schema }: ScoreTable, code: string, verb: string): void {
  const skill = schema.metrics.find((metric) => metric.skill);
  if (skill)
    throw new ForescoreError(code, `"${skill.name}" would be out of date. ${verb} first, then add the relative skill.`);
}
