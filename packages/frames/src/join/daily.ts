// Observations of shorter periods than the forecasts', where no config gives the target's period.

import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { dayOf, daysOf, dayText } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { distinctKeys, keyText } from "../table/keys.js";
import { show, showList } from "../wording.js";
import type { KeyValues } from "./mismatch.js";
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

const isWholeDay = (key: string): boolean => /^\d{4}-\d\d-\d\d$/.test(key);
const startsMonth = (key: string): boolean => key.endsWith("-01");

/** The period that forecasts with these dates seem to cover, if the observations are of shorter ones. */
function longerPeriod(dates: readonly string[], observed: readonly string[]): readonly [string, string] | undefined {
  if (dates.length < 2 || !dates.every(isWholeDay)) return undefined;
  const days = new Set(dates);
  if (observed.some((key) => !isWholeDay(key) && days.has(key.slice(0, 10)))) return ["day", "its midnight"];
  const [known, next] = [new Set(observed), (key: string, step = 1): string => dayText(dayOf(key) + step) ?? ""];
  const isMonthly = dates.every(startsMonth) || dates.every((key) => startsMonth(next(key)));
  const isDaily = dates.every((key) => known.has(next(key)) || known.has(next(key, -1)));
  return isMonthly && isDaily ? ["month", "one day"] : undefined;
}

/** The problem of forecasts that are one a day or a month, and each get a single hour or day. Several targets may differ in that. */
export function finerObservations(
  matched: Frame,
  observedKeys: KeyValues,
  { targets }: KeyRoles,
  by: readonly string[],
  option: string,
): Problem[] {
  if ([...targets, "duration"].some((name) => observedKeys[name]?.length > 1)) return [];
  return by.flatMap((name) => {
    const dates = distinctKeys(matched.column(name)).flatMap((key) => keyText(key) ?? []);
    const [period, got] = longerPeriod(dates, observedKeys[name]) ?? [];
    const message = `The forecasts have one ${show(name)} a ${period}, and the observations have more, so each forecast gets that of ${got} alone. If they are of the whole ${period}, sum or average the observations first. Otherwise, name all of ${showList(by)} in the option "${option}".`;
    return period === undefined ? [] : [{ code: "finer_observations", message }];
  });
}
