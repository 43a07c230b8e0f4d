// Targets whose period is not that of their observations, such as weekly targets with daily observations.

import { matchRules } from "../forecast/types/orders.js";
import type { Pairing } from "../join/pairing.js";
import { latestVersions } from "../join/versions.js";
import type { Problem } from "../result/problems.js";
import { datesColumn, daysOf, WEEKDAYS } from "../table/days.js";
import { numberColumn } from "../table/numbers.js";
import type { Spacing } from "../table/spacing.js";
import { stackWithLines } from "../table/stack.js";
import { showOptions } from "../wording.js";
import { Calendar } from "./calendar.js";
import { calendarMonths, type Periods, periodSums, weeksEndingOn } from "./period-sums.js";
import type { Task } from "./tasks.js";

export const HOW_OFTEN = { hour: "more than daily", day: "daily", week: "weekly", month: "monthly" } as const;

/** The period over which a task's values add up. A running total has none: it is the same however often it is observed. */
export function periodOf({ timeUnit, when }: Task): Spacing | undefined {
  return /(^|[^a-z])cum/i.test(Object.values(when).join(" ")) ? undefined : (timeUnit as Spacing | undefined);
}

/** The problem of observations whose spacing is not their target's period, if it is not. */
export function otherPeriod(task: Task, spacing: Spacing | undefined): Problem | undefined {
  const period = periodOf(task);
  if (period === undefined || spacing === undefined || spacing === period) return undefined;
  const fix =
    spacing === "day"
      ? `If each covers one day, so that they are to be summed, give ${showOptions({ truth_period: "day" })}.`
      : `Get ${HOW_OFTEN[period]} observations.`;
  const message = `The targets are ${HOW_OFTEN[period]}, and the observations are ${HOW_OFTEN[spacing]}. ${fix} If each is the target's value as it stands, give ${showOptions({ truth_period: period })}.`;
  return { code: spacing === "day" ? "daily_observations" : "different_periods", message };
}

/**
 * The observations with the daily series of weekly and monthly targets summed. Each day gets the sum of the week that ends
 * on it, and the last day of a month that of the month. A sum has the version of its last day.
 */
export function withDaysSummed(pairing: Pairing, tasks: readonly Task[], date: string, asOf?: string): Pairing {
  const { keys, observed } = pairing;
  const frame = latestVersions(pairing.frame, keys, asOf);
  const [rhythms, taskOf] = [new Calendar({ ...pairing, frame }, date).rhythms(frame), matchRules(frame, tasks)];
  const summedTo = rhythms.map((rhythm, row) => {
    const period = taskOf[row] < tasks.length ? periodOf(tasks[taskOf[row]]) : undefined;
    return rhythm?.spacing === "day" && period !== "day" ? period : undefined;
  });
  const sumsOf = (period: Spacing, periods: Periods) => {
    const daily = frame.filter((row) => summedTo[row] === period);
    const series = daily.select(keys.filter((name) => name !== date));
    const { rows, ends, sums } = periodSums(series, daysOf(daily.column(date)), numberColumn(daily, observed), periods);
    const kept = daily.select([...series.names, ...(daily.has("as_of") ? ["as_of"] : [])]).take(rows);
    return kept.assign([
      [date, datesColumn(ends)],
      [observed, sums],
    ]);
  };
  const summed = stackWithLines([
    frame.filter((row) => summedTo[row] === undefined),
    ...WEEKDAYS.map((_, weekday) => sumsOf("week", weeksEndingOn(weekday))),
    sumsOf("month", calendarMonths),
  ]);
  const periods = (["week", "month"] as const).filter((period) => summedTo.includes(period));
  const note = periods.length > 0 ? `; days summed to ${periods.join("s and ")}s` : "";
  return { ...pairing, frame: summed, shown: pairing.shown + note };
}
