// Finds a fault in the flags before any job is submitted, and not in the merge, hours later.

import { type Hub, readOptions } from "@forescore/frames/files";
import { ForescoreError, show } from "@forescore/frames/tables";
import { leaderboard } from "../../compare/leaderboard.js";
import { addedModelScorer } from "../../run/added-models/score-added.js";
import { scoreAdjuster } from "../../run/adjust-scores.js";
import { metricsOfHub, planScoring, scoringOptionsIn } from "../../run/plan.js";
import { rankEach } from "../../run/rank.js";
import { mergeScored, requireObservations, scoreSource } from "../../run/route.js";
import type { Flags } from "../flags.js";

const MOST_TRIED = 20;

/** Ranks the first of the largest files that has scores, by the flags whose faults show in any one file. */
async function rankOneFile(hub: Hub, flags: Flags): Promise<void> {
  const { weights, per_head, time, horizon } = flags;
  const intervals = flags.intervals ? { time, horizon } : undefined;
  if ((weights ?? per_head ?? intervals) === undefined) return;
  const options = { ...readOptions(flags), weights, per_head };
  for (let index = 1; index <= Math.min(MOST_TRIED, hub.files.length); index++) {
    const shard = { index, count: hub.files.length };
    const results = await mergeScored(await scoreSource(hub, { shard }), shard);
    const ranked = await rankEach(results, options, (scores, plan) =>
      leaderboard(scores, { ...plan.options, intervals }),
    );
    if (ranked.length > 0) return;
  }
}

export async function rehearse(hub: Hub, flags: Flags): Promise<void> {
  const { observed, join } = flags;
  const job = {
    ...scoringOptionsIn(flags),
    observed,
    join,
    reading: readOptions(flags),
    hasBaseline: flags.add_baseline !== undefined,
  };
  await planScoring(job, hub);
  await addedModelScorer(hub, job, flags);
  await scoreAdjuster(flags);
  requireObservations(hub);
  const scored = metricsOfHub(flags, hub);
  const unscored = [flags.metric ?? []].flat().find((name) => !scored.includes(name));
  if (unscored !== undefined) {
    const message = `The metric ${show(unscored)} would not be scored for any of the selected output types. Correct the option "metric", or name it in the option "metrics" too.`;
    throw new ForescoreError("missing_column", message, { option: "metric" });
  }
  await rankOneFile(hub, flags);
}
