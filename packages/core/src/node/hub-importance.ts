import { HUB_OPTIONS, type HubOptions } from "@forescore/frames/files";
import { hubProblemTable } from "@forescore/frames/forecasts";
import { checkOptions, type ProblemOptions, type ResultTable, reportProblems } from "@forescore/frames/tables";
import { IMPORTANCE_OPTIONS } from "../reference/case-importance.js";
import { type HubImportanceSettings, importanceOfHub } from "../run/ensemble/hub-importance.js";
import type { HubTables } from "./read-hub.js";

export interface HubImportanceOptions extends HubOptions, HubImportanceSettings, ProblemOptions {}

/**
 * `get_model_importance` for a hubverse hub, with a table for each output type. It holds one round in memory at a time. The
 * members are the hub's designated models, unless `models` or `weights` names others.
 *
 * @returns An object with a table like that of `get_model_importance` for each output type, and `problems`.
 * @example
 * const { quantile } = await get_hub_importance("path/to/hub", { output_types: "quantile", from: "2024-11-23" });
 */
export async function get_hub_importance(
  path: string | URL,
  options: HubImportanceOptions = {},
): Promise<HubTables<ResultTable>> {
  checkOptions("get_hub_importance", options, [
    ...HUB_OPTIONS,
    ...IMPORTANCE_OPTIONS,
    "weights",
    "by",
    "on_progress",
    "on_problem",
  ]);
  const { tables, problems } = await importanceOfHub(path, options);
  reportProblems("get_hub_importance", problems, options, "result.problems");
  return { ...Object.fromEntries(tables), problems: hubProblemTable(problems) };
}
