// Pools samples as a hub takes them: whole trajectories, the number of draws that it asks for, and labels that are numbers.

import {
  forecastSchema,
  matchRules,
  type Part,
  type SettledTable,
  type TargetRules,
} from "@forescore/frames/forecasts";
import { type Frame, groupRows, type Problem } from "@forescore/frames/tables";
import type { Cases } from "../../reference/cases.js";
import { drawsOfCase } from "../../reference/pooled-draws.js";

/** The samples of one of the hub's targets. */
export interface TargetSamples {
  readonly table: SettledTable;
  /** The most draws that the hub takes. */
  readonly most: number;
}

/** A round's samples by target, as joint forecasts where the hub's draws span some task ids. */
export function samplesByTarget({ frame, schema }: Part, rules: TargetRules, problems: Problem[]): TargetSamples[] {
  const tasks = rules.tasks.filter(({ outputs }) => outputs.has("sample"));
  const ruleOf = matchRules(frame, rules.joint);
  return [...new Set(ruleOf)].flatMap((rule) => {
    const own = frame.filter((row) => ruleOf[row] === rule);
    if (matchRules(own, rules.shares)[0] < rules.shares.length) {
      const message =
        "Samples of shares are left out of the ensemble. Combine the composition that read_hub gives with ensemble_forecasts.";
      problems.push({ code: "output_left_out", message, output: "sample" });
      return [];
    }
    const joint_across = rules.joint[rule]?.across.filter((name) => own.has(name)) ?? [];
    const joint = forecastSchema(own.names, { type: "multivariate_sample", joint_across }, schema.roles);
    const most = tasks[rule]?.outputs.get("sample")?.draws?.[1] ?? Number.POSITIVE_INFINITY;
    return { table: { frame: own, schema: joint_across.length > 0 ? joint : schema }, most };
  });
}

/** A hub wants one number of draws in all forecasts. This is the most that it takes and that every case can fill. */
export function drawsToSubmit(found: Cases, most: number): number {
  return found.cases.reduce((least, own) => Math.min(least, drawsOfCase(own, found)), most);
}

/** The labels of a pool's draws as whole numbers that follow `last`, with none used in two forecasts, and the last of them. */
export function numberedDraws({ frame, schema }: SettledTable, last: number): { frame: Frame; last: number } {
  const { ids, count } = groupRows(frame.select([...schema.unit, "sample_id"]));
  return { frame: frame.assign([["sample_id", Float64Array.from(ids, (id) => last + id + 1)]]), last: last + count };
}
