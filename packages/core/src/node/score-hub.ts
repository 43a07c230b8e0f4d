import { ForescoreError } from "@forescore/frames/error";
import type { HubFile } from "@forescore/frames/hub/layout";
import { hubProblemTable } from "@forescore/frames/hub/review";
import { requireKnown } from "@forescore/frames/hub/selection";
import { HUB_OPTIONS, Hub, type HubOptions } from "@forescore/frames/node/hub/hub";
import type { HubTables } from "@forescore/frames/node/hub/read-hub";
import { checkOptions } from "@forescore/frames/options";
import { type ProblemOptions, reportProblems } from "@forescore/frames/result/problems";
import type { Scores } from "@forescore/frames/result/scores";
import { mergeFiles, type Results } from "../hub/merge.js";
import { type HubScoringOptions, planScoring, type ScoringPlan } from "../hub/plan.js";
import { type FileScores, scorePart } from "../hub/score-parts.js";

export interface Progress {
  /** Files scored so far, of `total`, and the path of the last. */
  readonly done: number;
  readonly total: number;
  readonly file: string;
}

export interface RunOptions extends HubScoringOptions {
  /** Called after each file. */
  readonly on_progress?: (progress: Progress) => void;
  /** Stops the run; the promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface ScoreHubOptions extends HubOptions, RunOptions, ProblemOptions {}

export async function scoreFile(hub: Hub, file: HubFile, plan: ScoringPlan): Promise<FileScores> {
  const { parts, problems, targets } = await hub.read(file);
  const result: FileScores = { scores: [], problems, levelSets: [], targets };
  for (const part of parts) scorePart(part, plan, hub.layout.target, result);
  return result;
}

function requireObservations({ truth, found, settings }: Hub): void {
  if (truth) return;
  const own = {
    hubverse: `target-data/${settings.as_of ? "" : "oracle-output or "}time-series`,
    legacy: "data-truth",
    efi: undefined,
  }[found.kind];
  const lack = own && found.root !== undefined ? `The hub has no ${own}, so there` : "There";
  throw new ForescoreError(
    "no_observations",
    `${lack} are no observations to score against. Name a file of them with the option "truth".`,
  );
}

export async function runHub(hub: Hub, options: RunOptions & { readonly coverage?: boolean }): Promise<Results> {
  const plan = planScoring(options);
  requireObservations(hub);
  const files: FileScores[] = [];
  for (const file of hub.files) {
    options.signal?.throwIfAborted();
    files.push(await scoreFile(hub, file, plan));
    options.on_progress?.({ done: files.length, total: hub.files.length, file: file.path });
  }
  requireKnown(
    "target",
    hub.selection.targets,
    files.flatMap(({ targets }) => targets),
  );
  const { target, time } = hub.layout;
  return mergeFiles(files, { target, time, observedKeys: await hub.observedKeys(), problems: hub.problems });
}

/**
 * Scores a hubverse, legacy COVID or EFI hub, or one of its files, and gives `Scores` for each output type. It works file
 * by file, so its memory follows the number of forecasts and not of rows. Every forecast is either scored or listed.
 */
export async function score_hub(path: string | URL, options: ScoreHubOptions = {}): Promise<HubTables<Scores>> {
  checkOptions("score_hub", options, [...HUB_OPTIONS, "metrics", "transform", "on_progress", "signal", "on_problem"]);
  const { scores, problems } = await runHub(await Hub.open(path, options), options);
  reportProblems("score_hub", problems, options, "result.problems");
  return { ...Object.fromEntries(scores), problems: hubProblemTable(problems) };
}
