import { checkOptions } from "../input/options.js";
import type { Vector } from "../input/types.js";
import { normalCdf } from "../special/normal.js";
import { pairedDifferences, rankDifferences } from "./differences.js";

/** From this many differences on, the normal approximation is used. */
const EXACT_LIMIT = 50;

/** The two-sided p-value of Wilcoxon's signed-rank test on paired scores. Pairs with a missing score are left out. */
export function wilcoxon_test(x: Vector, y: Vector): number;
export function wilcoxon_test(x: Vector, y: Vector, options?: unknown): number {
  checkOptions("wilcoxon_test", options);
  return signedRankTest(pairedDifferences("wilcoxon_test", x, y)).pValue;
}

/**
 * The two-sided signed-rank test. Zeros and NaN are dropped, and infinite differences rank highest. Exact for fewer than
 * 50 differences with no ties or zeros; else normal, with tie and continuity corrections. All zeros give 1; no data, NaN.
 * `direction` is 1 if the ranks of the positive differences weigh more, -1 if those of the negative ones do, and else 0.
 */
export function signedRankTest(differences: Float64Array): { pValue: number; direction: number } {
  const { ranked, zeros } = rankDifferences(differences);
  const n = ranked.length;
  if (n === 0) return { pValue: zeros > 0 ? 1 : NaN, direction: 0 };
  let positiveRanks = 0;
  let ties = 0;
  for (let start = 0, end = 0; start < n; start = end) {
    const magnitude = Math.abs(ranked[start]);
    let positives = 0;
    // Signs are counted without a branch, which would be mispredicted half of the time.
    for (; end < n && Math.abs(ranked[end]) === magnitude; end++) positives += +(ranked[end] > 0);
    const size = end - start;
    positiveRanks += (positives * (start + end + 1)) / 2;
    ties += size * size * size - size;
  }
  const allRanks = (n * (n + 1)) / 2;
  const smaller = Math.min(positiveRanks, allRanks - positiveRanks);
  const direction = Math.sign(2 * positiveRanks - allRanks);
  if (n < EXACT_LIMIT && ties === 0 && zeros === 0)
    return { pValue: Math.min(2 * signedRankCdf(smaller, n), 1), direction };
  const sd = Math.sqrt((allRanks * (2 * n + 1)) / 12 - ties / 48);
  return { pValue: 2 * normalCdf(Math.min(smaller - allRanks / 2 + 0.5, 0) / sd), direction };
}

/** The share of the subsets of 1, ..., n that sum to `most` or less. The counts are exact, being below 2^53. */
function signedRankCdf(most: number, n: number): number {
  const subsets = new Float64Array(most + 1).fill(1);
  for (let rank = 1; rank <= n; rank++) {
    for (let total = most; total >= rank; total--) subsets[total] += subsets[total - rank];
  }
  return subsets[most] / 2 ** n;
}
