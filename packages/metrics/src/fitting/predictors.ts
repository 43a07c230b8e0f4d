import { describeAll, mistake } from "../input/describe.js";
import { isContainer, isList } from "../input/list.js";
import type { Vector } from "../input/types.js";
import { checkLength, readVector } from "../input/vector.js";
import { sum } from "../numeric/sum.js";
import { addScaled, dot, largest } from "./linear.js";

/** Columns of predictors, by name or in order. Each has a value for every case. */
export type Predictors = Readonly<Record<string, Vector>> | readonly Vector[];

export interface Column {
  readonly key: string;
  readonly place: string;
  readonly values: Float64Array;
}

/** Throws at a missing or infinite value. */
export function checkFinite(rule: string, place: string, values: Float64Array): void {
  const at = values.findIndex((value) => !Number.isFinite(value));
  if (at < 0) return;
  const state = Number.isNaN(values[at]) ? "missing" : values[at];
  throw new RangeError(`${rule}: ${place}[${at}] is ${state}. Give a finite number, or leave that case out.`);
}

export function readColumns(rule: string, role: string, predictors: unknown): Column[] {
  if (predictors === undefined) return [];
  const fix = `Give predictor columns, as in { ${role}: { x: [1, 2, 3] } }. A known value goes in "fixed".`;
  const listed = Array.isArray(predictors);
  if (!listed && Object.prototype.toString.call(predictors) !== "[object Object]")
    throw new TypeError(mistake(rule, role, predictors, fix));
  return Object.entries(predictors as object).map(([key, value]) => {
    const place = listed ? `${role}[${key}]` : `${role}.${key}`;
    return { key, place, values: readVector(rule, place, value, fix) };
  });
}

/** New values of the predictors of a fit, in the fit's order. Names must match; an array goes by position. */
export function matchColumns(rule: string, role: string, keys: readonly string[], predictors: unknown): Column[] {
  const given = readColumns(rule, role, predictors);
  const named = isContainer(predictors) && !isList(predictors);
  const matched = named ? keys.flatMap((key) => given.filter((column) => column.key === key)) : given;
  if (given.length === keys.length && matched.length === keys.length) return matched;
  const list = (names: readonly string[]): string =>
    names.length ? `the columns ${describeAll(names)}` : "no columns";
  throw new TypeError(
    `${rule}: ${role} has ${list(given.map(({ key }) => key))}, and the fit had ${list(keys)}. Give the same ones.`,
  );
}

/** Columns that span a constant and the predictors, are uncorrelated, and have a mean square of 1. The first is all ones. */
export interface Basis {
  readonly columns: readonly Float64Array[];
  /** Each column as an intercept and a coefficient for each predictor. */
  readonly recipes: readonly Float64Array[];
}

/** Gram-Schmidt, done twice so that a large mean leaves no trace. Throws at a predictor that adds nothing. */
export function basisOf(rule: string, predictors: readonly Column[], count: number): Basis {
  const axis = (k: number): Float64Array => new Float64Array(predictors.length + 1).fill(1, k, k + 1);
  const columns: Float64Array[] = [new Float64Array(count).fill(1)];
  const recipes = [axis(0)];
  predictors.forEach(({ place, values }, k) => {
    checkLength(rule, place, values.length, count, "observation");
    checkFinite(rule, place, values);
    const centre = sum(values) / count;
    const centred = values.map((x) => x - centre);
    const [reach, rounding] = [largest(centred), 4 * Number.EPSILON * largest(values)];
    if (reach <= rounding)
      throw new RangeError(`${rule}: ${place} is constant. Leave it out: the fit has its own intercept.`);
    const column = centred.map((x) => x / reach);
    const recipe = axis(k + 1).map((x, i) => (i === 0 ? -centre : x) / reach);
    for (let j = 0; j < 2 * (k + 1); j++) {
      const share = dot(column, columns[j % (k + 1)]) / count;
      addScaled(column, -share, columns[j % (k + 1)]);
      addScaled(recipe, -share, recipes[j % (k + 1)]);
    }
    if (k > 0 && largest(column) < 1e-7 + rounding / reach) {
      const earlier = predictors.slice(0, k).map(({ place }) => place);
      throw new RangeError(`${rule}: ${place} is collinear with ${earlier.join(", ")}. Leave one of them out.`);
    }
    const size = Math.sqrt(dot(column, column) / count);
    columns.push(column.map((x) => x / size));
    recipes.push(recipe.map((x) => x / size));
  });
  return { columns, recipes };
}
