import { checkOptions } from "../input/options.js";
import type { Vector } from "../input/types.js";
import { createRandom, type SeedOptions } from "../numeric/random.js";
import { sum } from "../numeric/sum.js";
import { pairedDifferences, rankDifferences } from "./differences.js";

const FLIPS = 999;
/** Differences whose signs one random number decides. */
const BLOCK = 8;
/** Sums that differ by less than this share of the total magnitude are equal but for rounding. */
const ROUNDING = 1e-13;

/** The two-sided p-value of a permutation test of the mean difference of paired scores, from 999 random flips. */
export function permutation_test(x: Vector, y: Vector, options?: SeedOptions): number {
  checkOptions("permutation_test", options, ["seed"]);
  return permutationPValue(pairedDifferences("permutation_test", x, y), options?.seed);
}

/**
 * (1 + the number of 999 random sign flips whose sum is at least as far from 0) / 1000. NaN is dropped; no data gives
 * NaN. Flips act on the sorted magnitudes, so neither the order of the pairs nor that of the two models matters.
 */
export function permutationPValue(differences: Float64Array, seed?: number): number {
  const random = createRandom(seed);
  const { ranked, zeros } = rankDifferences(differences);
  if (ranked.length === 0) return zeros > 0 ? 1 : NaN;
  makeSummable(ranked);
  const magnitudes = ranked.map(Math.abs);
  const threshold = Math.abs(sum(ranked)) - ROUNDING * sum(magnitudes);
  const extreme = flippedSums(magnitudes, random).filter((total) => Math.abs(total) >= threshold);
  return (1 + extreme.length) / (FLIPS + 1);
}

/** Scales finite differences to at most 1, so that no sum overflows, and gives infinite ones one size that outweighs them all. */
function makeSummable(ranked: Float64Array): void {
  const largest = Math.abs(ranked.findLast(Number.isFinite) ?? 1);
  for (let i = 0; i < ranked.length; i++) {
    ranked[i] = Number.isFinite(ranked[i]) ? ranked[i] / largest : Math.sign(ranked[i]) * 2 * ranked.length;
  }
}

/** Each block's signed sums are tabulated once, so that a flip costs one look-up for a block, not a branch for a value. */
function flippedSums(magnitudes: Float64Array, random: () => number): Float64Array {
  const totals = new Float64Array(FLIPS);
  const table = new Float64Array(2 ** BLOCK);
  for (let start = 0; start < magnitudes.length; start += BLOCK) {
    let size = 1;
    table[0] = 0;
    for (let i = start; i < Math.min(start + BLOCK, magnitudes.length); i++, size *= 2) {
      for (let signs = 0; signs < size; signs++) {
        table[size + signs] = table[signs] - magnitudes[i];
        table[signs] += magnitudes[i];
      }
    }
    for (let flip = 0; flip < FLIPS; flip++) totals[flip] += table[(random() * size) | 0];
  }
  return totals;
}
