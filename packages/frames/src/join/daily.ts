// A weekly target with daily observations, where no config gives the target's period and only its name shows it.

import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { daysOf } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { distinctKeys, keyText } from "../table/keys.js";
import { show, showList } from "../wording.js";
import type { Pairing } from "./pairing.js";

const isWeekly = (target: string): boolean =>
  /(^|[^a-z])(wk|week|weekly)([^a-z]|$)/i.test(target) && !/(^|[^a-z])cum/i.test(target);

/** Whether a series of the observations has two days in a row. A series of a target that is not weekly does not count. */
export function hasDailySeries(
  { frame: all, keys, observed }: Pairing,
  { targets, targetDate = "" }: KeyRoles,
): boolean {
  if (!keys.includes(targetDate) || observed === "oracle_value") return false;
  const named = keys.includes(targets[0]) ? all.column(targets[0]) : undefined;
  const frame = named ? all.filter((row) => isWeekly(keyText(named.at(row)) ?? "")) : all;
  const days = daysOf(frame.column(targetDate));
  const distinct = new Set(days);
  if (![...distinct].some((day) => Number.isFinite(day) && distinct.has(day + 1))) return false;
  const { ids, count } = groupRows(frame.select(keys.filter((name) => name !== targetDate)));
  const seen = new Set(days.map((day, row) => day * count + ids[row]).filter(Number.isFinite));
  return [...seen].some((cell) => seen.has(cell + count));
}

/** The problem of forecasts whose target is named as weekly, given that the observations are daily. */
export function weeklyTargets(
  matched: Frame,
  { targets: [column] }: KeyRoles,
  by: readonly string[],
  option: string,
): Problem[] {
  const target = distinctKeys(matched.columns.get(column) ?? []).find((key) => isWeekly(keyText(key) ?? ""));
  const message = `The target ${show(target)} is weekly by its name, and the observations are daily. If each covers one day, sum them to weeks first. If each is the target's value as it stands, name all of ${showList(by)} in the option "${option}".`;
  return target === undefined ? [] : [{ code: "daily_observations", message }];
}
