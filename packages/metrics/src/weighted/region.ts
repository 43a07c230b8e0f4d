import { mistake } from "../input/describe.js";
import { isContainer } from "../input/list.js";
import type { Vector } from "../input/types.js";
import { checkLength, readNumber, readVector } from "../input/vector.js";

/** The outcomes of interest. An array has a bound for each forecast, or in a multivariate rule for each dimension. */
export interface RegionOptions {
  /** Default -Infinity. */
  lower?: number | Vector;
  /** Default Infinity. */
  upper?: number | Vector;
}

/** Intervals, one for each forecast or for each dimension. */
export interface Region {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Reads `count` intervals. `each` is what has one. */
export function readRegion(rule: string, options: RegionOptions | undefined, count: number, each: string): Region {
  const read = (name: "lower" | "upper", fallback: number): Float64Array => {
    const value = options?.[name] === undefined ? fallback : options[name];
    const fix = `Give a number, or ${fallback} for no bound.`;
    const bounds = isContainer(value)
      ? readVector(rule, name, value)
      : new Float64Array(count).fill(readNumber(rule, name, value, fix));
    checkLength(rule, name, bounds.length, count, `${each}, or a single number for all`);
    const missing = bounds.findIndex(Number.isNaN);
    if (missing >= 0) throw new RangeError(`${rule}: ${name} is missing for ${each} ${missing}. ${fix}`);
    return bounds;
  };
  const lower = read("lower", -Infinity);
  const upper = read("upper", Infinity);
  const empty = lower.findIndex((bound, i) => bound >= upper[i]);
  if (empty >= 0) throw new RangeError(mistake(rule, "lower", lower[empty], `Give less than upper, ${upper[empty]}.`));
  return { lower, upper };
}

/** The point of interval `i` that is nearest to x. */
export function clamp({ lower, upper }: Region, i: number, x: number): number {
  return Math.min(Math.max(x, lower[i]), upper[i]);
}

/** Whether x is strictly inside interval `i`. An infinite bound excludes nothing, not even an infinite x. */
export function isInside({ lower, upper }: Region, i: number, x: number): boolean {
  return (x > lower[i] || lower[i] === -Infinity) && (x < upper[i] || upper[i] === Infinity);
}

/** The caller's function, if there is one in place of the bounds. */
export function readFunction<F>(rule: string, name: string, given: F, options?: RegionOptions): F {
  if (given === undefined) return given;
  if (typeof given !== "function") {
    const draws = name === "weight" ? " For a weight for each draw, use weights." : "";
    throw new TypeError(mistake(rule, name, given, `Give a function.${draws}`));
  }
  if (options?.lower !== undefined || options?.upper !== undefined)
    throw new RangeError(`${rule}: ${name} takes the place of lower and upper. Give the function or the bounds.`);
  return given;
}

/** What a weight function returned, as a number. */
export function readOutcomeWeight(rule: string, weight: unknown): number {
  if (typeof weight === "boolean") return Number(weight);
  if (typeof weight === "number" && !(weight < 0)) return weight;
  const Refusal = typeof weight === "number" ? RangeError : TypeError;
  throw new Refusal(mistake(rule, "a result of weight", weight, "Return a number of 0 or more, or a boolean."));
}

/** A number that a chain function returned. */
export function readChained(rule: string, value: unknown): number {
  if (typeof value === "number") return value;
  throw new TypeError(mistake(rule, "a result of chain", value, "Return a number for each number that it gets."));
}
