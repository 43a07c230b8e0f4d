// The names of the built-in metrics, as types. The rules are in `core`, and a test holds these names to them.

type CoverageRange = 10 | 20 | 30 | 40 | 50 | 60 | 70 | 80 | 90 | 95 | 98 | 99;

/** The metrics for which lower is better, and which so have a relative skill. */
type RankingMetric =
  | "wis"
  | "quantile_score"
  | "crps"
  | "crps_fair"
  | "overprediction"
  | "underprediction"
  | "dispersion"
  | "log_score"
  | "log_score_count"
  | "dss"
  | "mad"
  | "ae_median"
  | "se_mean"
  | "ae_point"
  | "se_point"
  | "ape"
  | "brier_score"
  | "spherical_score"
  | "rps"
  | "energy_score"
  | "variogram_score"
  | "rmse"
  | "rms_spread"
  | "wape"
  | "wql"
  | "mase"
  | "rmsse"
  | "scaled_wis";

export type BuiltInMetric =
  RankingMetric | "bias" | "mean_error" | "spread_skill_ratio" | `interval_coverage_${CoverageRange}`;

export type SkillColumn = `${RankingMetric}${"" | "_scaled"}_relative_skill`;

export type RankColumn = "rank" | "standardised_rank";

/** The name of a metric. An editor offers the built-in ones, and any other text is allowed. */
export type MetricName = BuiltInMetric | (string & {});

/** One column of scores or several. An editor offers the built-in metrics, their skills and the ranks. */
export type MetricNames = MetricName | SkillColumn | RankColumn | readonly (MetricName | SkillColumn | RankColumn)[];

/** The measures of whole groups, whose summaries are not the means of their rows. */
export const GROUP_MEASURES: readonly string[] = ["rmse", "rmsse", "wape", "wql", "rms_spread", "spread_skill_ratio"];
