import { HUB_OPTIONS, Hub, type HubOptions, localPath, noteInput } from "@forescore/frames/files";
import { hubProblemTable } from "@forescore/frames/forecasts";
import {
  checkOptions,
  ForescoreError,
  type ProblemOptions,
  reportProblems,
  type Scores,
  scoresTable,
  toFrame,
  withPlainKeys,
} from "@forescore/frames/tables";
import { mergeFiles, type ScoredFiles } from "../hub/merge.js";
import type { HubScoringOptions } from "../hub/plan.js";
import type { Results } from "../results/results.js";
import type { HubTables } from "../run/read-hub.js";
import type { ScoringJob } from "./file-scorer.js";
import { scoreFiles, type ThreadOptions } from "./score-files.js";
import { filesOfShard, type Shard } from "./shard-plan.js";

export interface RunOptions extends HubScoringOptions, ThreadOptions {
  /** A folder in which each file's scores are kept, and used again while nothing that they rest on has changed. */
  readonly cache?: string | URL;
  /** Score only this part of the hub's files. `index` runs from 1. */
  readonly shard?: Shard;
}

export interface ScoreHubOptions extends HubOptions, RunOptions, ProblemOptions {}

export function requireObservations({ truth, found, settings }: Hub): void {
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

type Run = RunOptions & Pick<ScoringJob, "coverage">;

export async function scoreHubFiles(hub: Hub, options: Run): Promise<ScoredFiles> {
  const { metrics, transform, coverage, shard } = options;
  requireObservations(hub);
  // A lone file has been read already, and may have come from a pipe.
  const cache = options.cache === undefined || hub.found.table ? undefined : localPath(options.cache);
  const numbers = shard === undefined ? [...hub.files.keys()] : filesOfShard(hub, shard);
  const scores = await scoreFiles(
    hub,
    numbers.map((number) => hub.files[number]),
    { metrics, transform, coverage, cache },
    options,
  );
  const { keys, target, time } = hub.layout;
  const observedKeys = await hub.observedKeys(scores.flatMap(({ series }) => series));
  const paths = hub.files.map(({ path }) => path);
  return {
    files: numbers.map((number, k) => [number, scores[k]]),
    facts: { paths, keys, target, time, targets: hub.selection.targets, observedKeys, problems: hub.problems },
  };
}

/** A shard lists the names of its own files, the first also those of files that no shard reads. It may lack a target. */
export function mergeOwn({ files, facts }: ScoredFiles, hub: Hub, shard?: Shard): Results {
  if (!shard) return mergeFiles({ files, facts });
  const [own, all] = [new Set(files.map(([number]) => facts.paths[number])), new Set(facts.paths)];
  const problems = hub.problems.filter(({ file = "" }) => (all.has(file) ? own.has(file) : shard.index === 1));
  return mergeFiles({ files, facts: { ...facts, problems, targets: undefined } });
}

/** Those of the options that concern reading a hub. */
export function hubOptionsIn(options: HubOptions): HubOptions {
  return Object.fromEntries(HUB_OPTIONS.map((name) => [name, options[name as "truth"]]));
}

export async function runHub(hub: Hub, options: Run): Promise<Results> {
  return mergeOwn(await scoreHubFiles(hub, options), hub, options.shard);
}

/**
 * Scores a hubverse, legacy COVID or EFI hub, or one of its files, and gives `Scores` for each output type. It works file
 * by file, so its memory follows the number of forecasts and not of rows. Every forecast is either scored or listed.
 */
export async function score_hub(path: string | URL, options: ScoreHubOptions = {}): Promise<HubTables<Scores>> {
  checkOptions("score_hub", options, [
    ...HUB_OPTIONS,
    "metrics",
    "transform",
    "threads",
    "cache",
    "shard",
    "on_progress",
    "signal",
    "on_problem",
  ]);
  const hub = await Hub.open(path, hubOptionsIn(options));
  // So that write_table guards the files that other threads read, or that the cache spares reading.
  for (const file of hub.files) noteInput(hub.locate(file));
  const { scores, problems } = await runHub(hub, options);
  const plain = [...scores].map(([output, table]) => [
    output,
    scoresTable(
      withPlainKeys(toFrame(table)),
      table.metrics,
      problems.filter((problem) => problem.output === output),
    ),
  ]);
  reportProblems("score_hub", problems, options, "result.problems");
  return { ...Object.fromEntries(plain), problems: hubProblemTable(problems) };
}
