// A target's date, where it follows from the round, the horizon and the config's `time_unit`.

import { ForescoreError } from "../error.js";
import { LONG_COLUMNS } from "../forecast/long-table.js";
import { matchRules } from "../forecast/types/orders.js";
import type { Pairing } from "../join/pairing.js";
import { constant, DictionaryColumn, isMissing } from "../table/column.js";
import { dayAfter, dayOf, dayText, nextWeekday, type Period, WEEKDAYS, weekdayOf } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { cellNumber } from "../table/numbers.js";
import { showOptions } from "../wording.js";
import { Calendar, nameOfMonth } from "./calendar.js";
import type { Completer, MatchingOptions } from "./layout.js";
import { otherPeriod, periodOf } from "./target-periods.js";
import type { Task } from "./tasks.js";

/** Whether a task has no target date of its own, and one follows from its horizon. */
export function needsDate({ timeUnit, values }: Task, date: string): boolean {
  return timeUnit !== undefined && values.has("horizon") && !values.has(date);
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

function dateNote({ round, horizon, day }: Case): string {
  return `Horizon ${horizon} of the round ${dayText(round)} is taken to end on ${dayText(day)}, and the option "date_offset" moves that by some days.`;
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
  const isDoubtful = (task: Task): boolean =>
    truth_period !== periodOf(task) && pairing.observed !== "oracle_value" && periodOf(task) !== undefined;
  const mayDiffer = (task: Task): boolean => isDoubtful(task) && periodOf(task) !== calendar.spacing;
  if (!tasks.some((task) => needsDate(task, date) || task.timeUnit === "month" || mayDiffer(task)))
    return (rows) => rows;

  const caseAt = (keys: Frame, row: number, task: Task): Case => {
    const round = dayOf(keys.columns.get("column" in task.round ? task.round.column : "round_id")?.at(row));
    const horizon = cellNumber(keys.columns.get("horizon")?.at(row)) ?? Number.NaN;
    const given = keys.column(date).at(row);
    if (!isMissing(given) || !needsDate(task, date) || Number.isNaN(round + horizon))
      return { task, round, horizon, day: dayOf(given), isDerived: false };
    const day = dayAfter(round, { count: horizon, unit: task.timeUnit as Period["unit"] }) + date_offset;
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
    const listed = new Set<string>();
    const dates = cases.map((own, row) => {
      const { task, day, isDerived } = own;
      const { spacing, weekday } = rhythms[row] ?? {};
      // Summed weeks end on every day.
      const isSummed = truth_period === "day" && spacing === "day";
      const problem = isDoubtful(task) && !isSummed ? otherPeriod(task, spacing) : undefined;
      if (problem && isDerived)
        throw new ForescoreError(problem.code, `${problem.message} ${dateNote(own)}`, { option: "truth_period" });
      if (problem && !listed.has(problem.message) && listed.add(problem.message)) problems.push(problem);
      if (isDerived && task.timeUnit === "week" && weekday !== undefined && weekday !== weekdayOf(day))
        refuseWeekday(own, weekday, date_offset);
      const named = task.timeUnit === "month" ? nameOfMonth(day, rhythms[row]) : day;
      return isDerived || named > day || named < day ? dayText(named) : keys.column(date).at(row);
    });
    return rows.assign([[date, new DictionaryColumn(ids, dates)]]);
  };
}
