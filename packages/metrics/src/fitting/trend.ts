import { sum } from "../numeric/sum.js";
import { NORMAL_CONSISTENCY } from "../sample/median.js";
import { combine, dot, largest, solve } from "./linear.js";

/** A rough regression, from which a fit starts. */
export interface Trend {
  /** On the columns of a basis, so the first is the centre. */
  readonly coefficients: readonly number[];
  readonly residuals: Float64Array;
  /** On the scale of a normal sd. */
  readonly spread: number;
}

export const meanOf = (values: Float64Array): number => sum(values) / values.length;
export const middleOf = (values: Float64Array): number => values.slice().sort()[values.length >> 1];

export function rootMeanSquare(values: Float64Array): number {
  const reach = largest(values);
  return reach && reach * Math.sqrt(meanOf(values.map((x) => (x / reach) ** 2)));
}

function residualsOf(y: Float64Array, columns: readonly Float64Array[], coefficients: readonly number[]): Float64Array {
  return combine(y.length, columns, coefficients).map((fitted, i) => y[i] - fitted);
}

/** Least squares on an orthonormal basis. */
export function plainTrend(y: Float64Array, columns: readonly Float64Array[]): Trend {
  const coefficients = columns.map((column) => meanOf(column.map((x, i) => x * y[i])));
  const residuals = residualsOf(y, columns, coefficients);
  return { coefficients, residuals, spread: rootMeanSquare(residuals) };
}

/** Near to least absolute deviations, by reweighting, for data with heavy tails. Its spread is 0 if most values tie. */
export function robustTrend(y: Float64Array, columns: readonly Float64Array[]): Trend {
  let coefficients = columns.map((_, k) => (k === 0 ? middleOf(y) : 0));
  for (let round = columns.length > 1 ? 20 : 0; ; round--) {
    const residuals = residualsOf(y, columns, coefficients);
    const typical = middleOf(residuals.map(Math.abs));
    const trend = { coefficients, residuals, spread: NORMAL_CONSISTENCY * typical };
    if (round === 0 || typical === 0) return trend;
    const weighted = columns.map((column) => column.map((x, i) => x / Math.max(1, Math.abs(residuals[i]) / typical)));
    const step = solve(
      weighted.map((row) => Float64Array.from(columns, (column) => dot(row, column))),
      weighted.map((row) => dot(row, residuals)),
    );
    if (typeof step === "number") return trend;
    coefficients = coefficients.map((value, k) => value + step[k]);
  }
}
