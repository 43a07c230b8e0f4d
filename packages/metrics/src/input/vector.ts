import { mistake } from "./describe.js";
import { isContainer, isList } from "./list.js";

function asNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  return value === null || value === undefined ? NaN : undefined;
}

/** One number, with NaN for a missing one. */
export function readNumber(
  rule: string,
  place: string,
  value: unknown,
  fix = "Give a number, or null if it is missing.",
): number {
  const number = asNumber(value);
  if (number === undefined) throw new TypeError(mistake(rule, place, value, fix));
  return number;
}

/** Copies a list into `target` from `start` on. Typed arrays would read null as 0 and "7" as 7, so each value is checked. */
export function copyNumbers(
  rule: string,
  place: string,
  list: ArrayLike<unknown>,
  target: Float64Array,
  start: number,
): void {
  for (let i = 0; i < list.length; i++) {
    target[start + i] = asNumber(list[i]) ?? readNumber(rule, `${place}[${i}]`, list[i]);
  }
}

/** A list of numbers, with NaN for missing ones. A Float64Array is returned as it is, so never write to the result. */
export function readVector(
  rule: string,
  place: string,
  value: unknown,
  fix = "Give an array of numbers.",
): Float64Array {
  if (value instanceof Float64Array) return value;
  if (!isList(value)) throw new TypeError(mistake(rule, place, value, fix));
  const numbers = new Float64Array(value.length);
  copyNumbers(rule, place, value, numbers, 0);
  return numbers;
}

/** Throws unless an argument has as many entries as it needs. `each` completes "Give one for each ...". */
export function checkLength(rule: string, place: string, length: number, needed: number, each: string): void {
  if (length !== needed) {
    throw new RangeError(`${rule}: ${place} has length ${length}, not ${needed}. Give one entry for each ${each}.`);
  }
}

/** A number that all forecasts share, or a vector with one for each; as a vector of `count`. */
export function readPerForecast(rule: string, place: string, value: unknown, count: number): Float64Array {
  if (!isContainer(value)) return new Float64Array(count).fill(readNumber(rule, place, value));
  const values = readVector(rule, place, value);
  checkLength(rule, place, values.length, count, "observation, or a single number for all");
  return values;
}
