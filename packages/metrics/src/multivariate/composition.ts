// Scores of forecast shares against observed counts, as the US SARS-CoV-2 Variant Nowcast Hub defines them.

import { multinomialSampler } from "../numeric/multinomial.js";
import { createRandom } from "../numeric/random.js";
import { sum } from "../numeric/sum.js";

/** The Brier score of each of the N counted cases, halved and averaged: Σ (c (1 - p)² + (N - c) p²) / (2N). */
export function brierOfShares(counts: Float64Array, shares: Float64Array): number {
  const total = sum(counts);
  return sum(shares.map((p, k) => counts[k] * (1 - p) ** 2 + (total - counts[k]) * p ** 2)) / (2 * total);
}

/** How many vectors of counts are drawn from each vector of shares. */
const REPLICATES = 100;
/** The least number of pairs from which the mean distance between the vectors is found. */
const LEAST_PAIRS = 30_000;

function distance(a: Float64Array, first: number, b: Float64Array, second: number, size: number): number {
  let squares = 0;
  for (let k = 0; k < size; k++) squares += (a[first + k] - b[second + k]) ** 2;
  return Math.sqrt(squares);
}

/**
 * The energy score of multinomial counts that are drawn from each sampled vector of shares, with the observed total.
 * The seed is fixed, so a forecast always gets the same score. All pairs of 10,000 vectors would take too long, so their mean
 * distance is estimated without bias, from the same number of pairs for every two sampled vectors.
 */
export function energyOfShares(counts: Float64Array, samples: readonly Float64Array[]): number {
  const [size, m] = [counts.length, samples.length];
  const draw = multinomialSampler(sum(counts), createRandom());
  const drawn = new Float64Array(m * REPLICATES * size);
  let errors = 0;
  for (let i = 0; i < m * REPLICATES; i++) {
    draw(samples[Math.floor(i / REPLICATES)], drawn, i * size);
    errors += distance(drawn, i * size, counts, 0, size);
  }
  const passes = Math.ceil(LEAST_PAIRS / m ** 2);
  let spread = 0;
  for (let pass = 0; pass < passes; pass++) {
    for (let s = 0; s < m; s++) {
      for (let t = 0; t < m; t++) {
        // The two replicates always differ, so that no vector is paired with itself.
        const own = (t + pass) % REPLICATES;
        const other = (own + 1 + ((s + pass + Math.floor(pass / REPLICATES)) % (REPLICATES - 1))) % REPLICATES;
        const weight = s === t ? 1 - 1 / REPLICATES : 1;
        spread += weight * distance(drawn, (s * REPLICATES + own) * size, drawn, (t * REPLICATES + other) * size, size);
      }
    }
  }
  return errors / (m * REPLICATES) - spread / (2 * passes * m ** 2);
}
