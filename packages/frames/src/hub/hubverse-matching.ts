import { namesAttempt } from "../join/column-kinds.js";
import type { ValueRange } from "../join/doubtful.js";
import { VALUE_TYPES } from "../join/observations.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { listed } from "../table/names.js";
import { MATCHING_OPTIONS, type Matching } from "./layout.js";
import { COUNTS, shareColumn, withShares } from "./shares.js";
import { dateCompleter, needsDate } from "./target-dates.js";
import { periodOf, withDaysSummed } from "./target-periods.js";
import type { Task, TaskConfig } from "./tasks.js";

/** Keys that stand for all groups together. */
const TOTAL = /^(all|total|overall|all[ _]ages|0+\+|0+-1\d\d)$/i;

function totalsOf({ ids, tasks }: TaskConfig, roles: KeyRoles): Record<string, unknown> {
  return Object.fromEntries(
    ids.flatMap((name) => {
      const values = new Set(tasks.flatMap((task) => task.values.get(name) ?? []));
      const totals = [...values].filter((value) => TOTAL.test(`${value}`));
      const isGroup = !roles.targets.includes(name) && !namesAttempt(name) && values.size > 1;
      return isGroup && totals.length === 1 ? [[name, totals[0]]] : [];
    }),
  );
}

/** For each target, the widest range that any round allows for its values. */
function rangesOf(tasks: readonly Task[]): ValueRange[] {
  const byTarget = new Map<string, Task[]>();
  for (const task of tasks)
    byTarget.set(JSON.stringify(task.when), [...(byTarget.get(JSON.stringify(task.when)) ?? []), task]);
  return Array.from(byTarget.values(), (own) => {
    const rules = own.flatMap(({ outputs }) => VALUE_TYPES.flatMap((type) => outputs.get(type) ?? []));
    const bound = (pick: (...values: number[]) => number, name: "minimum" | "maximum"): number | undefined =>
      rules.length > 0 && rules.every((rule) => rule[name] !== undefined)
        ? pick(...new Set(rules.map((rule) => rule[name] as number)))
        : undefined;
    const isCount = own.some(({ json }) => /^(counts?|number of)\b/i.test(`${json.target.target_units}`));
    return { when: own[0].when, minimum: bound(Math.min, "minimum"), maximum: bound(Math.max, "maximum"), isCount };
  });
}

export function isCompositional({ type }: Task): boolean {
  return type === "compositional";
}

/** How the forecasts of a hubverse hub meet their observations. `keys` may end in a target date that is no task id. */
export function hubverseMatching(config: TaskConfig, keys: readonly string[], roles: KeyRoles): Matching {
  const { tasks, ids } = config;
  const { targetDate: date = "" } = roles;
  const shares = tasks.filter(isCompositional);
  const targets = tasks.flatMap(({ values }) => values.get(roles.targets[0]) ?? []);
  const uses = {
    date_offset: tasks.some((task) => needsDate(task, date)),
    truth_period: tasks.some(periodOf),
    share_across: shares.length > 0,
  };
  return {
    options: MATCHING_OPTIONS.filter((name) => uses[name]),
    targets: [...new Set(targets.map(String))],
    totals: totalsOf(config, roles),
    ranges: rangesOf(tasks),
    pairsLoneDate: true,
    knowsPeriods: tasks.some(({ timeUnit }) => timeUnit !== undefined),
    // Observations that are given for each horizon need no date that follows from it.
    keysFor: (tables) =>
      !ids.includes(date) && tables.some(({ names }) => listed(names, "horizon"))
        ? keys.filter((name) => name !== date)
        : keys,
    adapt(given, series, options) {
      const { truth_period, as_of } = options;
      const pairing =
        truth_period === "day" && given.keys.includes(date) ? withDaysSummed(given, tasks, date, as_of) : given;
      if (shares.length === 0) return pairing;
      return withShares(pairing, shares, shareColumn(shares, options), { asCounts: series === COUNTS, asOf: as_of });
    },
    completer: (pairing, options) =>
      pairing.keys.includes(date) ? dateCompleter(pairing, tasks, date, options) : (rows) => rows,
  };
}
