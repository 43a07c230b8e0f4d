// A dashboard's config, held to the hub's own: which tasks and output types each of its targets is scored from.

import type { Hub } from "@forescore/frames/files";
import { forecastType, OUTPUT_TYPES, type OutputType, roundsOfTasks, type Task } from "@forescore/frames/forecasts";
import { type ForecastTypeName, keyText, show, showList } from "@forescore/frames/tables";
import { findMetric } from "../../score/choose-metrics.js";
import { describeMetric, hasIdeal, isShare, skillName } from "../../score/metric-columns.js";
import { metricSet } from "../../score/metric-sets/index.js";
import type { DashboardConfig, DashboardTarget } from "./config.js";

/** A column of a dashboard's table. */
export interface DashboardColumn {
  readonly name: string;
  readonly metric: string;
  readonly output: OutputType;
  readonly isSkill: boolean;
  readonly isTransformed: boolean;
}

export interface PlannedTarget extends DashboardTarget {
  readonly tasks: readonly Task[];
  readonly columns: readonly DashboardColumn[];
}

/** Of a target's output types that have a metric, the first of these is scored. */
const PREFERRED: readonly OutputType[] = ["quantile", "pmf", "median", "mean", "cdf", "sample"];

function typeOf(output: OutputType, { type }: Task): ForecastTypeName {
  return output === "pmf" && type === "ordinal" ? "ordinal" : OUTPUT_TYPES[output].type;
}

/** The output type that a metric is found from. A mean goes with the squared error, and a median with the absolute one. */
function outputOf(metric: string, tasks: readonly Task[]): OutputType | undefined {
  const order: readonly OutputType[] =
    metric === "se_point" ? ["mean"] : metric === "ae_point" ? ["median"] : PREFERRED;
  return order.find((output) =>
    tasks.some((task) => task.outputs.has(output) && findMetric(metricSet(typeOf(output, task)), metric)),
  );
}

/** Each metric comes after its skill, and each of those before its transformed twin. Bias and coverage have no twin. */
function columnsOf({ relative, transform }: DashboardTarget, metric: string, output: OutputType): DashboardColumn[] {
  const changes =
    transform && forecastType(OUTPUT_TYPES[output].type).transformable && !isShare(describeMetric(metric));
  const scales = changes ? (transform.append ? [false, true] : [true]) : [false];
  return (relative.includes(metric) ? [true, false] : [false]).flatMap((isSkill) =>
    scales.map((isTransformed) => ({
      name: (isSkill ? skillName(metric, true) : metric) + (isTransformed ? `__${transform?.label}` : ""),
      metric,
      output,
      isSkill,
      isTransformed,
    })),
  );
}

/** The hub's tasks, or those of the entry of its rounds that the config names. */
export function tasksOfConfig({ layout }: Hub, { roundsIndex, refuse }: DashboardConfig): readonly Task[] {
  const { tasks } = layout.rules();
  if (roundsIndex === undefined) return tasks;
  const rounds = [...new Set(tasks.map(({ json }) => json.round))];
  if (roundsIndex >= rounds.length)
    refuse(["rounds_idx"], `"rounds_idx" is ${roundsIndex}. Give a number from 0 to ${rounds.length - 1}.`);
  return tasks.filter(({ json }) => json.round === rounds[roundsIndex]);
}

/** Refuses a set that names a task id, a value or a round that the hub lacks, since it would keep less than was meant. */
export function checkSets({ sets, refuse }: DashboardConfig, tasks: readonly Task[]): void {
  const ids = [...new Set(tasks.flatMap(({ values }) => [...values.keys()]))];
  sets.forEach(({ where, from }, k) => {
    for (const [name, asked] of Object.entries(where)) {
      const path = ["eval_sets", k, "task_filters", name];
      if (!ids.includes(name)) refuse(path, `The hub has no task id ${show(name)}. Choose from ${showList(ids)}.`);
      const known = [...new Set(tasks.flatMap(({ values }) => values.get(name) ?? []).map(keyText))];
      const stray = asked.findIndex((value) => !known.includes(keyText(value)));
      if (stray >= 0)
        refuse(
          [...path, stray],
          `The hub has no ${name} ${show(asked[stray])}. Choose from ${showList(known)}, and put a code in quotes.`,
        );
    }
    if (from !== undefined && !roundsOfTasks(tasks).includes(from))
      refuse(
        ["eval_sets", k, "round_filters", "min"],
        `The hub has no round ${show(from)}. Choose from ${showList(roundsOfTasks(tasks))}.`,
      );
  });
}

/** The config's targets with their tasks and columns. */
export function planTargets(hub: Hub, { targets, refuse }: DashboardConfig, all: readonly Task[]): PlannedTarget[] {
  const models = [...new Set(hub.found.files.map(({ model }) => model))];
  return targets.map((target, k) => {
    const wrong = (key: string, fault: string, choices: readonly unknown[]): never =>
      refuse(["targets", k, key], `${fault}. Choose from ${showList([...new Set(choices)], 60)}.`);
    const tasks = all.filter(({ json }) => json.target.target_id === target.id);
    if (tasks.length === 0)
      wrong(
        "target_id",
        `The hub has no target ${show(target.id)}`,
        all.map(({ json }) => json.target.target_id),
      );
    if (target.baseline !== undefined && !models.includes(target.baseline))
      wrong("baseline", `The hub has no model ${show(target.baseline)}`, models);
    const ids = hub.layout.keys.filter((name) => name !== "model_id");
    for (const name of target.breakdowns)
      if (!ids.includes(name)) wrong("disaggregate_by", `The hub has no task id ${show(name)}`, ids);
    const rankable = target.metrics.filter((name) => !hasIdeal(describeMetric(name)));
    for (const name of target.relative)
      if (!rankable.includes(name)) wrong("relative_metrics", `${show(name)} has no relative skill`, rankable);
    const offered = PREFERRED.flatMap((output) =>
      tasks.flatMap((task) => (task.outputs.has(output) ? metricSet(typeOf(output, task)).defaults : [])),
    );
    const columns = target.metrics.flatMap((metric) => {
      const output = outputOf(metric, tasks);
      return output
        ? columnsOf(target, metric, output)
        : wrong(
            "metrics",
            `The target's output types have no metric ${show(metric)}`,
            offered.filter((name) => outputOf(name, tasks)),
          );
    });
    if (target.statesTransform && !columns.some(({ isTransformed }) => isTransformed))
      refuse(["targets", k, "transform"], "A transform changes none of this target's metrics. Remove it.");
    return {
      ...target,
      tasks,
      columns,
      transform: columns.some(({ isTransformed }) => isTransformed) ? target.transform : undefined,
    };
  });
}
