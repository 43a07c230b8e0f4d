// The order of a target's labels, which is stored nowhere but in a hub's config.

import { ABOVE_ALL } from "../join/outcomes.js";
import type { Label, LabelOrder } from "../schema/settings.js";
import { cellNumber } from "../table/numbers.js";
import type { OutputRules, Task } from "./tasks.js";

/**
 * The keys that select a task's rows. Where another group of its round has other labels for the same target, they include
 * a task id that tells the two groups apart.
 */
function selectors(task: Task, tasks: readonly Task[], output: string): LabelOrder["when"][] {
  const labelsOf = ({ outputs }: Task): string => JSON.stringify(outputs.get(output)?.ids);
  const rivals = tasks.filter(
    (other) =>
      other.json.round === task.json.round &&
      other.outputs.has(output) &&
      JSON.stringify(other.when) === JSON.stringify(task.when) &&
      labelsOf(other) !== labelsOf(task),
  );
  const parting = rivals.flatMap(
    ({ values }) =>
      [...task.values].find(([name, own]) => !own.some((value) => values.get(name)?.includes(value)))?.[0] ?? [],
  );
  return [...new Set(parting)].reduce(
    (all, name) => all.flatMap((when) => (task.values.get(name) ?? []).map((value) => ({ ...when, [name]: value }))),
    [task.when],
  );
}

function ordersOfTasks(
  tasks: readonly Task[],
  output: string,
  levelsOf: (rules: OutputRules, task: Task) => readonly Label[] | undefined,
): LabelOrder[] {
  return tasks.flatMap((task) => {
    const rules = task.outputs.get(output);
    const levels = rules && levelsOf(rules, task);
    return levels ? selectors(task, tasks, output).map((when) => ({ when, levels })) : [];
  });
}

export function pmfOrders(tasks: readonly Task[]): LabelOrder[] {
  return ordersOfTasks(tasks, "pmf", ({ ordered, ids }, { type }) =>
    type === "ordinal" && ordered && ids.length > 1 ? ids : undefined,
  );
}

/** The ordinal targets whose labels have no order, as they are split between required and optional. */
export function unorderedTargets(tasks: readonly Task[]): Pick<LabelOrder, "when">[] {
  return tasks
    .filter(({ type, outputs }) => type === "ordinal" && outputs.get("pmf")?.ordered === false)
    .map(({ when }) => ({ when }));
}

/** Thresholds are labels where they are text, or where they are weeks or classes whose numbers do not rise, as 52 and 1. */
export function cdfOrders(tasks: readonly Task[]): LabelOrder[] {
  return ordersOfTasks(tasks, "cdf", ({ ordered, ids }, { type }) => {
    const numbers = ids.map((id) => cellNumber(id));
    const falls = ordered && numbers.some((value, k) => k > 0 && (value as number) < (numbers[k - 1] as number));
    const areLabels = numbers.includes(undefined) || (falls && (type === "date" || type === "ordinal"));
    return areLabels ? [...(ordered ? ids : ids.toSorted()), ABOVE_ALL] : undefined;
  });
}
