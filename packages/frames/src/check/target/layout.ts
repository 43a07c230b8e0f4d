// The columns that a hub's time series and oracle output must have.

import { jsonList, jsonObject } from "../../hub/json.js";
import { asColumnType, type ColumnType } from "../column-types.js";
import type { HubRules } from "../hub-rules.js";
import { idsOf } from "../task-groups.js";
import { targetColumns } from "../task-values.js";

export const DATASETS = ["time-series", "oracle-output"] as const;
export type Dataset = (typeof DATASETS)[number];

export const OUTPUT_COLUMNS = ["output_type", "output_type_id"];

export interface TargetLayout {
  readonly dataset: Dataset;
  /** Whether target-data.json states it. Otherwise it follows from tasks.json, which leaves more open. */
  readonly isStated: boolean;
  readonly needed: readonly string[];
  /** The further columns that are allowed; undefined if any is. */
  readonly permitted?: readonly string[];
  readonly types: ReadonlyMap<string, ColumnType>;
  /** The columns that may identify an observation. */
  readonly unit: readonly string[];
  /** The columns that may identify a row. A time series has versions, and an oracle has output types. */
  readonly keys: readonly string[];
}

export function targetLayout({ groups, types: outputTypes, targetData }: HubRules, dataset: Dataset): TargetLayout {
  const isSeries = dataset === "time-series";
  const value = isSeries ? "observation" : "oracle_value";
  const further = isSeries ? ["as_of"] : OUTPUT_COLUMNS;
  const types = new Map(outputTypes)
    .set(value, (targetData && outputTypes.get("value")) ?? "double")
    .set("as_of", "Date");
  types.delete("value");
  if (!targetData) {
    const hasIds = !isSeries && groups.some(({ outputs }) => outputs.has("pmf") || outputs.has("cdf"));
    const needed = [...targetColumns(groups), ...(hasIds ? OUTPUT_COLUMNS : []), value];
    const unit = idsOf(groups);
    return {
      dataset,
      isStated: false,
      needed,
      permitted: isSeries ? undefined : [...unit, ...further, "as_of"],
      types,
      unit,
      keys: [...unit, ...further],
    };
  }
  const own = jsonObject(targetData[dataset]);
  const dates = jsonList<string>(targetData.date_col);
  const unit = [...new Set([...jsonList<string>(own.observable_unit ?? targetData.observable_unit), ...dates])];
  const extra = Object.entries(jsonObject(own.non_task_id_schema));
  for (const [name, type] of extra) types.set(name, asColumnType(type) ?? "character");
  for (const name of dates) types.set(name, "Date");
  const needed = [
    ...unit,
    ...(own.has_output_type_ids === true ? OUTPUT_COLUMNS : []),
    ...((own.versioned ?? targetData.versioned) === true ? ["as_of"] : []),
    ...extra.map(([name]) => name),
    value,
  ];
  return { dataset, isStated: true, needed, permitted: [], types, unit, keys: [...unit, ...further] };
}
