import { describe, describeAll, mistake } from "../input/describe.js";
import { isContainer, isList } from "../input/list.js";
import { checkOptions, readChoice } from "../input/options.js";
import type { Vector } from "../input/types.js";
import { checkLength, readNumber, readVector } from "../input/vector.js";
import { COUNT, type Family, type Parameter } from "../parametric/family.js";
import type { FamilyName } from "../parametric/family-names.js";
import { namesOf } from "../parametric/parameters.js";
import { findFamily } from "../parametric/registry.js";
import { type Basis, basisOf, checkFinite, type Predictors, readColumns } from "./predictors.js";
import { at, type Role, type Values } from "./term.js";

export const FIT = "fit_distribution";
export const ROLES = ["location", "scale"] as const;

export interface FitOptions {
  /** A family's short or long name. */
  readonly family: FamilyName;
  /** The score whose mean is minimised: "crps", the default, or "logs" for maximum likelihood. */
  readonly rule?: "crps" | "logs";
  /** Predictors x of location = a0 + a·x. */
  readonly location?: Predictors;
  /** Predictors z of ln scale = b0 + b·z. */
  readonly scale?: Predictors;
  /** Known parameters: a number, or one for each observation (in a mixture, for each component). */
  readonly fixed?: Readonly<Record<string, number | Vector>>;
  /** How many components a mixture has. */
  readonly components?: number;
}

/** The checked input of a fit. */
export interface Problem {
  readonly y: Float64Array;
  readonly family: Family;
  readonly rule: "crps" | "logs";
  readonly fixed: Values;
  /** The parameters in `fixed` that were set from the data. */
  readonly pinned?: readonly string[];
  /** 0 unless the family is a mixture. */
  readonly components: number;
  readonly predictors: Record<Role, Basis & { readonly keys: readonly string[] }>;
}

/** The family's parameter that goes by any of these names. */
export function parameterOf(family: Family, ...names: string[]): Parameter | undefined {
  return family.parameters.find((parameter) => namesOf(parameter).some((name) => names.includes(name)));
}

/** The value of a parameter that is fixed, under whichever of its names. */
export function fixedValue({ family, fixed }: Problem, name: string): Values[string] | undefined {
  const parameter = parameterOf(family, name);
  return (
    parameter &&
    namesOf(parameter)
      .map((own) => fixed[own])
      .find((value) => value !== undefined)
  );
}

export function readFixed(rule: string, family: Family, given: unknown = {}): Values {
  if (!isContainer(given) || isList(given))
    throw new TypeError(mistake(rule, "fixed", given, "Give an object of parameters, such as { lower: 0 }."));
  const entries = Object.entries(given).map(([name, value]) => {
    const [parameter, place] = [parameterOf(family, name), `fixed.${name}`];
    if (!parameter) {
      const known = describeAll(family.parameters.flatMap(namesOf));
      throw new TypeError(
        `${rule}: ${describe(family.names[0])} has no parameter ${describe(name)}. Fix any of ${known}.`,
      );
    }
    const { range } = name === parameter.instead?.name ? parameter.instead : parameter;
    const wanted = `Give ${range.wanted}.`;
    const read = isContainer(value) ? readVector(rule, place, value).slice() : readNumber(rule, place, value, wanted);
    const bad = (typeof read === "number" ? [read] : read).findIndex((x) => !range.holds(x));
    if (bad < 0) return [name, read];
    throw new RangeError(mistake(rule, isContainer(value) ? `${place}[${bad}]` : place, at(read, bad), wanted));
  });
  return Object.fromEntries(entries);
}

function readComponents(family: Family, components: unknown): number {
  if (!family.mixture && components === undefined) return 0;
  if (family.mixture && Number.isInteger(components) && Number(components) > 0) return Number(components);
  const fix = family.mixture
    ? "Give the mixture's number of components, such as 2."
    : `Leave it out: ${describe(family.names[0])} is not a mixture.`;
  throw new RangeError(mistake(FIT, "components", components, fix));
}

export function readProblem(data: unknown, options: FitOptions): Problem {
  checkOptions(FIT, options, ["family", "rule", "location", "scale", "fixed", "components"]);
  const family = findFamily(FIT, options?.family) as Family;
  const rule = readChoice(FIT, "rule", options.rule, ["crps", "logs"]);
  const y = readVector(FIT, "y", data);
  checkFinite(FIT, "y", y);
  if (y.length < 2) throw new RangeError(`${FIT}: y has length ${y.length}. Give at least 2 observations.`);
  const components = readComponents(family, options.components);
  const fixed = readFixed(FIT, family, options.fixed);
  for (const [name, value] of Object.entries(fixed)) {
    if (typeof value === "number") continue;
    checkLength(FIT, `fixed.${name}`, value.length, components || y.length, components ? "component" : "observation");
  }
  if (components && typeof fixed.m === "number") fixed.m = new Float64Array(components).fill(fixed.m);
  const [location, scale] = ROLES.map((role) => {
    const columns = readColumns(FIT, role, options[role]);
    return { ...basisOf(FIT, columns, y.length), keys: columns.map(({ key }) => key) };
  });
  const problem = { y, family, rule, fixed, components, predictors: { location, scale } };
  const counts = family.parameters.filter(
    ({ name, range }) => range === COUNT && fixedValue(problem, name) === undefined,
  );
  if (counts.length === 0) return problem;
  const names = describeAll(counts.map(({ name }) => name));
  throw new TypeError(`${FIT}: a whole number cannot be optimised. Give ${names} in "fixed".`);
}
