export { ForescoreError } from "./error.js";
export { example_data } from "./example/index.js";
export {
  as_forecast,
  as_forecast_binary,
  as_forecast_cdf,
  as_forecast_distribution,
  as_forecast_multivariate_point,
  as_forecast_multivariate_sample,
  as_forecast_nominal,
  as_forecast_ordinal,
  as_forecast_point,
  as_forecast_quantile,
  as_forecast_sample,
  is_forecast,
  set_forecast_unit,
  validate_forecast,
} from "./forecast/as-forecast.js";
export { Forecast } from "./forecast/forecast.js";
export {
  type CountOptions,
  get_duplicate_forecasts,
  get_forecast_counts,
  get_forecast_type,
  get_forecast_unit,
  get_protected_columns,
} from "./forecast/inspect.js";
export type { ForecastOptions } from "./forecast/options.js";
export { type PivotOptions, pivot_forecasts } from "./forecast/wide/pivot-forecasts.js";
export { parse_csv } from "./formats/csv/parse.js";
export { type JoinOptions, join_observations } from "./join/join-observations.js";
export type { JoinColumns } from "./join/pairing.js";
export type { MetricName } from "./result/metric-names.js";
export type { ProblemOptions } from "./result/problems.js";
export { get_problems, type ResultTable } from "./result/result-table.js";
export type { ForecastRow, ResultRow, ScoreRow } from "./result/rows.js";
export { Scores } from "./result/scores.js";
export type { ForecastTypeName, Label } from "./schema/settings.js";
export { type SelectOptions, select_forecasts } from "./select/select-forecasts.js";
export type { TableLike } from "./table/frame.js";
