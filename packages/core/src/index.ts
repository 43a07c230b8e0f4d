export type { Label } from "@forescore/frames";
export * from "@forescore/frames";
export * from "@forescore/metrics";
export { type CoverageOptions, get_coverage } from "./calibration/coverage.js";
export type { GroupingOptions } from "./calibration/grouped-forecasts.js";
export { get_pit_histogram, type PitOptions } from "./calibration/pit.js";
export type { ComparisonOptions } from "./compare/comparison.js";
export {
  type FilterOptions,
  filter_scores,
  type ImputeOptions,
  impute_missing_scores,
} from "./compare/missing-forecasts.js";
export {
  add_relative_skill,
  type PairwiseOptions,
  pairwise_comparison,
  pairwise_comparison as get_pairwise_comparisons,
} from "./compare/pairwise.js";
export { as_forecast_point, as_forecast_quantile } from "./distribution/convert.js";
export type { MetricFunction } from "./metric-sets/metric-set.js";
export { decompose_scores } from "./reliability/decompose.js";
export { get_murphy_curves } from "./reliability/murphy.js";
export { get_reliability, type ReliabilityOptions } from "./reliability/reliability.js";
export type { MetricsOption } from "./score/choose-metrics.js";
export { get_metrics, type ScoreOptions, score } from "./score/score.js";
export { type LogShiftOptions, log_shift, type TransformOptions, transform_forecasts } from "./score/transform.js";
export { type CorrelationOptions, get_correlations } from "./summarise/correlations.js";
export {
  type SummariseOptions,
  summarise_scores,
  summarise_scores as summarize_scores,
} from "./summarise/summarise.js";
export { type ConfidenceSetOptions, model_confidence_set } from "./uncertainty/confidence-set.js";
export { get_skill_intervals, type SkillIntervalOptions } from "./uncertainty/skill-intervals.js";
