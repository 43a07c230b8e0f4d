// Observations of shorter periods than the forecasts', where no config gives the target's period.

import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { dayOf, daysOf, dayText } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { distinctKeys, keyText } from "../table/keys.js";
import { toNumbers } from "../table/numbers.js";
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

/** Whether a key's name or the horizons show that forecasts are of whole weeks. Horizons do if each adds seven days. */
function showsWeeks(matched: Frame, name: string, { round }: KeyRoles): boolean {
  if (/week|(^|_)wk/i.test(name)) return true;
  if (round === undefined || round === name || !matched.has(round) || !matched.has("horizon")) return false;
  const own = matched.select([round, name, "horizon"]);
  const steps = own.take(groupRows(own).first);
  const [starts, ends, horizons] = [
    daysOf(steps.column(round)),
    daysOf(steps.column(name)),
    toNumbers(steps.column("horizon"), () => {}),
  ];
  return (
    new Set(horizons).size > 1 &&
    ends.every((end, row) => Math.abs(end - starts[row] - 7 * horizons[row]) <= 7) &&
    horizons.some((horizon) => horizon > 1)
  );
}

/** The period that forecasts with these dates seem to cover, if the observations are of shorter ones. */
function longerPeriod(
  dates: readonly string[],
  observed: readonly string[],
  isWeekly: () => boolean,
): readonly [string, string] | undefined {
  if (dates.length < 2 || !dates.every(isWholeDay)) return undefined;
  const days = new Set(dates);
  if (observed.some((key) => !isWholeDay(key) && days.has(key.slice(0, 10)))) return ["day", "its midnight"];
  const [known, next] = [new Set(observed), (key: string, step = 1): string => dayText(dayOf(key) + step) ?? ""];
  const isMonthly = dates.every(startsMonth) || dates.every((key) => startsMonth(next(key)));
  const isDaily = dates.every((key) => known.has(next(key)) || known.has(next(key, -1)));
  if (isDaily && isMonthly) return ["month", "one day"];
  if (isDaily)
    return dates.every((key) => (dayOf(key) - dayOf(dates[0])) % 7 === 0) && isWeekly()
      ? ["week", "one day"]
      : undefined;
  const monthOf = (key: string): number => 12 * Number(key.slice(0, 4)) + Number(key.slice(5, 7));
  const months = new Set(observed.map(monthOf));
  const isQuarterly = isMonthly && dates.every((key) => (monthOf(key) - monthOf(dates[0])) % 3 === 0);
  return isQuarterly && dates.every((key) => months.has(monthOf(key) + 1) || months.has(monthOf(key) - 1))
    ? ["quarter", "one month"]
    : undefined;
}

/** The problem of forecasts of whole periods that each get a single hour, day or month. Several targets may differ in that. */
export function finerObservations(
  matched: Frame,
  observedKeys: KeyValues,
  roles: KeyRoles,
  by: readonly string[],
  option: string,
): Problem[] {
  if ([...roles.targets, "duration"].some((name) => observedKeys[name]?.length > 1)) return [];
  // A running total is right on any day.
  if (distinctKeys(matched.columns.get(roles.targets[0]) ?? []).some((key) => /(^|[^a-z])cum/i.test(`${key}`)))
    return [];
  return by.flatMap((name) => {
    const dates = distinctKeys(matched.column(name)).flatMap((key) => keyText(key) ?? []);
    const [period, got] = longerPeriod(dates, observedKeys[name], () => showsWeeks(matched, name, roles)) ?? [];
    const message = `The forecasts have one ${show(name)} a ${period}, and the observations have more, so each forecast gets that of ${got} alone. If they are of the whole ${period}, sum or average the observations first. Otherwise, name all of ${showList(by)} in the option "${option}".`;
    return period === undefined ? [] : [{ code: "finer_observations", message }];
  });
}
