// A target's date and period, where they follow from the round, the horizon and the config's `time_unit`.

import { ForescoreError } from "../error.js";
import { LONG_COLUMNS } from "../forecast/long-table.js";
import { matchRules } from "../forecast/types/orders.js";
import type { Pairing } from "../join/pairing.js";
import { latestVersions } from "../join/versions.js";
import type { Problem } from "../result/problems.js";
import { constant, DictionaryColumn, isMissing } from "../table/column.js";
import {
  datesColumn,
  dayAfter,
  dayOf,
  daysOf,
  dayText,
  nextWeekday,
  type Period,
  WEEKDAYS,
  weekdayOf,
} from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { cellNumber, numberColumn } from "../table/numbers.js";
import { stackWithLines } from "../table/stack.js";
import { showOptions } from "../wording.js";
import { Calendar } from "./calendar.js";
import type { Completer, MatchingOptions } from "./layout.js";
import type { Task } from "./tasks.js";
import { weeklySums } from "./weekly-sums.js";

/** Whether a task has no target date of its own, and one follows from its horizon. */
export function needsDate({ timeUnit, values }: Task, date: string): boolean {
  return timeUnit !== undefined && values.has("horizon") && !values.has(date);
}

/** Whether a task's values add up over its period. A running total is the same whether it is observed daily or weekly. */
export function spansWeek({ timeUnit, when }: Task): boolean {
  return timeUnit === "week" && !/(^|[^a-z])cum/i.test(Object.values(when).join(" "));
}

/** One combination of a file's keys, with its task and its target date. */
interface Case {
  readonly task: Task;
  readonly round: number;
  readonly horizon: number;
  readonly day: number;
  readonly isDerived: boolean;
}

function refuseWeekday({ round, horizon, day }: Case, weekday: number, offset: number): never {
  const later = nextWeekday(day, weekday) - day;
  const [before, after] = [later - 7, later].map(
    (shift) => `${dayText(day + shift)}, give ${showOptions({ date_offset: offset + shift })}`,
  );
  const message = `The forecasts have no target date. Horizon ${horizon} of the round ${dayText(round)} falls on ${dayText(day)}, a ${WEEKDAYS[weekdayOf(day)]}, but the observations are dated on ${WEEKDAYS[weekday]}s. If that horizon is the week of ${before}. If it is that of ${after}.`;
  throw new ForescoreError("ambiguous_date", message, { option: "date_offset" });
}

function dailyObservations({ round, horizon, day, isDerived }: Case): Problem {
  const moved = isDerived
    ? ` Horizon ${horizon} of the round ${dayText(round)} is taken to end on ${dayText(day)}, and the option "date_offset" moves that by some days.`
    : "";
  const message = `The targets are weekly, and the observations are daily. If each covers one day, so that seven are to be summed, give ${showOptions({ truth_period: "day" })}. If each is the target's value as it stands, give ${showOptions({ truth_period: "week" })}.${moved}`;
  return { code: "daily_observations", message };
}

/** Gives the function that fills in a file's target dates, and compares them with those of the observations. */
export function dateCompleter(
  pairing: Pairing,
  tasks: readonly Task[],
  date: string,
  { date_offset = 0, truth_period }: MatchingOptions,
): Completer {
  const calendar = new Calendar(pairing, date);
  // An oracle holds the targets' own values, whatever its dates.
  const mayBeDaily = truth_period === undefined && pairing.observed !== "oracle_value" && calendar.hasDays;
  if (!tasks.some((task) => needsDate(task, date) || (mayBeDaily && spansWeek(task)))) return (rows) => rows;

  const caseAt = (keys: Frame, row: number, task: Task): Case => {
    const round = dayOf(keys.columns.get("column" in task.round ? task.round.column : "round_id")?.at(row));
    const horizon = cellNumber(keys.columns.get("horizon")?.at(row)) ?? Number.NaN;
    const given = keys.column(date).at(row);
    if (!isMissing(given) || !needsDate(task, date) || Number.isNaN(round + horizon))
      return { task, round, horizon, day: dayOf(given), isDerived: false };
    const later = dayAfter(round, { count: horizon, unit: task.timeUnit as Period["unit"] }) + date_offset;
    const day = task.timeUnit === "month" ? calendar.nameOfMonth(later) : later;
    return { task, round, horizon, day, isDerived: true };
  };

  return (given, rules, problems) => {
    const rows = given.has(date) ? given : given.assign([[date, constant(null, given.length)]]);
    const { ids, first } = groupRows(rows.drop(LONG_COLUMNS));
    const keys = rows.take(first);
    const cases = Array.from(matchRules(keys, rules.tasks), (task, row) =>
      caseAt(keys, row, rules.tasks[task] ?? rules.tasks[0]),
    );
    const rhythms = calendar.rhythms(keys);
    const daily = cases.find(({ task }, row) => mayBeDaily && spansWeek(task) && rhythms[row] === "daily");
    if (daily) {
      const problem = dailyObservations(daily);
      if (daily.isDerived) throw new ForescoreError(problem.code, problem.message, { option: "truth_period" });
      problems.push(problem);
    }
    cases.forEach((own, row) => {
      const rhythm = rhythms[row];
      if (own.isDerived && own.task.timeUnit === "week" && typeof rhythm === "number" && rhythm !== weekdayOf(own.day))
        refuseWeekday(own, rhythm, date_offset);
    });
    const dates = cases.map(({ day, isDerived }, row) => (isDerived ? dayText(day) : keys.column(date).at(row)));
    return rows.assign([[date, new DictionaryColumn(ids, dates)]]);
  };
}

/** The observations with each day of a weekly target's daily series replaced by the sum of the seven days that end on it. */
export function withWeeklySums(pairing: Pairing, tasks: readonly Task[], date: string, asOf?: string): Pairing {
  const { keys, observed } = pairing;
  const frame = latestVersions(pairing.frame, keys, asOf);
  const calendar = new Calendar({ ...pairing, frame }, date);
  const [rhythms, taskOf] = [calendar.rhythms(frame), matchRules(frame, tasks)];
  const isSummed = (row: number): boolean =>
    rhythms[row] === "daily" && taskOf[row] < tasks.length && spansWeek(tasks[taskOf[row]]);
  const daily = frame.filter(isSummed);
  const [days, values] = [daysOf(daily.column(date)), numberColumn(daily, observed)];
  const series = daily.select(keys.filter((name) => name !== date));
  const weeks = WEEKDAYS.map((_, weekday) => {
    const { rows, ends, sums } = weeklySums(series, days, values, weekday);
    return series.take(rows).assign([
      [date, datesColumn(ends)],
      [observed, sums],
    ]);
  });
  const summed = stackWithLines([frame.filter((row) => !isSummed(row)), ...weeks]);
  return { ...pairing, frame: summed, shown: `${pairing.shown}; days summed to weeks` };
}
