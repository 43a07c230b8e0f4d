// Compositional targets: shares of a whole, such as those of a virus's variants, which are mostly observed as counts.

import { ForescoreError } from "../error.js";
import { rowsByOutputType, withRoles } from "../forecast/long-table.js";
import { forecastSchema } from "../forecast/pack.js";
import { matchRules } from "../forecast/types/orders.js";
import { namesAttempt, namesHorizon, namesPlace, namesRound, namesTarget, namesTime } from "../join/column-kinds.js";
import type { Pairing } from "../join/pairing.js";
import { latestVersions } from "../join/versions.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { Column } from "../table/column.js";
import { constant } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { keysAt } from "../table/keys.js";
import { numberColumn } from "../table/numbers.js";
import { stackWithLines } from "../table/stack.js";
import { show, showOptions } from "../wording.js";
import type { MatchingOptions, TargetRules } from "./layout.js";
import type { LookUp, Part } from "./parts.js";
import type { Task } from "./tasks.js";

/** The series of observations that keeps the counts. */
export const COUNTS = "counts";

/** The task id across which shares sum to 1: the one that is named, or the only one that could be. */
export function shareColumn(tasks: readonly Task[], { share_across }: MatchingOptions): string {
  const ids = [...new Set(tasks.flatMap(({ values }) => [...values.keys()]))];
  if (share_across !== undefined && ids.includes(share_across)) return share_across;
  const isOther = (name: string): boolean =>
    [namesTime, namesRound, namesHorizon, namesPlace, namesAttempt].some((test) => test(name));
  const possible = ids.filter((name) => !isOther(name));
  const likely = [possible.filter((name) => !namesTarget(name)), possible].find((names) => names.length > 0) ?? [];
  if (share_across === undefined && likely.length === 1) return likely[0];
  const fault = share_across === undefined ? "" : `There is no task id ${show(share_across)}. `;
  const choices = (likely.length > 0 ? likely : ids).map((name) => showOptions({ share_across: name })).join(" or ");
  const message = `${fault}The target is compositional. Name the task id across which its shares sum to 1: give ${choices}.`;
  throw new ForescoreError("ambiguous_shares", message, { option: "share_across" });
}

/**
 * The observations of compositional targets as shares of their total, or still as counts. A total of 0 gives no observation.
 * Values that are shares already stay as they are, since they need not be of all the categories.
 */
export function withShares(
  pairing: Pairing,
  tasks: readonly Task[],
  across: string,
  { asCounts, asOf }: { readonly asCounts: boolean; readonly asOf?: string },
): Pairing {
  const { keys, observed } = pairing;
  const own = [...keys, ...(pairing.frame.has("output_type") ? ["output_type"] : [])];
  const frame = latestVersions(pairing.frame, own, asOf);
  const values = numberColumn(frame, observed);
  const taskOf = matchRules(frame, tasks);
  const shares = values.filter((value, row) => taskOf[row] < tasks.length && !Number.isNaN(value));
  if (!keys.includes(across) || (shares.every((value) => value <= 1) && !shares.every(Number.isInteger)))
    return pairing;
  const { ids, count } = groupRows(frame.select(own.filter((name) => name !== across)));
  const totals = new Float64Array(count);
  for (const row of groupRows(frame.select(own)).first) totals[ids[row]] += values[row];
  const adapted = values.map((value, row) => {
    const total = totals[ids[row]];
    if (taskOf[row] === tasks.length) return value;
    return total > 0 ? value / (asCounts ? 1 : total) : Number.NaN;
  });
  return {
    ...pairing,
    frame: frame.assign([[observed, adapted]]),
    shown: `${pairing.shown}; as shares across ${across}`,
  };
}

/** The forecasts whose categories do not hold all that was counted. On their own categories alone, they would score too well. */
function lackingCategories(rows: Frame, unit: readonly string[], across: string, shares: Column): Uint8Array {
  const forecasts = groupRows(rows.select(unit.filter((name) => name !== across)));
  const counts = rows.column("observed");
  const totals = new Float64Array(forecasts.count);
  for (const row of groupRows(rows.select(unit)).first)
    totals[forecasts.ids[row]] += Number.isInteger(counts.at(row)) ? (shares.at(row) as number) : Number.NaN;
  return Uint8Array.from(forecasts.ids, (forecast) => Number(totals[forecast] < 1 - 1e-9));
}

/** The means and the samples of compositional targets as one part, in which a forecast has all the categories. */
export function compositionPart(
  long: Frame,
  rules: TargetRules,
  roles: KeyRoles,
  across: string,
  lookUp: Readonly<Record<"counts" | "shares", LookUp>>,
): Part[] {
  const ruleOf = matchRules(long, rules.shares);
  const byType = rowsByOutputType(long);
  const frames = (["sample", "mean"] as const).flatMap((output) => {
    const rows = byType.get(output)?.filter((row) => ruleOf[row] < rules.shares.length);
    if (!rows?.length) return [];
    const own = withRoles(long, output).takeRising(rows);
    return output === "mean" ? own.assign([["sample_id", constant(null, own.length)]]) : own;
  });
  if (frames.length === 0) return [];
  const rows = stackWithLines(frames);
  const unit = rows.drop(["sample_id", "predicted"]).names;
  const groups = groupRows(rows.select(unit));
  const observed = rows.assign([["observed", lookUp.counts(rows, "sample", unit, groups)]]);
  const lacking = lackingCategories(observed, unit, across, lookUp.shares(rows, "sample", unit, groups));
  const schema = forecastSchema(observed.names, { type: "composition", joint_across: [across] }, roles);
  if (!lacking.includes(1)) return [{ output: "composition", frame: observed, schema }];
  const keys = observed.select(schema.unit).filter((row) => lacking[row] === 1);
  const message = `The observations have counts for a ${show(across)} that the forecast lacks, so it has no scores. Give it a share for each, which may be 0.`;
  const inherited = Array.from(groupRows(keys).first, (row) => ({
    code: "missing_categories",
    message,
    unit: keysAt(keys, row),
    blocksScores: true,
  }));
  const predicted = Array.from(observed.column("predicted"), (cell, row) => (lacking[row] ? null : cell));
  return [{ output: "composition", frame: observed.assign([["predicted", predicted]]), schema, inherited }];
}
