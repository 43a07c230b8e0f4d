import { largestFinite, scaled, unitScale } from "../numeric/overflow.js";
import { meanFrom, originOf, varianceFrom } from "./summaries.js";

/**
 * The root mean square error that the mean of m ascending draws has, if the observation is one more draw from their source
 * (Fortin, Abaza, Anctil and Turcotte 2014): the root of (m + 1) / m times the unbiased variance. NaN for a single draw.
 */
export function expectedErrorOfMean(x: Float64Array): number {
  const spread = spreadOf(x);
  if (Number.isFinite(spread)) return spread;
  const scale = unitScale(largestFinite(x));
  return spreadOf(scaled(x, scale)) / scale;
}

function spreadOf(x: Float64Array): number {
  const origin = originOf(x);
  return Math.sqrt((varianceFrom(origin, meanFrom(origin, x), x) * (x.length + 1)) / (x.length - 1));
}
