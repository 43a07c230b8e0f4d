// What `core` uses of this package besides its public rules. None of it is public.

export { cramerAtThresholds, cramerOfDraws, cramerOfSplines, panelled } from "./distance/cramer.js";
export { cramerOfLaws, panelledLaw } from "./distance/cramer-of-laws.js";
export { brierOfShares, energyOfShares } from "./multivariate/composition.js";
export { createRandom } from "./numeric/random.js";
export { restoreDecimal } from "./numeric/single-precision.js";
export { sortInPlace } from "./numeric/sort.js";
export { sum } from "./numeric/sum.js";
export { binom } from "./parametric/discrete/binom.js";
export type { AnyFamily } from "./parametric/family.js";
export { type Law, lawOf } from "./parametric/law.js";
export { namesOf } from "./parametric/parameters.js";
export { findFamily } from "./parametric/registry.js";
export { distributionFromQuantiles, type QuantileDistribution } from "./quantile/distribution.js";
export { EXACT_TIE } from "./quantile/steps.js";
export { type Combination, meanOfMembers, medianOfMembers } from "./reference/averages.js";
export { drawsByWeight, evenlySpaced } from "./reference/draws.js";
export { FlatWalk } from "./reference/flat-baseline.js";
export { countBelow, quantileFrom } from "./sample/summaries.js";
export { type BlockBootstrap, circularBlocks, sumAt } from "./statistics/block-bootstrap.js";
export { confidenceSetPValues } from "./statistics/confidence-set.js";
export { CONSTANT, dieboldMariano } from "./statistics/diebold-mariano.js";
export { holmAdjust } from "./statistics/holm.js";
export { isotonicMeans, isotonicQuantiles, type Runs } from "./statistics/isotonic.js";
export { jackknifeMargin, jackknifePValue, sumsOfOthers } from "./statistics/jackknife.js";
export { permutationPValue } from "./statistics/permutation.js";
export { rocCurve } from "./statistics/roc.js";
export { signedRankTest } from "./statistics/wilcoxon.js";
