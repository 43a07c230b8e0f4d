import { invertCdf } from "../../numeric/root.js";

/** Whether x is a whole number from `first` to `last`. */
export function isCount(x: number, first: number, last: number): boolean {
  return Number.isInteger(x) && x >= first && x <= last;
}

/** A level that the cdf meets exactly, such as 1/2 for one fair coin, must not be missed by a rounding error. */
const SLACK = 1 - 64 * Number.EPSILON;

/** The quantile of a distribution on the whole numbers from `first` to `last`. */
export function countQuantile(
  cdf: (x: number) => number,
  p: number,
  mean: number,
  first: number,
  last: number,
): number {
  return invertCdf(cdf, p < 1 ? p * SLACK : p, mean, first, last);
}
