// A sound forecast as a quantile function, or as a cdf.

import type { CdfBlock, DistributionBlock, QuantileBlock } from "@forescore/frames/forecasts";
import { type ForecastTypeName, ForescoreError } from "@forescore/frames/tables";
import {
  countBelow,
  distributionFromQuantiles,
  EXACT_TIE,
  type Law,
  type QuantileDistribution,
  restoreDecimal,
} from "@forescore/metrics/kernels";
import { lawOfForecast } from "./law-of-forecast.js";
import { type Fault, isFault, type SoundForecast } from "./sound-forecasts.js";

/**
 * The distribution through a forecast's quantiles. Only equal quantiles are tied: merging 0 with 1e-9, as hubs do in a
 * pool, would move an atom from 0 to above it, and would make one atom of any forecast on a tiny scale.
 */
export function splineOf({ block, values }: SoundForecast): QuantileDistribution {
  return distributionFromQuantiles((block as QuantileBlock).levels, values, EXACT_TIE);
}

/** The whole distribution of a quantile or a distribution forecast. */
export function distributionOf(
  type: ForecastTypeName,
  forecast: SoundForecast,
): Pick<Law, "cdf" | "mass" | "quantile"> | Fault {
  return type === "quantile" ? splineOf(forecast) : lawOfForecast(forecast.block as DistributionBlock, forecast.values);
}

/** A cdf in units of which there are `total`, so that shares of draws are exact. */
export interface Cumulative {
  readonly total: number;
  /** What lies below a threshold, or if `inclusive` at it too. NaN where the forecast does not say. */
  upTo(threshold: number, inclusive: boolean): number;
}

/** The thresholds of a cdf, which must be numbers. */
export function numericThresholds({ block }: SoundForecast): Float64Array {
  const { numeric, thresholds } = block as CdfBlock;
  if (numeric) return thresholds.map(restoreDecimal);
  const message =
    "The thresholds of these cdf forecasts are labels, which have no place on a scale. Make them numbers.";
  throw new ForescoreError("no_conversion", message);
}

/** A forecast's cdf. A value of 0.7 is at the threshold 0.7, even if it was held in single precision. */
export function cumulativeOf(type: ForecastTypeName, forecast: SoundForecast): Cumulative | Fault {
  const { block, values } = forecast;
  const restored = (): Float64Array => values.map(restoreDecimal).sort();
  if (type === "sample") {
    const draws = restored();
    return { total: draws.length, upTo: (threshold, inclusive) => countBelow(threshold, draws, inclusive) };
  }
  if (type === "cdf") {
    const thresholds = numericThresholds(forecast);
    return { total: 1, upTo: (threshold) => values[thresholds.indexOf(threshold)] ?? Number.NaN };
  }
  const law = distributionOf(type, type === "quantile" ? { block, values: restored() } : forecast);
  if (isFault(law)) return law;
  return { total: 1, upTo: (threshold, inclusive) => law.cdf(threshold) - (inclusive ? 0 : law.mass(threshold)) };
}
