import { ForescoreError } from "../error.js";
import { asLongTable, isOutputType, OUTPUT_TYPES, rowsByOutputType, withRoles } from "../forecast/long-table.js";
import { ROLE_NAMES } from "../forecast/roles.js";
import { checkOptions } from "../options.js";
import { type Problem, type ProblemOptions, reportProblems } from "../result/problems.js";
import { annotate, notesOf, ResultTable } from "../result/result-table.js";
import { type KeyRoles, keyRoles } from "../schema/key-roles.js";
import type { Schema } from "../schema/schema.js";
import { NATURAL, SCALE } from "../schema/schema.js";
import { type Column, isMissing } from "../table/column.js";
import { type Frame, groupedLike, type TableLike, toFrame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { distinctKeys, keyText } from "../table/keys.js";
import { withSharedTimes } from "../table/local-days.js";
import { listed } from "../table/names.js";
import { timeOption } from "../table/time.js";
import { show } from "../wording.js";
import { namesHorizon } from "./column-kinds.js";
import { doubtsInUse } from "./doubtful.js";
import { explainMismatch, keyValues } from "./mismatch.js";
import { type ObservationOptions, Observations } from "./observations.js";
import { type JoinColumns, NEVER_KEYS } from "./pairing.js";
import { type JoinFacts, joinNotes, reviewMatches, unnamedTarget } from "./review.js";
import type { ObservedColumns } from "./target-columns.js";

export interface JoinOptions extends ProblemOptions {
  /** The key columns. By default, those that both tables have. Pairs such as `{ target_end_date: "truth_date" }` are added to those. */
  readonly by?: JoinColumns;
  /** The column that holds the observations, if it has none of the usual names; or the column of each target. */
  readonly observed?: ObservedColumns;
  /** In a table with a column `as_of`: use what was known on this date. By default, the latest versions. */
  readonly as_of?: string | Date | number;
  /** The target that the observations are of, if they have no column that says so. */
  readonly truth_target?: string;
  /** Other keys that all the observations have, though they have no column for them, such as `{ age_group: "all" }`. */
  readonly truth_keys?: Readonly<Record<string, unknown>>;
}

/** Each row's observation, whether the table is of one forecast type or is a hub's, with several output types. */
function observedColumn(forecasts: Frame, observations: Observations): Column {
  const long = asLongTable(forecasts);
  if (!long) {
    const output = (["pmf", "cdf"] as const).find((name) => forecasts.has(OUTPUT_TYPES[name].id));
    return observations.lookUp(forecasts, output ?? "quantile");
  }
  const observed = new Array<unknown>(long.length).fill(null);
  for (const [output, rows] of rowsByOutputType(long)) {
    if (!isOutputType(output)) continue;
    const found = observations.lookUp(withRoles(long.take(rows), output), output);
    for (let i = 0; i < rows.length; i++) observed[rows[i]] = found.at(i);
  }
  return observed;
}

/** The faults of one table's join. */
function reviewJoin(joined: Frame, facts: JoinFacts, roles: KeyRoles, option: string): Problem[] {
  const observed = joined.column("observed");
  // Until the column of predictions is known, any column of numbers may be it, or the levels that go with it.
  const isKnown = ["predicted", "prediction", "value"].some((name) => listed(joined.names, name));
  const holdsValues = (name: string): boolean =>
    !isKnown &&
    !Object.hasOwn(facts.observedKeys, name) &&
    !namesHorizon(name) &&
    typeof joined.column(name).at(0) === "number";
  const keys = joined.select(
    joined.names.filter(
      (name) =>
        Object.hasOwn(facts.observedKeys, name) || !(listed([...ROLE_NAMES, ...NEVER_KEYS], name) || holdsValues(name)),
    ),
  );
  const unmatched = keys.select(Object.keys(facts.observedKeys)).filter((row) => isMissing(observed.at(row)));
  const matched = keys.take(groupRows(keys).first.filter((row) => !isMissing(observed.at(row))));
  return [
    ...explainMismatch(keyValues(unmatched), facts.observedKeys, 1 - unmatched.length / joined.length),
    ...roles.targets.flatMap((name) => unnamedTarget(facts, name, matched.columns.get(name) ?? [])),
    ...reviewMatches(matched, facts, roles, option),
    ...doubtsInUse(facts.doubts ?? [], matched),
  ];
}

/** The targets that a table of forecasts has. */
export function targetNames(forecasts: Frame, { targets: [column = ""] }: KeyRoles): string[] {
  return distinctKeys(forecasts.columns.get(column) ?? []).flatMap((key) => keyText(key) ?? []);
}

export function hasObservations(forecasts: Frame): boolean {
  return forecasts.has("observed") && !Array.from(forecasts.column("observed")).every(isMissing);
}

/** Refuses to give observations on the natural scale to predictions on another. */
function refuseTransformed(forecasts: Frame, { implied, formulas = {}, roles }: Schema, truth: Frame): void {
  const { scale: column = SCALE } = roles;
  const scales = forecasts.has(column) ? distinctKeys(forecasts.column(column)).map(String) : [];
  const isTransformed = (scale: string): boolean =>
    scale !== NATURAL && (scales.includes(NATURAL) || Object.hasOwn(formulas, scale));
  const scale = scales.find(isTransformed) ?? implied?.[SCALE];
  if (scale === undefined || truth.has(column)) return;
  const message = `The forecasts have been transformed to the scale ${show(scale)}, and the observations have not. Join the observations to the forecasts on the natural scale, and then transform. Observations that are transformed already need a column "${column}" that says so.`;
  throw new ForescoreError("transformed_forecasts", message);
}

/** `join_observations` with no report of its problems. The problems are those of this join alone. */
export function joinTable(
  forecasts: TableLike,
  truth: readonly Frame[],
  options: ObservationOptions,
): { table: ResultTable; problems: Problem[]; facts: JoinFacts; observations: Observations } {
  const left = withSharedTimes(toFrame(forecasts), truth);
  if (hasObservations(left)) {
    const message = 'The forecasts already have observations, in the column "observed". Drop that column first.';
    throw new ForescoreError("name_clash", message);
  }
  const earlier = notesOf(forecasts);
  const roles = keyRoles(left.names, earlier.schema.roles);
  refuseTransformed(left, earlier.schema, truth[0]);
  const targets = targetNames(left, roles);
  const tables = truth.map((table) => withSharedTimes(table, [left]));
  const observations = new Observations(tables, left.names, roles, { targets, ...options });
  const joined = left.assign([["observed", observedColumn(left, observations)]]);
  const facts = observations.facts();
  const problems = reviewJoin(joined, facts, roles, options.option ?? "join");
  const schema: Schema = { ...earlier.schema, rows: "forecasts", ...joinNotes(facts) };
  const kept = earlier.schema.rows === "forecasts" ? earlier.problems() : [];
  const notes = { schema, problems: () => [...kept, ...problems] };
  return { table: annotate(new ResultTable(...joined.tableArguments()), notes), problems, facts, observations };
}

/**
 * Adds the column `observed` to a table of forecasts, from a plain table of observations, a time series with versions
 * or a hubverse oracle. Every row stays: one with no match has a missing observation, and `as_forecast` then lists it.
 * The result prints the columns that it was joined by.
 *
 * @returns The forecasts, with `observed`.
 */
export function join_observations(
  forecasts: TableLike,
  observations: TableLike,
  options: JoinOptions = {},
): ResultTable {
  checkOptions("join_observations", options, ["by", "observed", "as_of", "truth_target", "truth_keys", "on_problem"]);
  const { by, observed, truth_target, truth_keys } = options;
  const as_of = timeOption("as_of", options.as_of);
  const { table, problems } = joinTable(forecasts, [toFrame(observations)], {
    join: by,
    option: "by",
    observed,
    as_of,
    truth_target,
    truth_keys,
  });
  reportProblems("join_observations", problems, options);
  return groupedLike(table, forecasts);
}
