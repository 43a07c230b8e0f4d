export { brier_score, logs_binary, type Outcome } from "./category/binary.js";
export type { Label } from "./category/labels.js";
export { brier_categorical, logs_categorical, rls_ordinal, rps_ordinal, spherical_score } from "./category/scores.js";
export { type Fit, fit_distribution, type PredictOptions } from "./fitting/fit.js";
export type { Predictors } from "./fitting/predictors.js";
export type { FitOptions } from "./fitting/problem.js";
export type { Matrix, RowMajor, Vector } from "./input/types.js";
export { dss_multivariate_sample } from "./multivariate/dawid-sebastiani.js";
export { type EnergyOptions, es_sample } from "./multivariate/energy.js";
export { mmds_sample } from "./multivariate/gaussian-kernel.js";
export { type VariogramOptions, vs_sample } from "./multivariate/variogram.js";
export type { SeedOptions } from "./numeric/random.js";
export { crps_clogis, dss_clogis, logs_clogis } from "./parametric/bounded/clogis.js";
export { crps_cnorm, dss_cnorm, logs_cnorm } from "./parametric/bounded/cnorm.js";
export { crps_ct, dss_ct, logs_ct } from "./parametric/bounded/ct.js";
export { crps_gtclogis, dss_gtclogis, logs_gtclogis } from "./parametric/bounded/gtclogis.js";
export { crps_gtcnorm, dss_gtcnorm, logs_gtcnorm } from "./parametric/bounded/gtcnorm.js";
export { crps_gtct, dss_gtct, logs_gtct } from "./parametric/bounded/gtct.js";
export { crps_tlogis, dss_tlogis, logs_tlogis } from "./parametric/bounded/tlogis.js";
export { crps_tnorm, dss_tnorm, logs_tnorm } from "./parametric/bounded/tnorm.js";
export { crps_tt, dss_tt, logs_tt } from "./parametric/bounded/tt.js";
export { type CheckedRule, crps, dss, logs } from "./parametric/checked.js";
export { type CrpsComponents, crps_components } from "./parametric/components.js";
export { crps_2pexp, dss_2pexp, logs_2pexp } from "./parametric/continuous/2pexp.js";
export { crps_2pnorm, dss_2pnorm, logs_2pnorm } from "./parametric/continuous/2pnorm.js";
export { crps_beta, dss_beta, logs_beta } from "./parametric/continuous/beta.js";
export { crps_csg0, dss_csg0, logs_csg0 } from "./parametric/continuous/csg0.js";
export { crps_exp, dss_exp, logs_exp } from "./parametric/continuous/exp.js";
export { crps_expM, dss_expM, logs_expM } from "./parametric/continuous/exp-mass.js";
export { crps_exp2, dss_exp2, logs_exp2 } from "./parametric/continuous/exp2.js";
export { crps_gamma, dss_gamma, logs_gamma } from "./parametric/continuous/gamma.js";
export { crps_gev, dss_gev, logs_gev } from "./parametric/continuous/gev.js";
export { crps_gpd, dss_gpd, logs_gpd } from "./parametric/continuous/gpd.js";
export { crps_lapl, dss_lapl, logs_lapl } from "./parametric/continuous/lapl.js";
export { crps_llapl, dss_llapl, logs_llapl } from "./parametric/continuous/llapl.js";
export { crps_llogis, dss_llogis, logs_llogis } from "./parametric/continuous/llogis.js";
export { crps_lnorm, dss_lnorm, logs_lnorm } from "./parametric/continuous/lnorm.js";
export { crps_logis, dss_logis, logs_logis } from "./parametric/continuous/logis.js";
export { crps_mixnorm, dss_mixnorm, logs_mixnorm } from "./parametric/continuous/mixnorm.js";
export { crps_norm, dss_norm, logs_norm } from "./parametric/continuous/norm.js";
export { crps_t, dss_t, logs_t } from "./parametric/continuous/t.js";
export { crps_unif, dss_unif, logs_unif } from "./parametric/continuous/unif.js";
export {
  gradcrps_clogis,
  gradcrps_logis,
  gradcrps_tlogis,
  hesscrps_clogis,
  hesscrps_logis,
  hesscrps_tlogis,
} from "./parametric/derivatives/logis.js";
export {
  gradcrps_cnorm,
  gradcrps_norm,
  gradcrps_tnorm,
  hesscrps_cnorm,
  hesscrps_norm,
  hesscrps_tnorm,
} from "./parametric/derivatives/norm.js";
export type { CrpsGradient, CrpsHessian } from "./parametric/derivatives/rules.js";
export {
  gradcrps_ct,
  gradcrps_t,
  gradcrps_tt,
  hesscrps_ct,
  hesscrps_t,
  hesscrps_tt,
} from "./parametric/derivatives/t.js";
export { crps_binom, dss_binom, logs_binom } from "./parametric/discrete/binom.js";
export { crps_hyper, dss_hyper, logs_hyper } from "./parametric/discrete/hyper.js";
export { crps_nbinom, dss_nbinom, logs_nbinom } from "./parametric/discrete/nbinom.js";
export { crps_pois, dss_pois, logs_pois } from "./parametric/discrete/pois.js";
export type { FamilyName } from "./parametric/family-names.js";
export { dss_moments, ess_moments } from "./parametric/moments.js";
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
export { type BrierSampleOptions, brier_sample } from "./sample/brier.js";
export { bias_sample, pit_sample } from "./sample/calibration.js";
export {
  type CrpsSampleOptions,
  crps_sample,
  dispersion_sample,
  overprediction_sample,
  underprediction_sample,
} from "./sample/crps.js";
export type { FairOptions } from "./sample/fair.js";
export type { DrawWeightOptions } from "./sample/forecasts.js";
export { type LogsSampleOptions, logs_count_sample, logs_sample } from "./sample/log-score.js";
export { ae_median_sample, mad_sample } from "./sample/median.js";
export { dss_sample, ess_sample, se_mean_sample } from "./sample/moments.js";
export { permutation_test } from "./statistics/permutation.js";
export { wilcoxon_test } from "./statistics/wilcoxon.js";
export { expected_crps_cdf, expected_rps_cdf } from "./threshold/expected.js";
export { crps_cdf, rps_cdf } from "./threshold/scores.js";
export type { ChainOptions, CrpsCdfOptions } from "./threshold/thresholds.js";
export {
  type OutcomeWeightOptions,
  owcrps_sample,
  type ThresholdWeightOptions,
  twcrps_sample,
} from "./weighted/crps.js";
export type { JointOutcomeWeightOptions, JointThresholdWeightOptions } from "./weighted/joint-kernels.js";
export { type ClogsSampleOptions, clogs_sample } from "./weighted/likelihood.js";
export {
  owes_sample,
  owmmds_sample,
  owvs_sample,
  twes_sample,
  twmmds_sample,
  twvs_sample,
} from "./weighted/multivariate.js";
