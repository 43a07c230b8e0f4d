import { readObservations } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { interpolate } from "../numeric/arithmetic.js";
import { createRandom, type SeedOptions } from "../numeric/random.js";
import { scorePlainSamples, scoreSamples } from "./forecasts.js";
import { countBelow } from "./summaries.js";

/** Bias, 1 - P(X < y) - P(X <= y): from -1 (every draw too low) to 1 (every draw too high), for counts and reals alike. */
export function bias_sample(observed: Value, predicted: Vector): number;
export function bias_sample(observed: Vector, predicted: Matrix): Float64Array;
export function bias_sample(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePlainSamples(
    "bias_sample",
    observed,
    predicted,
    options,
    (y, x) => (x.length - countBelow(y, x, false) - countBelow(y, x, true)) / x.length,
  );
}

/**
 * Probability integral transform: P(X <= y) if no draw equals y, else a uniform point from P(X < y) to P(X <= y).
 * Forecast i takes the i-th random number of the seed, whatever the other forecasts hold.
 */
export function pit_sample(observed: Value, predicted: Vector, options?: SeedOptions): number;
export function pit_sample(observed: Vector, predicted: Matrix, options?: SeedOptions): Float64Array;
export function pit_sample(observed: unknown, predicted: unknown, options?: SeedOptions): Scored {
  checkOptions("pit_sample", options, ["seed"]);
  const observations = readObservations("pit_sample", observed);
  const uniform = observations.values.map(createRandom(options?.seed));
  return scoreSamples(
    observations,
    predicted,
    (y, x, _, row) => interpolate(countBelow(y, x, false), countBelow(y, x, true), uniform[row]) / x.length,
  );
}
