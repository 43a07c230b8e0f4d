// The jackknife by date, with the equal-weighted cosine variance of Lazarus, Lewis, Stock and Watson (2018).

import { sum } from "../numeric/sum.js";
import { CONSTANT } from "./diebold-mariano.js";
import { studentCriticalValue, studentPValue } from "./student-test.js";

interface StandardError {
  /** NaN where the series varies by rounding alone. */
  readonly error: number;
  readonly df: number;
}

/**
 * Writes the sum of all the other values in the place of each. They are added from both ends, because subtracting a value
 * from the total would lose the others where that one is huge.
 */
export function sumsOfOthers(values: Float64Array, sums: Float64Array = new Float64Array(values.length)): Float64Array {
  for (let t = 0, before = 0; t < values.length; before += values[t++]) sums[t] = before;
  for (let t = values.length - 1, after = 0; t >= 0; after += values[t--]) sums[t] += after;
  return sums;
}

/** How many cosines estimate the variance, which is also its degrees of freedom. Longer horizons allow fewer. */
function cosineCount(dates: number, horizon: number): number {
  return Math.max(1, Math.min(Math.floor(dates ** (2 / 3) + 1e-9), Math.floor(dates / (horizon + 1))));
}

/** The standard error of the mean of a series whose values are of about the size 1, from its slowest cosines. */
function cosineError(series: Float64Array, horizon: number): StandardError {
  const n = series.length;
  const df = cosineCount(n, horizon);
  // Every angle is a multiple of π / 2n, so one turn of the circle holds all the cosines.
  const cosines = new Float64Array(4 * n).map((_, k) => Math.cos((Math.PI * k) / (2 * n)));
  let squares = 0;
  for (let j = 1; j <= df; j++) {
    let projection = 0;
    for (let t = 0; t < n; t++) projection += series[t] * cosines[(j * (2 * t + 1)) % (4 * n)];
    squares += (2 / n) * projection * projection;
  }
  const error = Math.sqrt(squares / (df * n));
  return { error: error > CONSTANT ? error : Number.NaN, df };
}

/** The standard error of a logarithm, from its values with each date left out in turn. */
function jackknifeError(estimate: number, leftOut: Float64Array, horizon: number): StandardError {
  return cosineError(
    leftOut.map((value) => (leftOut.length - 1) * (estimate - value)),
    horizon,
  );
}

/** The distance from a logarithm to each end of its confidence interval; NaN if the dates do not vary. */
export function jackknifeMargin(estimate: number, leftOut: Float64Array, horizon: number, level: number): number {
  const { error, df } = jackknifeError(estimate, leftOut, horizon);
  return studentCriticalValue(level, df) * error;
}

function pValueOf(estimate: number, { error, df }: StandardError): number {
  return Number.isNaN(error) ? Number.NaN : studentPValue((estimate / error) ** 2, df);
}

/**
 * The two-sided p-value that two models' finite sums of scores, one for each date, have the same mean; NaN if the dates do
 * not vary. It tests the log of the ratio of their totals. Where that has no meaning, because the scores have `bothSigns` or
 * a total is 0 without some date, it tests the dates' differences.
 */
export function jackknifePValue(own: Float64Array, other: Float64Array, horizon: number, bothSigns: boolean): number {
  const othersLeft = sumsOfOthers(other);
  const leftOut = sumsOfOthers(own).map((left, t) => Math.log(left / othersLeft[t]));
  if (!bothSigns && leftOut.every(Number.isFinite)) {
    const logRatio = Math.log(sum(own) / sum(other));
    return pValueOf(logRatio, jackknifeError(logRatio, leftOut, horizon));
  }
  const size = own.reduce((largest, value, t) => Math.max(largest, Math.abs(value), Math.abs(other[t])), 0);
  const differences = own.map((value, t) => value / size - other[t] / size);
  return pValueOf(sum(differences) / own.length, cosineError(differences, horizon));
}
