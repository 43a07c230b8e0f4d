import { describe, describeAll, mistake } from "./describe.js";
import { isContainer, isList } from "./list.js";

/** Refuses unknown keys: a misspelt or unsupported option would otherwise change a result in silence. */
export function checkOptions(rule: string, options: unknown, known: readonly string[] = []): void {
  if (options === undefined) return;
  const valid = isContainer(options) && !isList(options);
  const unknown = valid ? Object.keys(options).find((key) => !known.includes(key)) : undefined;
  if (valid && unknown === undefined) return;
  const fix = known.length ? `Give an object with any of the keys ${describeAll(known)}.` : "It takes no options.";
  if (!valid) throw new TypeError(mistake(rule, "the options argument", options, fix));
  throw new TypeError(`${rule}: there is no option ${describe(unknown)}. ${fix}`);
}

/** An option that is true or false. */
export function readFlag(rule: string, name: string, value: unknown, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value !== "boolean") throw new TypeError(mistake(rule, name, value, "Give true or false."));
  return value;
}

/** An option that is one of `choices`, of which the first is the default. */
export function readChoice<T extends string>(
  rule: string,
  name: string,
  value: T | undefined,
  choices: readonly T[],
): T {
  if (value === undefined) return choices[0];
  if (!choices.includes(value))
    throw new RangeError(mistake(rule, name, value, `Give one of ${describeAll(choices)}.`));
  return value;
}
