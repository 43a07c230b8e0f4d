import { modelColumn } from "@forescore/frames/forecast/roles";
import type { OutputName } from "@forescore/frames/hub/output-names";
import { requireKnown } from "@forescore/frames/hub/selection";
import type { Problem } from "@forescore/frames/result/problems";
import type { Scores } from "@forescore/frames/result/scores";
import { type Frame, toFrame } from "@forescore/frames/table/frame";
import { encode, keyText } from "@forescore/frames/table/keys";
import { show } from "@forescore/frames/wording";
import { defaultGroups, type LeaderboardOptions } from "../compare/leaderboard.js";
import type { Results } from "./merge.js";

/** One output type's scores, with the ranking options that it can meet. */
export interface Ranking {
  readonly output: OutputName | "";
  readonly scores: Scores;
  readonly options: LeaderboardOptions & { readonly by: readonly string[] };
  readonly problems: readonly Problem[];
}

function modelsOf(frame: Frame): unknown[] {
  const model = modelColumn(frame);
  return model ? encode(frame.column(model)).values.map(keyText) : [];
}

/**
 * Shares ranking options out among output types. A baseline, a metric or a column that only some of them have applies to
 * those; one that none has is passed on, to be refused.
 */
export function rankings(
  { scores }: Results,
  { by, metric, baseline }: Pick<LeaderboardOptions, "by" | "metric" | "baseline">,
): Ranking[] {
  const frames = [...scores.values()].map(toFrame);
  const anywhere = (name: string): boolean => frames.some((frame) => frame.has(name));
  if (baseline !== undefined && frames.length > 1) requireKnown("baseline", [baseline], frames.flatMap(modelsOf));
  return [...scores].map(([output, table], k) => {
    const frame = frames[k];
    const applies = (name: string): boolean => frame.has(name) || !anywhere(name);
    const groups = (by ?? defaultGroups(frame))
      .map((name) => (name === "model" && !anywhere(name) ? "model_id" : name))
      .filter(applies);
    const lacksBaseline = baseline !== undefined && frames.length > 1 && !modelsOf(frame).includes(baseline);
    const message = `The baseline ${show(baseline)} has no ${output} scores, so their scaled skill is missing.`;
    const options = {
      // Joint scores grow with the number of dimensions.
      by: output === "joint" && !groups.includes("dimensions") ? [...groups, "dimensions"] : groups,
      metric: metric !== undefined && applies(metric) ? metric : undefined,
      baseline: lacksBaseline ? undefined : baseline,
    };
    return {
      output,
      scores: table,
      options,
      problems: lacksBaseline ? [{ code: "no_baseline", message, output }] : [],
    };
  });
}
