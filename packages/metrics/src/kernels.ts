// What `core` uses of this package besides its public rules. None of it is public.

export { brierOfShares, energyOfShares } from "./multivariate/composition.js";
export { createRandom } from "./numeric/random.js";
export { sortInPlace } from "./numeric/sort.js";
export { sum } from "./numeric/sum.js";
export { binom } from "./parametric/discrete/binom.js";
export type { AnyFamily } from "./parametric/family.js";
export { type Law, lawOf } from "./parametric/law.js";
export { namesOf } from "./parametric/parameters.js";
export { findFamily } from "./parametric/registry.js";
export { distributionFromQuantiles, type QuantileDistribution } from "./quantile/distribution.js";
export { type Combination, meanOfMembers, medianOfMembers } from "./reference/averages.js";
export { type Contributions, leaveOneOut, overSubsets, type ScoreEnsembles } from "./reference/contributions.js";
export { pickDraws } from "./reference/draws.js";
export { FlatWalk } from "./reference/flat-baseline.js";
export { poolOfQuantiles } from "./reference/linear-pool.js";
export { roundOutward } from "./reference/rounding.js";
export { countBelow, quantileFrom } from "./sample/summaries.js";
export { type BlockBootstrap, circularBlocks, sumAt } from "./statistics/block-bootstrap.js";
export { confidenceSetPValues } from "./statistics/confidence-set.js";
export { CONSTANT, dieboldMariano } from "./statistics/diebold-mariano.js";
export { holmAdjust } from "./statistics/holm.js";
export { isotonicMeans, isotonicQuantiles, type Runs } from "./statistics/isotonic.js";
export { jackknifeMargin, jackknifePValue, sumsOfOthers } from "./statistics/jackknife.js";
export { permutationPValue } from "./statistics/permutation.js";
export { signedRankTest } from "./statistics/wilcoxon.js";
