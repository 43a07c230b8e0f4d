/** The values that a parameter may take. */
export interface Range {
  holds(value: number): boolean;
  /** Completes "Give ...". */
  readonly wanted: string;
  /** Set if it holds every value between two that it holds, so that a vector is checked by its ends alone. */
  readonly gapless?: true;
}

export const REAL: Range = { holds: Number.isFinite, wanted: "a finite number", gapless: true };
export const BOUND: Range = { holds: (x) => !Number.isNaN(x), wanted: "a number, which may be infinite" };
export const POSITIVE: Range = {
  holds: (x) => x > 0 && x < Number.POSITIVE_INFINITY,
  wanted: "a finite number above 0",
  gapless: true,
};
export const NOT_NEGATIVE: Range = {
  holds: (x) => x >= 0 && x < Number.POSITIVE_INFINITY,
  wanted: "a finite number of 0 or more",
  gapless: true,
};
export const PROBABILITY: Range = { holds: (x) => x >= 0 && x <= 1, wanted: "a number from 0 to 1" };
export const COUNT: Range = { holds: (x) => Number.isInteger(x) && x >= 0, wanted: "a whole number of 0 or more" };

export interface Parameter {
  readonly name: string;
  readonly range: Range;
  /** Absent where the parameter must be given. */
  readonly default?: number;
  /** Other names for the same value, such as `location` for `mean`. */
  readonly also?: readonly string[];
  /** Another quantity that may be given in its place. `convert` gets it and the family's first parameter. */
  readonly instead?: { readonly name: string; readonly range: Range; convert(value: number, first: number): number };
}

/** A function of a point and of a family's parameters, in the order of `parameters`; seven at most. */
export type Kernel<T = number> = (x: number, a: T, b: T, c: T, d: T, e: T, f: T, g?: T) => number;
export type OfParameters<T, R> = (a: T, b: T, c: T, d: T, e: T, f: T, g?: T) => R;

/**
 * A family of distributions. Its kernels get valid parameters and a point that is not NaN, and know nothing of vectors.
 * `T` is `Float64Array` for a mixture, whose parameters have a value for each component.
 */
export interface Family<T = number> {
  /** The suffix of its rules, as in `crps_norm`, and then its long names. */
  readonly names: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly mixture?: T extends number ? undefined : true;
  /** What is wrong with parameters that are each in range, naming them, their values and the fix. */
  readonly fault?: OfParameters<T, string | undefined>;
  /** The same for the CRPS alone, which needs a finite mean. */
  readonly crpsFault?: OfParameters<T, string | undefined>;
  readonly crps: Kernel<T>;
  readonly logs: Kernel<T>;
  /** The DSS, where it can be had with more digits or range than from `mean` and `variance`. */
  readonly dss?: Kernel<T>;
  /** P(X <= x). */
  readonly cdf: Kernel<T>;
  /** P(X = x); absent where that is always 0. */
  readonly mass?: Kernel<T>;
  /** The smallest x with P(X <= x) >= p; at p = 0, the lower end of the support. */
  readonly quantile: Kernel<T>;
  /** Infinite or NaN where they do not exist. */
  readonly mean: OfParameters<T, number>;
  readonly variance: OfParameters<T, number>;
}

/** What it takes to read and check parameters. */
export type Signature<T = number> = Pick<Family<T>, "parameters" | "mixture" | "fault">;

export type AnyFamily = Family | Family<Float64Array>;
