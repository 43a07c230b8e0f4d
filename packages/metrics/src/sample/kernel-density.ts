import { mistake } from "../input/describe.js";
import { readPerForecast } from "../input/vector.js";
import { largestFinite, scaled, unitScale } from "../numeric/overflow.js";
import { simd } from "../simd/module.js";
import { LOG_SQRT_TWO_PI } from "../special/normal.js";
import { countBelow, meanFrom, originOf, quantileFrom, varianceFrom } from "./summaries.js";

export function readBandwidths(rule: string, bandwidth: unknown, count: number): Float64Array | undefined {
  if (bandwidth === undefined) return undefined;
  const bandwidths = readPerForecast(rule, "bandwidth", bandwidth, count);
  const negative = bandwidths.find((value) => value < 0);
  if (negative !== undefined) throw new RangeError(mistake(rule, "bandwidth", negative, "Give a number above 0."));
  return bandwidths;
}

/** The normal reference rule (R's `bw.nrd`) for ascending draws, with the sd divided by m - 1. */
export function defaultBandwidth(x: Float64Array): number {
  return Number.isFinite(x[x.length - 1] - x[0]) ? normalReference(x) : 2 * normalReference(scaled(x, 0.5));
}

function normalReference(x: Float64Array): number {
  let sd = standardDeviation(x);
  if (!Number.isFinite(sd)) {
    const scale = unitScale(largestFinite(x));
    sd = standardDeviation(scaled(x, scale)) / scale;
  }
  const origin = originOf(x);
  const iqr = quantileFrom(origin, x, 0.75) - quantileFrom(origin, x, 0.25);
  return 1.06 * Math.min(sd, iqr / 1.34) * x.length ** -0.2;
}

function standardDeviation(x: Float64Array): number {
  const origin = originOf(x);
  return Math.sqrt((varianceFrom(origin, meanFrom(origin, x), x) * x.length) / (x.length - 1));
}

/** -ln f(y), for the Gaussian kernel density estimate f of ascending draws. */
export function kernelLogScore(y: number, x: Float64Array, bandwidth: number): number {
  if (!(bandwidth > 0)) return NaN;
  // A distance that overflows can still be few bandwidths. Halving all lengths doubles the density.
  if (bandwidth > 1 && Math.max(y - x[0], x[x.length - 1] - y) === Infinity)
    return negativeLogDensity(y / 2, scaled(x, 0.5), bandwidth / 2) + Math.LN2;
  return negativeLogDensity(y, x, bandwidth);
}

/** Kernels are summed relative to the nearest draw's, so that a distant observation cannot underflow to density 0. */
function negativeLogDensity(y: number, x: Float64Array, bandwidth: number): number {
  const next = countBelow(y, x, false);
  const nearest = Math.min(next > 0 ? y - x[next - 1] : Infinity, next < x.length ? x[next] - y : Infinity) / bandwidth;
  if (!Number.isFinite(nearest)) return nearest;
  const total = sumOfKernels(y, x, bandwidth, nearest);
  return 0.5 * nearest * nearest - Math.log(total / x.length) + Math.log(bandwidth) + LOG_SQRT_TWO_PI;
}

/** At least 1, as the nearest draw adds that. */
function sumOfKernels(y: number, x: Float64Array, bandwidth: number, nearest: number): number {
  const wasm = simd(x.length + 1);
  wasm?.heap.set(x);
  if (wasm) return wasm.kernels.sumOfKernels(0, x.length, y, bandwidth, nearest);
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    const z = Math.abs(x[i] - y) / bandwidth;
    total += Math.exp(0.5 * (nearest - z) * (nearest + z));
  }
  return total;
}
