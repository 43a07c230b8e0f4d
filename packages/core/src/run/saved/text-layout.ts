// CSV and JSON files keep no schema, so the order of their columns stands in for it.

import {
  constant,
  type Frame,
  foldScoredOn,
  GROUP_MEASURES,
  isBookkeeping,
  isMissing,
  metricNames,
  notesOf,
  numberColumn,
  plainName,
  SCORED_ON,
  type Schema,
  Scores,
  scoresTable,
  scoreUnit,
  show,
  showList,
  showPlace,
  staleSkills,
  TARGET_COLUMNS,
  type TableLike,
  toFrame,
  variesWithin,
} from "@forescore/frames/tables";
import { guessSchema } from "../../score/guess-schema.js";
import { defaultMetric } from "../../score/metric-columns.js";
import { isMetricName } from "../../score/metric-sets/index.js";

/** Hubs' usual names for further targets. They serve for hubs' scores that were saved with no schema. */
export const HUB_TARGETS = [...TARGET_COLUMNS, "outcome", "duration"];

/** R writes coverage as TRUE and FALSE. */
function holdsNumbers(frame: Frame, name: string): boolean {
  const column = frame.column(name);
  if (column instanceof Float64Array) return true;
  for (const cell of column) {
    if (!isMissing(cell) && typeof cell !== "number" && (typeof cell !== "boolean" || !isMetricName(name)))
      return false;
  }
  return true;
}

/** Scores come after the keys, so every column of numbers from the first known metric on is one, custom ones too. */
function guessMetrics(frame: Frame, named: readonly string[]): string[] {
  if (frame.names.some((name) => ["predicted", "prediction"].includes(plainName(name)))) return [];
  const start = frame.names.findIndex(
    (name) => named.includes(name) || (isMetricName(name) && holdsNumbers(frame, name)),
  );
  if (start < 0) return [];
  const isMetric = (name: string): boolean => !isBookkeeping(name, frame.names) && holdsNumbers(frame, name);
  const before = frame.names[start - 1];
  if (start > 0 && isMetric(before) && numberColumn(frame, before).some((value) => Math.abs(value % 1) > 0)) {
    console.warn(
      `forescore: ${showPlace({ file: frame.source?.file })}${show(before)} holds fractions, but is read as a key, ` +
        'since it comes before the first known metric. To settle it, name all the metrics in the option "metrics".',
    );
  }
  return frame.names.slice(start).filter((name) => named.includes(name) || isMetric(name));
}

/** In a hub's scores, the columns between `output_type` and `model_id` name the targets. */
export function guessedTargets({ names }: Frame): string[] {
  if (names[0] !== "output_type" || !names.includes("model_id")) return [];
  return [...HUB_TARGETS, ...names.slice(1, names.indexOf("model_id"))];
}

/** A table as scores with these metrics, and with the schema that its columns suggest. */
export function withMetrics(table: TableLike, metrics: readonly string[]): Scores {
  const given = toFrame(table);
  for (const name of metrics) given.column(name, "Name a metric that was saved.");
  const frame = given.assign(metrics.map((name) => [name, numberColumn(given, name)]));
  const guessed = guessSchema(frame, metrics, { targets: guessedTargets(frame) });
  const { schema: known, problems } = notesOf(table);
  const described = guessed.metrics.map((metric) => known.metrics.find(({ name }) => name === metric.name) ?? metric);
  // A column that is no longer a metric is a key.
  const unit = [...known.unit, ...metricNames(known).filter((name) => !metrics.includes(name))];
  const schema = table instanceof Scores ? { ...known, unit, metrics: described } : guessed;
  return scoresTable(...foldScoredOn(frame, schema), problems);
}

/** The table as scores, if it is that or its columns say so. Those of `named` that it has count as known metrics. */
export function asScores(table: TableLike, named: readonly string[] = []): Scores | undefined {
  if (table instanceof Scores) return table;
  const metrics = guessMetrics(toFrame(table), named);
  return metrics.length > 0 ? withMetrics(table, metrics) : undefined;
}

/** What a reader of the file could not know, and would get wrong. */
function unrecorded(laidOut: Frame, schema: Schema, metrics: readonly string[]): string | undefined {
  if (!metrics.some(isMetricName))
    return `${showList(metrics)} holds scores. Read it with the option metrics: ${JSON.stringify(metrics)}, or save it as .parquet or .arrow.`;
  const fix = "Save it as .parquet or .arrow.";
  const [stale] = staleSkills(schema, laidOut.names);
  if (stale)
    return `its ${stale.code === "stale_ranks" ? "ranks are" : "relative skill is"} out of date. ${stale.message}`;
  const guessed = guessSchema(laidOut, metrics, { targets: guessedTargets(laidOut) });
  const own = schema.metrics.find(
    ({ name, measure }) => measure !== name && GROUP_MEASURES.some((known) => known === name || known === measure),
  );
  if (own && metrics.includes(own.name)) return `${show(own.name)} is not the metric that its name suggests. ${fix}`;
  const renamed = schema.metrics.find(
    ({ name, measure, thresholds }) => thresholds && measure !== name && metrics.includes(name),
  );
  if (renamed)
    return `${show(renamed.name)} is ${renamed.measure}. Give the column that name. ${fix.replace("Save", "Or save")}`;
  const ranking = schema.metrics.find(({ name, ranks }) => ranks && metrics.includes(name))?.name;
  if (ranking !== undefined && ranking !== defaultMetric(guessed.metrics))
    return `${show(ranking)} is the score that ranks these forecasts. Name it in the option "metric" when you rank them. ${fix.replace("Save", "Or save")}`;
  const lost = schema.roles.targets.filter((name) => laidOut.has(name) && !guessed.roles.targets.includes(name));
  return lost.length > 0 ? `${showList(lost)} names the targets, which leaderboards keep apart. ${fix}` : undefined;
}

/**
 * The columns in the order that `asScores` reads: the keys, a known metric, and the rest. A column that was derived from the
 * scores goes among the rest, since as a key it would keep forecasts from being paired.
 */
export function textLayout(path: string, given: Frame, schema: Schema): Frame {
  const implied = Object.entries(schema.implied ?? {}).filter(([name]) => !given.has(name));
  const frame = given.assign(implied.map(([name, value]) => [name, constant(value, given.length)]));
  const metrics = metricNames(schema).filter((name) => frame.has(name));
  if (metrics.length === 0) return given;
  const unit = scoreUnit(frame, schema);
  const cases = unit.filter((name) => name !== schema.roles.model);
  const first = metrics.find(isMetricName);
  const isHub = frame.names[0] === "output_type" && frame.has("model_id");
  const rank = (name: string): number => {
    if (isHub && (name === "output_type" || (schema.roles.targets.includes(name) && !HUB_TARGETS.includes(name))))
      return -1;
    if (name === first) return 1;
    if (name === SCORED_ON || unit.includes(name) || (name === "count" && schema.rows === "summaries")) return 0;
    return metrics.includes(name) || isBookkeeping(name, metrics) || variesWithin(frame, name, cases) ? 2 : 0;
  };
  const ranks = new Map(frame.names.map((name) => [name, rank(name)]));
  const laidOut = frame.select(frame.names.sort((a, b) => (ranks.get(a) as number) - (ranks.get(b) as number)));
  const lost = unrecorded(laidOut, schema, metrics);
  if (lost) console.warn(`forescore: ${path} cannot record that ${lost}`);
  return laidOut;
}
