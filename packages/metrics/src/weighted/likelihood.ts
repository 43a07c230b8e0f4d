import { readObservations } from "../input/forecasts.js";
import { checkOptions, readFlag } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { logAdd } from "../numeric/arithmetic.js";
import { scoreSamples } from "../sample/forecasts.js";
import { defaultBandwidth, kernelLogScore, readBandwidths } from "../sample/kernel-density.js";
import type { LogsSampleOptions } from "../sample/log-score.js";
import { logKernelMass } from "./kernel-mass.js";
import { isInside, type RegionOptions, readRegion } from "./region.js";

export interface ClogsSampleOptions extends RegionOptions, LogsSampleOptions {
  /** `true` (default) gives the censored likelihood score, and `false` the conditional one. */
  censored?: boolean;
}

/**
 * Censored or conditional likelihood score (Diks, Panchenko and van Dijk 2011) of a Gaussian kernel density estimate f
 * with mass P between the bounds. Censored: -ln f(y) inside, -ln(1 - P) outside. Conditional: -ln f(y) + ln P inside, 0
 * outside. NaN where the bandwidth is needed and is zero.
 */
export function clogs_sample(observed: Value, predicted: Vector, options?: ClogsSampleOptions): number;
export function clogs_sample(observed: Vector, predicted: Matrix, options?: ClogsSampleOptions): Float64Array;
export function clogs_sample(observed: unknown, predicted: unknown, options?: ClogsSampleOptions): Scored {
  const rule = "clogs_sample";
  checkOptions(rule, options, ["lower", "upper", "censored", "bandwidth"]);
  const censored = readFlag(rule, "censored", options?.censored, true);
  const observations = readObservations(rule, observed);
  const count = observations.values.length;
  const region = readRegion(rule, options, count, "observation");
  const given = readBandwidths(rule, options?.bandwidth, count);
  return scoreSamples(observations, predicted, (y, x, _, row) => {
    const inside = isInside(region, row, y);
    if (!inside && !censored) return 0;
    const bandwidth = given ? given[row] : defaultBandwidth(x);
    if (!(bandwidth > 0)) return NaN;
    const logMass = (from: number, to: number): number => logKernelMass(x, bandwidth, from, to);
    const [lower, upper] = [region.lower[row], region.upper[row]];
    if (inside) return kernelLogScore(y, x, bandwidth) + (censored ? 0 : logMass(lower, upper));
    // Of P and 1 - P, only the smaller is known to full relative precision.
    const outside = logAdd(logMass(-Infinity, lower), logMass(upper, Infinity));
    return outside < -Math.LN2 ? -outside : -Math.log1p(-Math.exp(logMass(lower, upper)));
  });
}
