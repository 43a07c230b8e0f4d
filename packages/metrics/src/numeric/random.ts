import { describe } from "../input/describe.js";

export interface SeedOptions {
  /** A whole number that fixes the random numbers. The default is fixed too. */
  seed?: number;
}

/** The seed of everything random, unless the caller gives another. */
export const DEFAULT_SEED = 1;

/**
 * A seeded generator of uniform numbers in [0, 1), each of 53 random bits: Doty-Humphrey's small fast counting
 * generator (sfc32). The seed is any safe integer.
 */
export function createRandom(seed: number = DEFAULT_SEED): () => number {
  if (!Number.isSafeInteger(seed)) {
    const Refusal = typeof seed === "number" ? RangeError : TypeError;
    throw new Refusal(`The seed is ${describe(seed)}. Give a whole number, such as 42.`);
  }
  // In a typed array, the 32-bit words are never boxed.
  const state = Int32Array.of(0, seed, Math.floor(seed / 2 ** 32), 1);
  const next = (): number => {
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word;
  };
  // Neighbouring seeds start in similar states, which these rounds drive apart.
  for (let round = 0; round < 20; round++) next();
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
