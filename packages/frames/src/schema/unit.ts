import type { Frame } from "../table/frame.js";
import { countDistinct } from "../table/groups.js";
import { keyRoles } from "./key-roles.js";
import { isBookkeeping, metricNames, SCALE, type Schema } from "./schema.js";

/**
 * Those of the `added` columns that are needed, beside the `settled` ones, to tell a table's rows apart. Columns with many
 * values are given up first, since a number that was derived from the scores tells any rows apart.
 */
export function neededColumns(frame: Frame, settled: readonly string[], added: readonly string[]): string[] {
  if (added.length === 0 || countDistinct(frame, settled) === frame.length) return [];
  const most = countDistinct(frame, [...settled, ...added]);
  const sizes = new Map(added.map((name) => [name, countDistinct(frame, [name])]));
  let needed = [...added];
  for (const name of added.toSorted((a, b) => (sizes.get(b) as number) - (sizes.get(a) as number))) {
    const others = needed.filter((other) => other !== name);
    if (countDistinct(frame, [...settled, ...others]) === most) needed = others;
  }
  return needed;
}

/**
 * The columns that identify a row today, among those that could: the unit as it was settled, the model and the scale, and any
 * later column without which two rows would be the same. `positions` tell the rows of one forecast apart.
 */
export function currentUnit(
  frame: Frame,
  { unit, roles }: Pick<Schema, "unit" | "roles">,
  candidates: readonly string[],
  { positions = [], model = keyRoles(candidates, roles).model }: { positions?: readonly string[]; model?: string } = {},
): string[] {
  // A column of models that was added later, such as one of short names, takes the place of the first one.
  const replaced = model !== undefined && !unit.includes(model) ? roles.model : undefined;
  const isSettled = (name: string): boolean =>
    name === model || name === SCALE || (unit.includes(name) && name !== replaced);
  const added = candidates.filter((name) => !isSettled(name));
  const needed = neededColumns(frame, [...candidates.filter(isSettled), ...positions], added);
  return candidates.filter((name) => isSettled(name) || needed.includes(name));
}

/** The columns of a table of scores that are neither metrics nor bookkeeping. Any of them can group. */
export function keyColumnsOfScores(names: readonly string[], metrics: readonly string[]): string[] {
  return names.filter((name) => !metrics.includes(name) && !isBookkeeping(name, metrics));
}

/** The columns that identify a row of scores today. `model` is the column that is compared, if it is not the usual one. */
export function scoreUnit(frame: Frame, schema: Schema, model?: string): string[] {
  return currentUnit(frame, schema, keyColumnsOfScores(frame.names, metricNames(schema)), { model });
}
