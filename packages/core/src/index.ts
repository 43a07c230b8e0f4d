export type { Label } from "@forescore/frames";
export * from "@forescore/frames";
export * from "@forescore/metrics";
export { add_relative_skill, type SkillOptions } from "./compare/add-skill.js";
export type { ComparisonOptions } from "./compare/comparison.js";
export { type FilterOptions, filter_scores } from "./compare/filter.js";
export { type ImputeOptions, impute_missing_scores } from "./compare/impute.js";
export {
  type PairwiseOptions,
  pairwise_comparison,
  pairwise_comparison as get_pairwise_comparisons,
} from "./compare/pairwise.js";
export { add_ranks, type RankOptions } from "./compare/ranks.js";
export { filter_models, type ModelFilterOptions } from "./compare/shares.js";
export { type ConfidenceSetOptions, model_confidence_set } from "./compare/uncertainty/confidence-set.js";
export { get_skill_intervals, type SkillIntervalOptions } from "./compare/uncertainty/skill-intervals.js";
export { type CoverageOptions, get_coverage } from "./diagnose/calibration/coverage.js";
export type { GroupingOptions } from "./diagnose/calibration/grouped-forecasts.js";
export { get_pit_histogram, type PitOptions } from "./diagnose/calibration/pit.js";
export { type DistanceOptions, get_forecast_distances } from "./diagnose/distance/distances.js";
export { decompose_scores } from "./diagnose/reliability/decompose.js";
export { get_murphy_curves } from "./diagnose/reliability/murphy.js";
export { get_reliability, type ReliabilityOptions } from "./diagnose/reliability/reliability.js";
export { get_roc, type RocOptions } from "./diagnose/reliability/roc.js";
export { type BaselineOptions, baseline_forecasts } from "./reference/baseline.js";
export { type EnsembleOptions, ensemble_forecasts } from "./reference/ensemble.js";
export { get_model_importance, type ImportanceOptions } from "./reference/importance.js";
export type { MetricsOption } from "./score/choose-metrics.js";
export {
  as_forecast_binary,
  as_forecast_cdf,
  as_forecast_ordinal,
  as_forecast_point,
  as_forecast_quantile,
  as_forecast_sample,
} from "./score/distribution/convert.js";
export { type LogShiftOptions, log_shift } from "./score/log-shift.js";
export type { MetricFunction, MetricWithKeys } from "./score/metric-sets/metric-set.js";
export { get_metrics, type ScoreOptions, score } from "./score/score.js";
export { type TransformOptions, transform_forecasts } from "./score/transform.js";
export { type CorrelationOptions, get_correlations } from "./summarise/correlations.js";
export { normalise_scores } from "./summarise/normalise.js";
export type { RowValues } from "./summarise/row-values.js";
export {
  type SummariseOptions,
  summarise_scores,
  summarise_scores as summarize_scores,
} from "./summarise/summarise.js";
