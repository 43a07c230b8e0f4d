import { ForescoreError } from "@forescore/frames/error";
import { problemsOf } from "@forescore/frames/result/result-table";
import { toFrame } from "@forescore/frames/table/frame";
import { defaultGroups } from "../../compare/leaderboard.js";
import { pairwise_comparison } from "../../compare/pairwise.js";
import { readInput } from "../input.js";
import { finish, printTable } from "../print/results.js";
import { printComparison } from "../print/tables.js";
import type { Action } from "../program.js";
import { holdsForecasts, savedScores, scoreInput } from "../scores.js";

export const action: Action = async (inputs, flags, terminal) => {
  const frames = await Promise.all(inputs.map((input) => readInput(input, terminal)));
  const forecasts = frames.some((frame) => holdsForecasts(frame, flags));
  if (forecasts && frames.length > 1)
    throw new ForescoreError("usage", "Give one file of forecasts, or files of saved scores.");
  const scores = forecasts ? await scoreInput(frames[0], flags) : savedScores(frames, flags);
  const { by = defaultGroups(toFrame(scores)), metric, baseline, test, seed } = flags;
  const result = pairwise_comparison(scores, { by, metric, baseline, test, seed, on_problem: "ignore" });
  const frame = toFrame(result);
  await printTable(frame, (width) => printComparison(frame, baseline, width), flags, terminal);
  return finish([...problemsOf(scores), ...problemsOf(result)], flags, terminal);
};
