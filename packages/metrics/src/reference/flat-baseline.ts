// The flat baseline of the forecast hubs (Cramer et al. 2022): a random walk from the last value, with the series' own changes.

import { sortInPlace } from "../numeric/sort.js";
import { quantileFrom } from "../sample/summaries.js";

/**
 * Paths are paired by a Korobov lattice, and not at random: step k gives path i the change number i × GENERATORᵏ modulo PATHS.
 * That needs no seed, and is far closer to the exact sum than as many random paths are.
 */
const [PATHS, GENERATOR] = [4093, 219];

/** A walk that can be taken further, step by step. */
export class FlatWalk {
  private readonly start: number;
  private readonly floor: number;
  /** The quantiles of one change, at evenly spaced levels. */
  private readonly changes: Float64Array;
  private readonly paths: Float64Array;
  private readonly first: Float64Array;
  private taken = 1;
  private stride = 1;

  /** `differences` are the series' one-step changes, each of which counts with both signs. No value falls below `floor`. */
  constructor(start: number, differences: ArrayLike<number>, floor: number) {
    this.start = start;
    this.floor = floor;
    this.first = Float64Array.from([
      ...Array.from(differences),
      ...Array.from(differences, (change) => -change),
    ]).sort();
    this.changes = Float64Array.from({ length: PATHS }, (_, i) => quantileFrom(0, this.first, (i + 0.5) / PATHS));
    this.paths = this.changes.map((change) => Math.max(floor, start + change));
  }

  /** The quantiles after so many steps, which must not be fewer than at the last call. Their median is the start. */
  quantiles(steps: number, levels: Float64Array): Float64Array {
    const { start, floor, paths, changes } = this;
    if (steps === 1) return levels.map((level) => Math.max(floor, start + quantileFrom(0, this.first, level)));
    for (; this.taken < steps; this.taken++) {
      this.stride = (this.stride * GENERATOR) % PATHS;
      // The middle path stays in the middle, which keeps the lattice symmetric.
      let index = ((PATHS >> 1) * (PATHS + 1 - this.stride)) % PATHS;
      for (let i = 0; i < PATHS; i++, index = (index + this.stride) % PATHS) paths[i] += changes[index];
    }
    const sorted = paths.slice();
    sortInPlace(sorted);
    const median = quantileFrom(0, sorted, 0.5);
    return levels.map((level) => Math.max(floor, start + quantileFrom(median, sorted, level)));
  }
}
