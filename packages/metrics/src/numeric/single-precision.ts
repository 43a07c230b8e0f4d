/** Whether single precision holds the number exactly, as it does every value of a Float32Array. */
export function fitsSinglePrecision(value: number): boolean {
  return Math.fround(value) === value;
}

/**
 * The decimal that a number in single precision stands for: 0.10000000149011612 gives 0.1. Single precision tells all
 * decimals of six significant digits apart, so only those are restored. Any other number is returned as it is.
 */
export function restoreDecimal(value: number): number {
  if (!fitsSinglePrecision(value) || Number.isInteger(value)) return value;
  // This runs for each observation of a cdf, where `toPrecision` would cost more than the score. Powers of ten are
  // exact up to 1e22, so the division gives the double that is nearest to the decimal.
  let power = 1;
  while (Math.abs(value) * power < 1e5 && power < 1e22) power *= 10;
  const decimal = Math.round(value * power) / power;
  return Math.fround(decimal) === value ? decimal : value;
}
