import { describe, describeAll, mistake } from "../input/describe.js";
import { isContainer, isList } from "../input/list.js";
import type { AnyFamily, Parameter, Range } from "./family.js";

/** One of a family's parameters as the caller gave it, or its default. */
export interface Given {
  readonly name: string;
  readonly value: unknown;
  readonly range: Range;
  readonly convert?: (value: number, first: number) => number;
}

export function namesOf({ name, also = [], instead }: Parameter): string[] {
  return [name, ...also, ...(instead ? [instead.name] : [])];
}

/** Matches named parameters to a family's, in its order. An unknown, repeated or absent name throws. */
export function matchParameters(rule: string, { parameters }: AnyFamily, named: unknown = {}): Given[] {
  const known = parameters.flatMap(namesOf);
  const fix = `The parameters are ${describeAll(known)}.`;
  if (!isContainer(named) || isList(named))
    throw new TypeError(mistake(rule, "parameters", named, `Give an object. ${fix}`));
  const values = named as Record<string, unknown>;
  const unknown = Object.keys(values).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new TypeError(`${rule}: there is no parameter ${describe(unknown)}. ${fix}`);
  return parameters.map((parameter) => {
    const names = namesOf(parameter).filter((name) => Object.hasOwn(values, name));
    if (names.length > 1)
      throw new TypeError(`${rule}: both ${names.map(describe).join(" and ")} are given. Give one.`);
    const [name = parameter.name] = names;
    // A key that is there but undefined is a slip, such as a misspelt field, and must not get the default in silence.
    const value = names.length > 0 ? values[name] : parameter.default;
    if (value === undefined) {
      throw new TypeError(
        `${rule}: the parameter ${namesOf(parameter).map(describe).join(" or ")} has no value. Give it one.`,
      );
    }
    return name === parameter.instead?.name ? { ...parameter.instead, value } : { name, value, range: parameter.range };
  });
}
