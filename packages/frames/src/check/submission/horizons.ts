// Checks that target dates follow from the round and the horizon.

import { ROUND_COLUMNS } from "../../schema/key-roles.js";
import { dayAfter, dayNumber, dayText, type Period } from "../../table/days.js";
import { counted, show } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import type { TimeDifference } from "../optional-checks.js";
import { allows, roundColumn, TARGET_DATES, type TaskGroup } from "../task-groups.js";
import { targetColumns } from "../task-values.js";

/** The first of the rows that share a start, a horizon and a target date. */
interface Step {
  readonly row: number;
  readonly start: number;
  readonly horizon: number;
  readonly end: number;
}

const UNITS = ["day", "week", "month"] as const;

/** Rows that lack a date or a horizon, as those of seasonal targets do, are left out. */
function stepsOf(
  table: CheckedTable,
  { from, to, horizon }: Omit<TimeDifference, "period">,
  within: readonly string[] = [],
): Step[] {
  const steps = Array.from(table.groupBy([from, to, horizon ?? from, ...within]).first, (row) => ({
    row,
    start: dayNumber(table.cell(from, row)),
    horizon: horizon === undefined ? 1 : Number(table.cell(horizon, row) ?? Number.NaN),
    end: dayNumber(table.cell(to, row)),
  }));
  return steps.filter((step) => Number.isFinite(step.start + step.horizon + step.end));
}

function listWrongDates(table: CheckedTable, steps: readonly Step[], { from, to, period }: TimeDifference): void {
  if (period === undefined) return;
  for (const { row, start, horizon, end } of steps) {
    const due = dayAfter(start, period, horizon);
    if (end === due) continue;
    const sum = `${show(from)} plus ${counted(horizon * period.count, period.unit)} is ${dayText(due)}`;
    table.list("wrong_target_date", `${show(to)} is ${dayText(end)}, but ${sum}. Make them agree.`, row);
  }
}

/** Checks a rule that the hub states in validations.yml. */
export function checkTimeDifference(table: CheckedTable, rule: TimeDifference): void {
  listWrongDates(table, stepsOf(table, rule), rule);
}

/** How far a step's date is from its start plus its horizon. Months differ in length, so only whole ones count. */
function offsetOf({ start, horizon, end }: Omit<Step, "row">, unit: Period["unit"]): number {
  const month = (day: number): number => Number(dayText(day)?.slice(0, 4)) * 12 + Number(dayText(day)?.slice(5, 7));
  const due = dayAfter(start, { count: 1, unit }, horizon);
  return unit === "month" ? month(end) - month(due) : end - due;
}

/** Whether the listed target dates both start and end where the listed rounds and horizons would put them. */
function listsShowNoOffset({ allowed }: TaskGroup, from: string, to: string, unit: Period["unit"]): boolean {
  const [starts, ends] = [from, to].map((name) => Array.from(allowed.get(name) ?? [], dayNumber));
  const horizons = Array.from(allowed.get("horizon") ?? [], Number);
  return [Math.min, Math.max].every(
    (pick) => offsetOf({ start: pick(...starts), horizon: pick(...horizons), end: pick(...ends) }, unit) === 0,
  );
}

/**
 * Checks a hub that states no rule. Hubs differ in the date of horizon 0: it may be the round's day, or the end of an
 * earlier week. So unless the config's lists show that it is the round's day, the dates need only keep step with the horizons.
 */
export function checkHorizons(table: CheckedTable, groups: readonly TaskGroup[]): void {
  const targets = targetColumns(groups);
  for (const group of groups) {
    const isDate = (name: string | undefined): boolean =>
      group.allowed.has(name ?? "") && table.types.get(name ?? "") === "Date";
    const [from, to] = [[roundColumn(group), ...ROUND_COLUMNS].find(isDate), TARGET_DATES.find(isDate)];
    if (from === undefined || to === undefined || from === to || !group.allowed.has("horizon")) continue;
    const all = stepsOf(table, { from, to, horizon: "horizon" }, targets);
    for (const { when, json } of group.tasks) {
      const unit = UNITS.find((name) => name === json.target.time_unit);
      if (unit === undefined) continue;
      const isOwn = (row: number): boolean =>
        Object.entries(when).every(([name, key]) => table.cell(name, row) === String(key)) &&
        allows(group, "horizon", table.cell("horizon", row));
      const steps = all.filter(({ row }) => isOwn(row));
      if (unit !== "month" && listsShowNoOffset(group, from, to, unit))
        listWrongDates(table, steps, { from, to, period: { count: 1, unit } });
      else listOutOfStep(table, steps, to, unit);
    }
  }
}

function listOutOfStep(table: CheckedTable, steps: readonly Step[], to: string, unit: Period["unit"]): void {
  const firstOf = new Map(steps.toReversed().map((step) => [step.start, step]));
  const isOut = (step: Step, tried: Period["unit"]): boolean =>
    offsetOf(step, tried) !== offsetOf(firstOf.get(step.start) as Step, tried);
  // A config may name the period that a target covers, while its horizons count days.
  if (UNITS.some((tried) => !steps.some((step) => isOut(step, tried)))) return;
  for (const step of steps.filter((own) => isOut(own, unit))) {
    const first = firstOf.get(step.start) as Step;
    const fault = `${show(to)} is ${dayText(step.end)} at horizon ${step.horizon}, and elsewhere ${dayText(first.end)} at horizon ${first.horizon}.`;
    table.list("wrong_target_date", `${fault} Move the date by one ${unit} for each step of the horizon.`, step.row);
  }
}
