// A score of draws has a term for their spread, a mean over all pairs of them. A draw paired with itself adds nothing, so
// a small sample looks narrower than its source. The fair form of a score leaves those pairs out (Ferro 2014).

import { readChoice } from "../input/options.js";
import type { DrawWeightOptions } from "./forecasts.js";

export interface FairOptions extends DrawWeightOptions {
  /** `"edf"` (default) scores the draws as they are; `"fair"` estimates the score of their source, without bias. */
  method?: "edf" | "fair";
}

/** Whether a call asks for the fair form. */
export function readFair(rule: string, options?: FairOptions): boolean {
  return readChoice(rule, "method", options?.method, ["edf", "fair"]) === "fair";
}

export function areEqual(weights: Float64Array): boolean {
  return weights.every((weight) => weight === weights[0]);
}

/**
 * What turns a mean over all pairs of draws into one over pairs of different draws: 1 / (1 - Σ w²), for weights that total
 * 1. That is m / (m - 1) for equal weights. A single draw has no pair, and gives NaN.
 */
export function fairFactor(w: Float64Array): number {
  if (w.length < 2) return NaN;
  if (areEqual(w)) return w.length / (w.length - 1);
  // The pairs are summed, since 1 - Σ w² would cancel where one draw has nearly all the weight.
  let pairs = 0;
  for (let k = 0, earlier = 0; k < w.length; earlier += w[k++]) pairs += w[k] * earlier;
  return 0.5 / pairs;
}
