// How a table's schema and problems follow a verb.

import type { ColumnTable } from "arquero";
import {
  metricNames,
  NATURAL,
  type RankOrigin,
  renameKeys,
  renameSchema,
  SCALE,
  type Schema,
  type SkillOrigin,
} from "../schema/schema.js";
import { type Frame, toFrame } from "../table/frame.js";
import { countDistinct, groupRows, variesWithin } from "../table/groups.js";
import { distinctKeys, rowKey, unitKey } from "../table/keys.js";
import { showList } from "../wording.js";
import { GROUP_MEASURES } from "./metric-names.js";
import type { Problem } from "./problems.js";

/** A table's schema, and its problems, which are worked out only when they are asked for. */
export interface Notes {
  readonly schema: Schema;
  problems(): readonly Problem[];
}

/** A function that does its work at the first call, and remembers the result. */
export function lazily<T>(work: () => T): () => T {
  let done: [T] | undefined;
  return () => {
    done ??= [work()];
    return done[0];
  };
}

/**
 * The new name of each column that a verb renamed. A renamed column is the same array under another name, and a join marks
 * a name that both tables have with `_1`. A key that is dropped in favour of a later column that says the same counts too.
 */
function renamedColumns(before: ColumnTable, after: ColumnTable, { unit, metrics }: Schema): Map<string, string> {
  const isKept = (name: string): boolean => after.column(name) === before.column(name);
  const newcomers = after.columnNames().filter((name) => !isKept(name));
  const standIn = (name: string): string | undefined => {
    const known = [...unit, ...metricNames({ metrics }), "observed", "predicted"];
    const later = after.columnNames().filter((other) => isKept(other) && !known.includes(other));
    if (!unit.includes(name) || later.length === 0) return undefined;
    const frame = toFrame(before);
    const isTwin = (other: string): boolean =>
      !variesWithin(frame, name, [other]) && !variesWithin(frame, other, [name]);
    return countDistinct(frame, [name]) > 1 ? later.find(isTwin) : undefined;
  };
  const renamed = new Map<string, string>();
  for (const name of before.columnNames().filter((own) => !isKept(own))) {
    const moved = newcomers.find((other) => after.column(other) === before.column(name));
    const next =
      moved ?? (after.column(name) ? undefined : (newcomers.find((other) => other === `${name}_1`) ?? standIn(name)));
    if (next !== undefined) renamed.set(name, next);
  }
  return renamed;
}

function groupSizes(frame: Frame, names: readonly string[]): Map<string, number> {
  const { ids, first } = groupRows(frame.select(names));
  const sizes = new Int32Array(first.length);
  for (const id of ids) sizes[id]++;
  const columns = names.map((name) => frame.column(name));
  return new Map(Array.from(first, (row, group) => [rowKey(columns, row), sizes[group]]));
}

/** What a column that depends on other models' rows was found from. */
type Origin = SkillOrigin | RankOrigin;

/** Whether any group within which a skill or a rank was found has other rows in `after` than it had `before`. */
export function groupsChanged({ by = [SCALE] }: Origin, before: Frame, after: Frame): boolean {
  const names = by.filter((name) => before.has(name) && after.has(name));
  const earlier = groupSizes(before, names);
  return [...groupSizes(after, names)].some(([group, size]) => (earlier.get(group) ?? size) !== size);
}

/** Marks the skills and the ranks in a table of single scores for which `isStale` holds. */
export function markStale(schema: Schema, isStale: (origin: Origin) => boolean): Schema {
  if (schema.rows !== "scores") return schema;
  const marked = <T extends Origin>(origin?: T): T | undefined =>
    origin && !origin.stale && isStale(origin) ? { ...origin, stale: true } : origin;
  const metrics = schema.metrics.map((metric) => ({
    ...metric,
    skill: marked(metric.skill),
    rank: marked(metric.rank),
  }));
  return { ...schema, metrics };
}

const STALE = [
  { kind: "skill", code: "stale_skill", maker: "add_relative_skill" },
  { kind: "rank", code: "stale_ranks", maker: "add_ranks" },
] as const;

/** A problem for those of the named skills whose rows have changed, and one for such ranks. */
export function staleSkills({ metrics }: Schema, names: readonly string[]): Problem[] {
  return STALE.flatMap(({ kind, code, maker }) => {
    const stale = metrics.filter((metric) => metric[kind]?.stale && names.includes(metric.name));
    if (stale.length === 0) return [];
    const message = `${showList(metricNames({ metrics: stale }))} was found before the rows were changed, so it is not the ${kind} of these scores. Call ${maker} again.`;
    return [{ code, message }];
  });
}

/** The problem of a table whose scales can no longer be told apart. */
export function mixedScales(schema: Schema): Problem[] {
  const message = `The column "${SCALE}" was dropped, so scores on different scales are taken together. Keep that column, or filter the rows to one scale first.`;
  return schema.mixedScales ? [{ code: "mixed_scales", message }] : [];
}

const reads = (text: string, name: string): boolean => text.split(/[^\p{L}\p{N}_]+/u).includes(name);

/** Whether any of a rollup's expressions reads a score with no regard to its scale. Their text is all that can be seen of them. */
export function poolsScores(schema: Schema, expressions: object = {}): boolean {
  return Object.values(expressions).some((expression) => {
    const text = String(expression);
    return metricNames(schema).some((name) => reads(text, name)) && !reads(text, schema.roles.scale ?? SCALE);
  });
}

/**
 * The problems without those of rows that were removed. A problem that had no row, as a forecast with no observation has
 * none, goes when one of its keys has left the table.
 */
export function remainingProblems(problems: readonly Problem[], before: Frame, after: Frame): readonly Problem[] {
  const known = new Map<string, Map<string, number>[]>();
  const wasRemoved = (names: readonly string[], unit: Readonly<Record<string, unknown>>): boolean => {
    const id = JSON.stringify(names);
    if (!known.has(id)) known.set(id, [groupSizes(before, names), groupSizes(after, names)]);
    const [earlier, now] = known.get(id) as Map<string, number>[];
    const key = unitKey(unit, names);
    return earlier.has(key) && !now.has(key);
  };
  return problems.filter(({ unit = {} }) => {
    const names = Object.keys(unit).filter((name) => before.has(name) && after.has(name));
    return names.length === 0 || !(wasRemoved(names, unit) || names.some((name) => wasRemoved([name], unit)));
  });
}

/** The problem of observations that a verb put on forecasts which had been transformed. */
function newObservations({ rows, formulas = {} }: Schema): Problem[] {
  const message = `The column "observed" was replaced after the forecasts were transformed, so it may be on another scale than they are. Give them their observations first, and then transform.`;
  return rows === "forecasts" && Object.keys(formulas).length > 0 ? [{ code: "transformed_forecasts", message }] : [];
}

/** The schema of a table that has lost its column of these scales. If there was only one, the schema keeps its name. */
function withoutScaleColumn(schema: Schema, scales: readonly unknown[]): Schema {
  if (scales.length > 1) return { ...schema, mixedScales: true };
  const [scale = NATURAL] = scales;
  return scale === NATURAL || scale === null
    ? schema
    : { ...schema, implied: { ...schema.implied, [SCALE]: String(scale) } };
}

/** The problem of a column that is derived from a measure of whole groups, whose single rows hold only its terms. */
export function derivedFromTerms({ rows, metrics }: Schema, expressions: object = {}): Problem[] {
  const isRead = (name: string): boolean =>
    Object.values(expressions).some((expression) => reads(String(expression), name));
  const metric =
    rows === "scores"
      ? metrics.find(({ name, measure }) => GROUP_MEASURES.includes(measure) && isRead(name))
      : undefined;
  const message = `The rows of "${metric?.name}" are only its terms, which a summary does not simply average, so the mean of a column derived from them is another measure. Summarise first, and then derive.`;
  return metric ? [{ code: "derived_from_terms", message }] : [];
}

/** The notes of the table that a verb made. `sameRows` is false for a verb that may have removed, repeated or merged rows. */
export function notesAfter(notes: Notes, before: ColumnTable, after: ColumnTable, sameRows: boolean): Notes {
  const renamed = renamedColumns(before, after, notes.schema);
  const rename = (name: string): string => renamed.get(name) ?? name;
  const named = renamed.size > 0 ? renameSchema(notes.schema, rename) : notes.schema;
  const scale = notes.schema.roles.scale ?? SCALE;
  const isDropped = before.column(scale) && !after.column(rename(scale));
  const schema = withoutScaleColumn(named, isDropped ? distinctKeys(toFrame(before).column(scale)) : []);
  const frames = lazily(() => [toFrame(before), toFrame(after)] as const);
  const overwritten = (name = ""): boolean =>
    Boolean(before.column(name) && after.column(name)) && before.column(name) !== after.column(name);
  const isReplaced = before.column("observed")
    ? sameRows && overwritten("observed") && !overwritten("predicted")
    : after.column("observed");
  const unscaled = isReplaced ? newObservations(schema) : [];
  const problems = (): readonly Problem[] => {
    const all = [...notes.problems(), ...unscaled];
    const kept = sameRows || all.length === 0 ? all : remainingProblems(all, ...frames());
    return renamed.size === 0
      ? kept
      : kept.map((problem) => ({ ...problem, unit: problem.unit && renameKeys(problem.unit, rename) }));
  };
  return {
    schema: markStale(schema, (origin) => (sameRows ? overwritten(origin.metric) : groupsChanged(origin, ...frames()))),
    problems: sameRows && renamed.size === 0 && unscaled.length === 0 ? notes.problems : lazily(problems),
  };
}
