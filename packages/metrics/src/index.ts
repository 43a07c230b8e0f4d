export { brier_score, logs_binary, type Outcome } from "./category/binary.js";
export type { Label } from "./category/labels.js";
export { brier_categorical, logs_categorical, rps_ordinal, spherical_score } from "./category/scores.js";
export type { Matrix, RowMajor, Vector } from "./input/types.js";
export { es_sample } from "./multivariate/energy.js";
export { type VariogramOptions, vs_sample } from "./multivariate/variogram.js";
export type { SeedOptions } from "./numeric/random.js";
export { type CheckedRule, crps, dss, logs } from "./parametric/checked.js";
export { crps_logis, dss_logis, logs_logis } from "./parametric/continuous/logis.js";
export { crps_norm, dss_norm, logs_norm } from "./parametric/continuous/norm.js";
export { ae_point, ape, se_point } from "./point/errors.js";
export { bias_quantile } from "./quantile/bias.js";
export {
  type IntervalCoverageOptions,
  type IntervalScoreOptions,
  interval_coverage,
  interval_score,
} from "./quantile/interval.js";
export { ae_median_quantile, quantile_score } from "./quantile/quantile-score.js";
export {
  dispersion_quantile,
  overprediction_quantile,
  underprediction_quantile,
  type WisOptions,
  wis,
} from "./quantile/wis.js";
export { bias_sample, pit_sample } from "./sample/calibration.js";
export {
  type CrpsSampleOptions,
  crps_sample,
  dispersion_sample,
  overprediction_sample,
  underprediction_sample,
} from "./sample/crps.js";
export type { DrawWeightOptions } from "./sample/forecasts.js";
export { type LogsSampleOptions, logs_count_sample, logs_sample } from "./sample/log-score.js";
export { ae_median_sample, mad_sample } from "./sample/median.js";
export { dss_sample, se_mean_sample } from "./sample/moments.js";
export { permutation_test } from "./statistics/permutation.js";
export { wilcoxon_test } from "./statistics/wilcoxon.js";
export { crps_cdf, rps_cdf } from "./threshold/scores.js";
export type { ChainOptions } from "./threshold/thresholds.js";
