import { ForescoreError } from "./error.js";
import { show, showList } from "./wording.js";

/** Refuses unknown keys: a misspelt option would otherwise change a result in silence. */
export function checkOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new ForescoreError(
      "invalid_option",
      `${caller}: the options are ${show(options)}. Give an object, with any of the keys ${showList(known, 40)}.`,
    );
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new ForescoreError(
      "invalid_option",
      `${caller}: there is no option ${show(unknown)}. The options are ${showList(known, 40)}.`,
    );
  }
}

/** The error for an option whose value is not of the kind `wanted`. */
export function invalidOption(name: string, value: unknown, wanted: string): ForescoreError {
  return new ForescoreError("invalid_option", `The option "${name}" is ${show(value)}. Give ${wanted}.`, {
    option: name,
  });
}

/** The option's value, which must be one of `choices`; the first is the default. */
export function choice<T extends string>(name: string, value: T | undefined, choices: readonly T[]): T {
  if (value === undefined) return choices[0];
  if (!choices.includes(value)) throw invalidOption(name, value, `one of ${showList(choices, 40)}`);
  return value;
}

/** One name or several. */
export type Names = string | readonly string[];

/** An option that takes one name or a list of them, as a list with no repeats. */
export function nameList(name: string, value: Names): string[] {
  const names = typeof value === "string" ? [value] : value;
  if (!Array.isArray(names) || names.some((entry) => typeof entry !== "string")) {
    throw invalidOption(name, value, "a name or an array of names");
  }
  return [...new Set(names)];
}

export function wholeOption(name: string, value: number | undefined, least: number): number | undefined {
  if (value === undefined || (Number.isInteger(value) && value >= least)) return value;
  throw invalidOption(name, value, `a whole number of ${least} or more`);
}

export function confidenceLevel({ level = 0.95 }: { readonly level?: number }): number {
  if (typeof level === "number" && level > 0 && level < 1) return level;
  throw invalidOption("level", level, "a number between 0 and 1, such as 0.95");
}

export function trueOrFalse(name: string, value: boolean | undefined): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? false;
  throw invalidOption(name, value, "true or false");
}
