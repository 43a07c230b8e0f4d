import { mistake } from "../input/describe.js";
import { readPerForecast } from "../input/vector.js";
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
  const m = x.length;
  const origin = originOf(x);
  const sd = Math.sqrt((varianceFrom(origin, meanFrom(origin, x), x) * m) / (m - 1));
  const iqr = quantileFrom(origin, x, 0.75) - quantileFrom(origin, x, 0.25);
  return 1.06 * Math.min(sd, iqr / 1.34) * m ** -0.2;
}

/** Kernels are summed relative to the nearest draw's, so that a distant observation cannot underflow to density 0. */
export function kernelLogScore(y: number, x: Float64Array, bandwidth: number): number {
  if (!(bandwidth > 0)) return NaN;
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
