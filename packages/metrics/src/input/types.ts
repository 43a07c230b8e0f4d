/** A missing value. NaN counts as missing too. */
export type Missing = null | undefined;

/** One number, which may be missing. */
export type Value = number | Missing;

/** An array or a typed array of numbers. */
export type Vector = ArrayLike<Value>;

/** A matrix in one block: row `i` is `data[i * cols]` to `data[i * cols + cols - 1]`. */
export interface RowMajor {
  readonly data: Vector;
  readonly rows: number;
  readonly cols: number;
}

/** An array of rows, or a row-major block. */
export type Matrix = readonly Vector[] | RowMajor;

/** What a rule returns: a number for one forecast, a vector for many. */
export type Scored = number | Float64Array;
