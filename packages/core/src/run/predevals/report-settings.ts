import { localPath } from "@forescore/frames/files";
import { jsonObject } from "@forescore/frames/forecasts";
import type { KeyLabels } from "@forescore/frames/tables";
import { type EvaluationSet, readDashboardConfig } from "./config.js";

/** What a report takes from a dashboard's config: its sets, its names of keys, and the baseline if all its targets have one. */
export async function reportSettings(
  file: string | URL | undefined,
): Promise<{ sets?: readonly EvaluationSet[]; labels?: KeyLabels; baseline?: string }> {
  if (file === undefined) return {};
  const { sets, json, targets } = await readDashboardConfig(localPath(file));
  const baselines = [...new Set(targets.flatMap(({ baseline }) => baseline ?? []))];
  const labels = Object.entries(jsonObject(json.task_id_text)).map(([column, names]) => [
    column,
    Object.fromEntries(Object.entries(jsonObject(names)).map(([key, name]) => [key, String(name)])),
  ]);
  return { sets, labels: Object.fromEntries(labels), baseline: baselines.length === 1 ? baselines[0] : undefined };
}
