// predevals-options.json, from which the dashboard builds its menus.

import { type Json, jsonList, jsonObject } from "@forescore/frames/forecasts";
import type { DashboardConfig, DashboardTransform } from "./config.js";
import type { PlannedTarget } from "./plan.js";

function describe({ scale, offset }: DashboardTransform): string {
  const name = {
    log: "natural logarithm",
    log10: "logarithm to base 10",
    log2: "logarithm to base 2",
    sqrt: "square root",
  };
  return `The ${name[scale]} of each value${offset ? ` plus ${offset}` : ""}.`;
}

/** The config, with each target's metrics as the columns of its tables, and its transform spelt out. */
export function optionsFile({ json, roundsIndex }: DashboardConfig, planned: readonly PlannedTarget[]): Json {
  const targets = jsonList(json.targets).map((entry, k) => {
    const { target_id, transform: _, ...rest } = jsonObject(entry);
    const { tasks, columns, transform } = planned[k];
    const { target_name, target_units } = tasks[0].json.target;
    return {
      target_id,
      // The first version of the format, which has no `rounds_idx`, has no names either.
      ...(roundsIndex !== undefined && { target_name, target_units }),
      ...rest,
      metrics: columns.map(({ name }) => name),
      transform: transform && {
        fun: transform.fun,
        label: transform.label,
        append: transform.append,
        description: describe(transform),
      },
    };
  });
  // R writes a list of one value as that value.
  const eval_sets = jsonList(json.eval_sets)
    .map(jsonObject)
    .map((set) => {
      const filters = Object.entries(jsonObject(set.task_filters)).map(([name, values]) => [
        name,
        jsonList(values).length === 1 ? jsonList(values)[0] : values,
      ]);
      return filters.length > 0 ? { ...set, task_filters: Object.fromEntries(filters) } : set;
    });
  return { ...json, targets, eval_sets };
}
