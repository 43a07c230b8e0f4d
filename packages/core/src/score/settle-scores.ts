import type { LevelSet } from "@forescore/frames/forecasts";
import {
  type Frame,
  foldScoredOn,
  type MetricColumn,
  type Problem,
  type Schema,
  unlikeForecasts,
} from "@forescore/frames/tables";
import { describeMetric } from "./metric-columns.js";

/** What the scores of some forecasts take over from those forecasts' schema. */
type Origin = Omit<Schema, "rows" | "metrics">;

/** The rows of scored forecasts as a table with its schema, and the problem of models that were scored on unlike terms. */
export function settleScores(
  rows: Frame,
  origin: Origin,
  columns: readonly MetricColumn[],
  levelSets: readonly LevelSet[],
): { frame: Frame; schema: Schema; problems: Problem[] } {
  const metrics = columns.map(({ name, measure }) => ({
    ...describeMetric(name, measure),
    ...(origin.ofMeans && measure === "se_point" && { ranks: true }),
  }));
  const levels = [...new Set(levelSets.map((set) => set.levels.join()))].sort();
  const [frame, schema] = foldScoredOn(rows, { ...origin, rows: "scores", metrics, levelSets: levels });
  const cases = schema.unit.filter((name) => name !== schema.roles.model && frame.has(name));
  return { frame, schema, problems: unlikeForecasts(frame, cases) };
}
