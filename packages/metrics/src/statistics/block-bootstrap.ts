import { createRandom } from "../numeric/random.js";

export interface BlockBootstrap {
  readonly blockLength: number;
  readonly replicates: number;
  readonly seed?: number;
}

/** Resamples of the positions 0 to n - 1, made of runs that wrap around the end (Politis and Romano 1992). */
export function circularBlocks(n: number, { blockLength, replicates, seed }: BlockBootstrap): Int32Array[] {
  const random = createRandom(seed);
  return Array.from({ length: replicates }, () => {
    const positions = new Int32Array(n);
    for (let i = 0; i < n; i++)
      positions[i] = i % blockLength === 0 ? Math.floor(random() * n) : (positions[i - 1] + 1) % n;
    return positions;
  });
}

/** The sum of the values at some positions. */
export function sumAt(values: Float64Array, positions: Int32Array): number {
  let total = 0;
  for (let i = 0; i < positions.length; i++) total += values[positions[i]];
  return total;
}
