import { checkOptions, invalidOption } from "@forescore/frames/tables";

export interface LogShiftOptions {
  /** Added before the logarithm; by default 0. */
  readonly offset?: number;
  /** The base of the logarithm; by default e. */
  readonly base?: number;
}

export function finiteOption(name: string, value: number): number {
  if (!Number.isFinite(value)) throw invalidOption(name, value, "a finite number");
  return value;
}

/** log(x + offset), of a number or of each number of a vector. */
export function log_shift(x: number, options?: LogShiftOptions): number;
export function log_shift(x: ArrayLike<number>, options?: LogShiftOptions): Float64Array;
export function log_shift(x: number | ArrayLike<number>, options: LogShiftOptions = {}): number | Float64Array {
  checkOptions("log_shift", options, ["offset", "base"]);
  const { offset = 0, base = Math.E } = options;
  finiteOption("offset", offset);
  if (!(finiteOption("base", base) > 0) || base === 1)
    throw invalidOption("base", base, "a positive number other than 1");
  const log = base === 10 ? Math.log10 : base === 2 ? Math.log2 : (value: number) => Math.log(value) / Math.log(base);
  const shifted = (value: number | null): number => log((value ?? Number.NaN) + offset);
  return typeof x === "number" || x === null ? shifted(x) : Float64Array.from(x, shifted);
}
