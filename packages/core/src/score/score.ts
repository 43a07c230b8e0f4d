import {
  differentObservations,
  FORECAST_OPTIONS,
  type ForecastOptions,
  get_forecast_type,
  levelSetsOf,
  pack,
  settleTable,
  trueOrFalse,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  distinctKeys,
  groupedLike,
  reportProblems,
  Scores,
  scoresTable,
  type TableLike,
  toFrame,
  UselessOption,
  withPlainKeys,
} from "@forescore/frames/tables";
import { chooseMetrics, type MetricsOption, measuresIn } from "./choose-metrics.js";
import { defaultsOfTable, quantileDefaults } from "./default-coverages.js";
import { FROM_DISTRIBUTIONS } from "./distribution/convert.js";
import { checkHistory, History } from "./history.js";
import { metricSet } from "./metric-sets/index.js";
import { scorePacked } from "./score-packed.js";
import { settleScores } from "./settle-scores.js";

export interface ScoreOptions extends ForecastOptions {
  /** Names of metrics, an object from column name to function, or an array of both. By default, those of `get_metrics`. */
  readonly metrics?: MetricsOption;
  /** For `mase`, `rmsse` and `scaled_wis`: the series' observations from before the forecasts. Later ones do no harm. */
  readonly history?: TableLike;
  /** How many steps apart the observations of the history are compared; by default 1. */
  readonly season?: number;
  /** Whether the scores keep the column `observed`. */
  readonly keep_observed?: boolean;
}

/**
 * Scores each forecast: a row with its unit and a column a metric. Plain data goes through `as_forecast` first, with
 * these options. Every forecast is either scored or listed by `get_problems`.
 *
 * @returns `Scores` with the unit's columns and a column for each metric, and with `keep_observed` also `observed`.
 */
export function score(data: TableLike, options: ScoreOptions = {}): Scores {
  checkOptions("score", options, ["metrics", "history", "season", "keep_observed", ...FORECAST_OPTIONS]);
  const packed = pack(settleTable(data, options, FROM_DISTRIBUTIONS));
  // Programs rely on the columns that a long table gives, whatever its levels.
  const isWide = packed.table.schema.readAs !== undefined;
  const metrics = chooseMetrics(
    packed.settings.type,
    options.metrics ?? (isWide ? defaultsOfTable(packed) : undefined),
  );
  checkHistory(measuresIn(options.metrics), options);
  const history = options.history && new History(toFrame(options.history), options);
  const keepObserved = trueOrFalse("keep_observed", options.keep_observed);
  if (keepObserved && packed.settings.joint_across)
    throw new UselessOption("keep_observed", "joint forecasts, which have several observations each");
  const scored = scorePacked(packed, metrics, { history, keepObserved });
  const origin = {
    ...packed.table.schema,
    differentObservations: differentObservations(packed.rows),
    scaledBy: history?.shown,
  };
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
  if (data instanceof Scores) return data.metrics;
  const type = get_forecast_type(data);
  if (type !== "quantile") return [...metricSet(type).defaults];
  const { frame, schema } = settleTable(data, {});
  const levels = distinctKeys(frame.column("quantile_level")).map(Number).filter(Number.isFinite);
  return [...(schema.readAs === undefined ? metricSet(type).defaults : quantileDefaults(levels, true))];
}
