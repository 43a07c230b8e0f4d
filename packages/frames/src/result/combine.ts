import { ForescoreError } from "../error.js";
import { keyRoles } from "../schema/key-roles.js";
import { metricNames, NATURAL, renameSchema, SCALE, SCORED_ON, type Schema } from "../schema/schema.js";
import { scoreUnit } from "../schema/unit.js";
import { constant } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { stackFrames } from "../table/stack.js";
import { show } from "../wording.js";
import { groupsChanged, markStale } from "./changes.js";
import type { Problem } from "./problems.js";
import { revisedObservations, type TablePart } from "./revisions.js";
import { unlikeForecasts } from "./scored-on.js";

function refuseUnlike(schemas: readonly Schema[]): void {
  const kinds = new Set(schemas.flatMap(({ rows }) => (rows === "results" ? [] : rows)));
  if (kinds.size > 1) {
    const message = `The tables hold ${[...kinds].join(" and ")}, which do not belong in one table. Combine tables of one kind.`;
    throw new ForescoreError("different_settings", message);
  }
  const all = schemas.flatMap(({ rows, settings }) => (rows === "forecasts" && settings ? settings : []));
  for (const name of ["type", "event", "levels", "orders", "joint_across"] as const) {
    const texts = new Set(all.map((settings) => JSON.stringify(settings[name]) ?? "none"));
    if (texts.size < 2) continue;
    const values = name === "orders" ? "the order of their labels" : `"${name}": ${[...texts].join(" and ")}`;
    const message = `The forecasts differ in ${values}. Score each table on its own, and combine the scores.`;
    throw new ForescoreError("different_settings", message);
  }
}

/** Refuses a column that has one name in several tables, and yet other thresholds. */
function refuseUnlikeThresholds(schemas: readonly Schema[]): void {
  const metrics = schemas.flatMap((schema) => schema.metrics);
  for (const { name, measure, thresholds } of metrics) {
    if (thresholds === undefined) continue;
    const other = metrics.find((metric) => metric.name === name && metric.thresholds !== thresholds);
    if (!other) continue;
    const message = `The column ${show(name)} holds ${measure} in one table and ${other.measure} in another, and scores with different thresholds do not compare. Score both alike, or give each column its own name.`;
    throw new ForescoreError("different_settings", message);
  }
}

/** Gives every part the columns that only some have, or that they imply with different values. */
function spellOutImplied(parts: readonly TablePart[]): { frames: Frame[]; implied: Record<string, string> } {
  let frames = parts.map(({ frame }) => frame);
  const implied: Record<string, string> = {};
  for (const [name, usual] of [
    [SCALE, NATURAL],
    [SCORED_ON, undefined],
  ] as const) {
    const values = parts.map(({ schema }) => schema?.implied?.[name] ?? usual);
    const stated = new Set(values.filter((value) => value !== undefined));
    if (stated.size > 1 || frames.some((frame) => frame.has(name))) {
      frames = frames.map((frame, k) =>
        frame.has(name) ? frame : frame.assign([[name, constant(values[k] ?? null, frame.length)]]),
      );
    } else for (const value of stated) if (value !== usual) implied[name] = value;
  }
  return { frames, implied };
}

function combinedSchema(schemas: readonly Schema[]): Schema {
  const [first] = schemas;
  const union = (pick: (schema: Schema) => readonly string[] | undefined): string[] => [
    ...new Set(schemas.flatMap((schema) => pick(schema) ?? [])),
  ];
  const metrics = schemas.flatMap((schema) => schema.metrics);
  return {
    ...first,
    settings: schemas.every(({ settings }) => !settings || settings.type === first.settings?.type)
      ? first.settings
      : undefined,
    unit: union(({ unit }) => unit),
    roles: { ...first.roles, targets: union(({ roles }) => roles.targets) },
    metrics: union(metricNames).map((name) => {
      const own = metrics.filter((metric) => metric.name === name);
      const metric = own.find(({ skill, rank }) => (skill ?? rank)?.stale) ?? own[0];
      // Ranks by different metrics do not belong in one column.
      if (metric.rank && new Set(own.flatMap(({ rank }) => rank?.metric ?? [])).size > 1)
        return { ...metric, rank: { ...metric.rank, stale: true } };
      return metric.skill && own.some(({ best }) => best !== metric.best) ? { ...metric, best: "mixed" } : metric;
    }),
    rounds: schemas.some(({ rounds }) => rounds) ? union(({ rounds }) => rounds) : undefined,
    levelSets: union(({ levelSets }) => levelSets),
    formulas: Object.assign({}, ...schemas.map(({ formulas }) => formulas)),
    differentObservations: union(({ differentObservations: found }) => (found ? [found] : []))[0],
    observedFrom: union(({ observedFrom }) => (observedFrom ? [observedFrom] : [])).join("; ") || undefined,
    observedSums: schemas.some(({ observedSums }) => observedSums)
      ? Object.assign({}, ...schemas.map(({ observedSums }) => observedSums))
      : undefined,
    mixedScales: schemas.some(({ mixedScales }) => mixedScales) || undefined,
  };
}

/** A problem for each scale that has one name in several tables, and yet another formula. */
function unlikeScales(schemas: readonly Schema[], { formulas = {} }: Schema): Problem[] {
  return Object.entries(formulas).flatMap(([scale, last]) => {
    const other = schemas.map((schema) => schema.formulas?.[scale] ?? last).find((formula) => formula !== last);
    const message = `The scale ${show(scale)} is ${other} in one table and ${last} in another, so their scores do not compare. Transform both alike, or give each scale its own name.`;
    return other === undefined ? [] : [{ code: "different_scales", message }];
  });
}

/** The Brier score of two categories counts the error of both, and so is twice that of an event. */
function unlikeBrierScores(schemas: readonly Schema[]): Problem[] {
  const types = schemas.flatMap(({ settings, metrics }) =>
    settings && metrics.some(({ measure }) => measure === "brier_score") ? settings.type : [],
  );
  const message =
    "The Brier scores of categories are twice those of the same forecasts as binary events, so they do not compare. Score all the forecasts as one type.";
  return types.includes("binary") && types.some((type) => type !== "binary")
    ? [{ code: "different_definitions", message }]
    : [];
}

/** The problems of scores that rest on different seasons, or on different orders of the same categories. */
function unlikeTerms(schemas: readonly Schema[]): Problem[] {
  const distinct = (pick: (schema: Schema) => string | undefined): string[] => [
    ...new Set(schemas.flatMap((schema) => pick(schema) ?? [])),
  ];
  const seasons = distinct(({ scaledBy }) => scaledBy?.split("; ").at(-1));
  const orders = distinct(({ settings }) => settings?.levels?.join(" < "));
  const areReordered = orders.length > distinct(({ settings }) => settings?.levels?.toSorted().join()).length;
  return [...(seasons.length > 1 ? [seasons] : []), ...(areReordered ? [orders] : [])].map((terms) => ({
    code: "different_definitions",
    message: `The tables were scored with ${terms.join(" and with ")}, so their scores do not compare. Score them alike.`,
  }));
}

/** The parts with their models under the first's name for that column, where they have no other column of that name. */
function withOneModelColumn(parts: readonly TablePart[]): TablePart[] {
  const [first] = parts.flatMap(({ frame, schema }) => keyRoles(frame.names, schema?.roles).model ?? []);
  return parts.map(({ frame, schema }) => {
    const { model } = keyRoles(frame.names, schema?.roles);
    if (model === undefined || frame.has(first)) return { frame, schema };
    return {
      frame: frame.rename(new Map([[model, first]])),
      schema: schema && renameSchema(schema, (name) => (name === model ? first : name)),
    };
  });
}

/**
 * Tables end to end, under all their columns, with the problems that only the whole shows. At least one has a schema.
 * Forecasts with different settings are refused, since one table's settings would misread the other's rows.
 */
export function combineTables(given: readonly TablePart[]): Required<TablePart> & { problems: Problem[] } {
  const parts = withOneModelColumn(given);
  const schemas = parts.flatMap(({ schema }) => schema ?? []);
  refuseUnlike(schemas);
  refuseUnlikeThresholds(schemas);
  const { frames, implied } = spellOutImplied(parts);
  const frame = stackFrames(frames);
  let schema = markStale({ ...combinedSchema(schemas), implied }, (skill) =>
    frames.some((own) => groupsChanged(skill, own, frame)),
  );
  const problems = unlikeScales(schemas, schema);
  if (schema.rows !== "scores" || parts.length === 1) return { frame, schema, problems };
  schema = { ...schema, differentObservations: schema.differentObservations ?? revisedObservations(parts) };
  problems.push(...unlikeBrierScores(schemas), ...unlikeTerms(schemas));
  const { model } = schema.roles;
  const cases = scoreUnit(frame, schema).filter((name) => name !== model);
  problems.push(...unlikeForecasts(frame, cases));
  const sets = schema.levelSets?.length ?? 0;
  if (schemas.some(({ levelSets = [] }) => levelSets.length > 0 && levelSets.length < sets)) {
    const message = `The tables were scored on ${sets} different sets of quantile levels. To compare like with like, score them on the shared ones.`;
    problems.push({ code: "different_levels", message });
  }
  return { frame, schema, problems };
}
