import { isList } from "./list.js";

/** A value as an error message shows it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (typeof value === "function") return "a function";
  if (isList(value)) return `an array of length ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The first values of a list, separated by commas. */
export function describeAll(values: ArrayLike<unknown>): string {
  const shown = Array.from(values).slice(0, 12).map(describe).join(", ");
  return values.length > 12 ? `${shown} and ${values.length - 12} more` : shown;
}

/** The message for a bad argument: the function, the place, the value and the fix. */
export function mistake(rule: string, place: string, value: unknown, fix: string): string {
  return `${rule}: ${place} is ${describe(value)}. ${fix}`;
}
