import { HUB_OPTIONS, Hub, type HubOptions, noteInput } from "@forescore/frames/files";
import { hubProblemTable } from "@forescore/frames/forecasts";
import {
  checkOptions,
  notesOf,
  type Problem,
  type ProblemOptions,
  reportProblems,
  type Scores,
  scoresTable,
  toFrame,
  withPlainKeys,
} from "@forescore/frames/tables";
import { ADDED_MODEL_OPTIONS, type AddedModelOptions } from "../run/added-models/options.js";
import { hubSettingsIn, type InputOptions } from "../run/options.js";
import type { ScoringOptions } from "../run/plan.js";
import { SCORING_OPTIONS } from "../run/plan.js";
import { scoreInput } from "../run/route.js";
import type { ThreadOptions } from "../run/threads/score-files.js";
import type { HubTables } from "./read-hub.js";

export interface RunOptions
  extends ScoringOptions,
    AddedModelOptions,
    ThreadOptions,
    Pick<InputOptions, "cache" | "shard"> {}

export interface ScoreHubOptions extends HubOptions, RunOptions, ProblemOptions {}

export const RUN_OPTIONS = [
  ...HUB_OPTIONS,
  ...SCORING_OPTIONS,
  ...ADDED_MODEL_OPTIONS,
  "threads",
  "cache",
  "on_progress",
  "signal",
  "on_problem",
];

/** Whether a problem is of the whole hub, as a fault of the join is, and not of one file or output type. */
function concernsAll({ output, file }: Problem): boolean {
  return output === undefined && file === undefined;
}

/**
 * Scores a hubverse, legacy COVID or EFI hub, or one of its files, and gives `Scores` for each output type. It works file
 * by file, so its memory follows the number of forecasts and not of rows. Every forecast is either scored or listed.
 *
 * @returns An object with a table for each output type, and `problems`, which has the unit's columns, `problem`,
 * `message`, `output_type`, `file` and `line`.
 */
export async function score_hub(path: string | URL, options: ScoreHubOptions = {}): Promise<HubTables<Scores>> {
  checkOptions("score_hub", options, [...RUN_OPTIONS, "shard"]);
  const hub = await Hub.open(path, hubSettingsIn(options));
  // So that write_table guards the files that other threads read, or that the cache spares reading.
  for (const file of hub.files) noteInput(hub.locate(file));
  const results = await scoreInput({ kind: "hub", hub }, options);
  const problems = results.problems();
  const tables = results.outputs().map(({ output, scores }) => {
    const own = (): Problem[] => problems.filter((problem) => problem.output === output || concernsAll(problem));
    return [output, scoresTable(withPlainKeys(toFrame(scores)), notesOf(scores).schema, own)];
  });
  reportProblems("score_hub", problems, options, "result.problems");
  return { ...Object.fromEntries(tables), problems: hubProblemTable(problems) };
}
