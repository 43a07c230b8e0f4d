import {
  differentObservations,
  FORECAST_OPTIONS,
  type ForecastOptions,
  get_forecast_type,
  levelSetsOf,
  pack,
  settleTable,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  groupedLike,
  reportProblems,
  Scores,
  scoresTable,
  type TableLike,
  withPlainKeys,
} from "@forescore/frames/tables";
import { chooseMetrics, type MetricsOption } from "./choose-metrics.js";
import { FROM_DISTRIBUTIONS } from "./distribution/convert.js";
import { metricSet } from "./metric-sets/index.js";
import { scorePacked } from "./score-packed.js";
import { settleScores } from "./settle-scores.js";

export interface ScoreOptions extends ForecastOptions {
  /** By default, those that `get_metrics` names. */
  readonly metrics?: MetricsOption;
}

/**
 * Scores each forecast: a row with its unit and a column a metric. Plain data goes through `as_forecast` first, with
 * these options. Every forecast is either scored or listed by `get_problems`.
 */
export function score(data: TableLike, options: ScoreOptions = {}): Scores {
  checkOptions("score", options, ["metrics", ...FORECAST_OPTIONS]);
  const packed = pack(settleTable(data, options, FROM_DISTRIBUTIONS));
  const metrics = chooseMetrics(packed.settings.type, options.metrics);
  const scored = scorePacked(packed, metrics);
  const origin = { ...packed.table.schema, differentObservations: differentObservations(packed.rows) };
  const { frame, schema, problems: unlike } = settleScores(scored.frame, origin, metrics, levelSetsOf(packed));
  const problems = [...scored.problems, ...unlike];
  reportProblems("score", problems, options);
  return groupedLike(
    scoresTable(withPlainKeys(frame), schema, () => problems),
    data,
  );
}

/** The metric names of scores, or the default metrics of a forecast. */
export function get_metrics(data: TableLike): string[] {
  return data instanceof Scores ? data.metrics : [...metricSet(get_forecast_type(data)).defaults];
}
