export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Adds `factor` times `source` to `target`. */
export function addScaled(target: Float64Array, factor: number, source: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** The sum of columns of `count` entries, each times its coefficient. */
export function combine(
  count: number,
  columns: readonly Float64Array[],
  coefficients: ArrayLike<number>,
): Float64Array {
  const total = new Float64Array(count);
  for (let k = 0; k < columns.length; k++) addScaled(total, coefficients[k], columns[k]);
  return total;
}

export function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/**
 * Solves a symmetric, positive definite system by elimination. If a pivot is not above `floor`, the result is the index of
 * that row.
 */
export function solve(matrix: readonly Float64Array[], right: ArrayLike<number>, floor = 0): Float64Array | number {
  const size = matrix.length;
  const rows = matrix.map((row, i) => Float64Array.of(...row, right[i]));
  for (let k = 0; k < size; k++) {
    if (!(rows[k][k] > floor)) return k;
    for (let i = 0; i < size; i++) if (i !== k) addScaled(rows[i], -rows[i][k] / rows[k][k], rows[k]);
  }
  return Float64Array.from(rows, (row, k) => row[size] / row[k]);
}
