// The one route from an input to its results: open, select, score each part, and merge. See docs/architecture.md.

import { Hub, localPath, readOptions, truthCandidates } from "@forescore/frames/files";
import type { ForecastSource, HubFile, Part, ReadingOptions, SourceFacts } from "@forescore/frames/forecasts";
import { ForescoreError, type Problem, showOptions } from "@forescore/frames/tables";
import { offsetWarnings } from "../score/small-values.js";
import { addedModelScorer } from "./added-models/score-added.js";
import type { NumberedFiles } from "./collect.js";
import { mergeRun, runOfFiles } from "./merge.js";
import { holdsScores, type Input } from "./open.js";
import type { RouteOptions } from "./options.js";
import { warnerOf } from "./options.js";
import { type FileResult, resultOfFile } from "./parts.js";
import { plannedTransform, scoringOptionsIn } from "./plan.js";
import { type LoadedResults, loadAll, type Results } from "./results.js";
import { factsOfShard, filesOfShard, type Shard } from "./saved/shard-plan.js";
import { savedResults } from "./saved-results.js";
import { tableSource, withNamedRoles } from "./table-source.js";
import { scoreFiles, type ThreadOptions } from "./threads/score-files.js";

export function requireObservations({ truth, found, settings }: Hub): void {
  if (truth) return;
  const own = {
    hubverse: `target-data/${settings.as_of ? "" : "oracle-output or "}time-series`,
    legacy: "data-truth",
    efi: undefined,
  }[found.kind];
  const lack = own && found.root !== undefined ? `The hub has no ${own}, so there` : "There";
  const paths = found.kind === "hubverse" && found.root !== undefined ? truthCandidates(found.root) : [];
  const choices = paths.slice(0, 8).map((path) => showOptions({ truth: path }));
  const fix =
    paths.length > 0
      ? `If it is one of the hub's other tables, give ${choices.join(", or ")}.${paths.length > 1 ? " Several can be given together." : ""}`
      : "";
  const message = `${lack} are no observations to score against. Name a file of them with the option "truth". ${fix}`;
  throw new ForescoreError("no_observations", message.trimEnd(), { option: "truth" });
}

/** The forecasts of an input, ready to be read a file at a time. */
export async function forecastsOf(input: Input, options: RouteOptions): Promise<ForecastSource> {
  if (input.kind === "hub") return input.hub;
  if (input.kind === "table")
    return tableSource(input.paths ? input.table : withNamedRoles(input.table, options), options);
  const code = input.kind === "score folder" ? "usage" : "not_forecasts";
  throw new ForescoreError(
    code,
    `${input.path} holds saved scores. Give forecasts here, and scores to forescore summarise.`,
  );
}

/** Scored files, each with its number in the source, and what they are merged with. */
export interface ScoredFiles {
  readonly files: NumberedFiles;
  readonly facts: SourceFacts;
}

/** Scores a source's files, or those of one shard. */
export async function scoreSource(source: ForecastSource, options: RouteOptions): Promise<ScoredFiles> {
  const { coverage, details, shard, observed, join } = options;
  const hub = source instanceof Hub ? source : undefined;
  if (hub) requireObservations(hub);
  // A lone file has been read already, and may have come from a pipe.
  const cache = options.cache === undefined || hub?.found.table ? undefined : localPath(options.cache);
  const numbers = hub && shard !== undefined ? filesOfShard(hub, shard) : [...source.files.keys()];
  const files = numbers.map((number) => source.files[number]);
  const job = {
    ...scoringOptionsIn(options),
    coverage,
    details,
    cache,
    observed,
    join,
    reading: readOptions(options),
    hasBaseline: options.add_baseline !== undefined,
  };
  const scoreAdded = await addedModelScorer(source, job, options);
  const results = await scoreFiles(source, files, job, options);
  const transform = plannedTransform(options);
  // A shard has only some of the observations.
  const largest = results.map((own) => own.largest ?? []);
  for (const message of transform && !shard ? offsetWarnings(largest, transform, options.offsetSetting) : [])
    warnerOf(options)(message);
  const added = await scoreAdded(results[0]?.outputs[0]?.metrics.map(([name]) => name));
  const facts = await source.facts(results.flatMap(({ series }) => series));
  return {
    files: [...numbers.map((number, k) => [number, results[k]] as const), ...added.files],
    facts: { ...facts, paths: [...facts.paths, ...added.paths], addedModels: added.shown },
  };
}

/** Merges scored files. Those of a `shard` are merged as if there were no others. */
export function mergeScored({ files, facts }: ScoredFiles, shard?: Shard): Promise<LoadedResults> {
  return loadAll(mergeRun(runOfFiles(files, shard ? factsOfShard(facts, files, shard) : facts)));
}

export async function scoreInput(input: Input, options: RouteOptions): Promise<LoadedResults> {
  return mergeScored(await scoreSource(await forecastsOf(input, options), options), options.shard);
}

/** The scores of one input of forecasts, or those that any number of inputs have saved. */
export async function resultsOf(inputs: readonly Input[], options: RouteOptions): Promise<Results> {
  if (inputs.every(holdsScores)) return savedResults(inputs, options);
  return scoreInput(inputs[0], options);
}

/** Takes a source's files through a step that scores nothing, and gives every problem that it and the merge find. */
export async function surveySource(
  source: ForecastSource,
  step: (part: Part, result: FileResult, file: HubFile) => void,
  { observed, on_progress }: Pick<ReadingOptions, "observed"> & Pick<ThreadOptions, "on_progress"> = {},
): Promise<{ problems: readonly Problem[]; facts: SourceFacts }> {
  const files: [number, FileResult][] = [];
  for (const [number, file] of source.files.entries()) {
    files.push([
      number,
      resultOfFile(await source.read(file, { observed }), (part, result) => step(part, result, file)),
    ]);
    on_progress?.({ done: number + 1, total: source.files.length, file: file.path });
  }
  const facts = await source.facts(files.flatMap(([, { series }]) => series));
  return { problems: (await loadAll(mergeRun(runOfFiles(files, facts), true))).problems(), facts };
}
