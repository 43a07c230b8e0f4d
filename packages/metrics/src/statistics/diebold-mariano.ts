import { sum } from "../numeric/sum.js";
import { studentPValue } from "./student-test.js";

export interface DieboldMariano {
  /** NaN where the differences are constant or not finite. */
  readonly pValue: number;
  /** False where the autocovariances summed to no positive variance, so that the test was made at horizon 1. */
  readonly usedLags: boolean;
}

/** Values whose sd is below this share of their size differ by rounding alone. */
export const CONSTANT = 1e-9;

/**
 * The two-sided test of Diebold and Mariano (1995) that a series of score differences has mean 0, allowing for
 * autocorrelation up to lag `horizon` - 1, with the small-sample correction of Harvey, Leybourne and Newbold (1997).
 */
export function dieboldMariano(differences: Float64Array, horizon: number): DieboldMariano {
  const n = differences.length;
  const size = differences.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const mean = sum(differences) / n / size;
  const centred = differences.map((value) => value / size - mean);
  const autocovariance = (lag: number): number => sum(centred.subarray(lag).map((value, t) => value * centred[t])) / n;
  let variance = autocovariance(0);
  if (!(Math.sqrt(variance) > CONSTANT)) return { pValue: Number.NaN, usedLags: true };
  for (let lag = 1; lag < horizon; lag++) variance += 2 * autocovariance(lag);
  // Autocovariances that sum to 0 leave their rounding errors.
  if (!(variance > CONSTANT * autocovariance(0))) return { ...dieboldMariano(differences, 1), usedLags: false };
  const correction = (n + 1 - 2 * horizon + (horizon * (horizon - 1)) / n) / n;
  const squared = (correction * mean * mean) / (variance / n);
  return { pValue: studentPValue(squared, n - 1), usedLags: true };
}
