import {
  FORECAST_OPTIONS,
  type ForecastOptions,
  get_forecast_type,
  type Packed,
  packOf,
  toForecast,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  ForescoreError,
  type Problem,
  reportProblems,
  Scores,
  scoresTable,
  showProblem,
  type TableLike,
  withPlainKeys,
} from "@forescore/frames/tables";
import { chooseMetrics, type MetricsOption } from "./choose-metrics.js";
import { FROM_DISTRIBUTIONS } from "./distribution/convert.js";
import { metricSet } from "./metric-sets/index.js";
import { scorePacked } from "./score-packed.js";

export interface ScoreOptions extends ForecastOptions {
  /** By default, those that `get_metrics` names. */
  readonly metrics?: MetricsOption;
}

/** A user's metric that fails on every forecast has a fault of its own; the forecasts are not to blame. */
function refuseBrokenMetric({ blocks }: Packed, problems: readonly Problem[]): void {
  const forecasts = blocks.reduce((total, block) => total + block.forecasts.length, 0);
  const failures = new Map<string, number>();
  for (const problem of problems) {
    if (problem.code !== "metric_failed") continue;
    const count = (failures.get(problem.message) ?? 0) + 1;
    if (count === forecasts) throw new ForescoreError(problem.code, showProblem(problem));
    failures.set(problem.message, count);
  }
}

/**
 * Scores each forecast: a row with its unit and a column a metric. Plain data goes through `as_forecast` first, with
 * these options. Every forecast is either scored or listed by `get_problems`.
 */
export function score(data: TableLike, options: ScoreOptions = {}): Scores {
  checkOptions("score", options, ["metrics", ...FORECAST_OPTIONS]);
  const packed = packOf(toForecast(data, options, FROM_DISTRIBUTIONS));
  const { frame, metrics, problems } = scorePacked(packed, chooseMetrics(packed.settings.type, options.metrics));
  refuseBrokenMetric(packed, problems);
  reportProblems("score", problems, options);
  return scoresTable(withPlainKeys(frame), metrics, problems);
}

/** The metric names of scores, or the default metrics of a forecast. */
export function get_metrics(data: TableLike): string[] {
  return data instanceof Scores ? data.metrics : [...metricSet(get_forecast_type(data)).defaults];
}
