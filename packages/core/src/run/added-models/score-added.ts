// Scores the baselines and ensembles that a run adds. Those of each round count as one more file of the source.

import { Hub } from "@forescore/frames/files";
import {
  type ForecastSource,
  type HubFile,
  NO_OBSERVATION,
  type Part,
  problemsOfPart,
  requireKnown,
} from "@forescore/frames/forecasts";
import { ForescoreError, type Frame, isMissing, nameList, show, stackFrames } from "@forescore/frames/tables";
import { readWeights } from "../../reference/membership.js";
import type { NumberedFiles } from "../collect.js";
import { type FileResult, scorePart } from "../parts.js";
import { planScoring, type ScoringJob } from "../plan.js";
import type { Shard } from "../saved/shard-plan.js";
import type { ThreadOptions } from "../threads/score-files.js";
import { inRouteWords, makersOf, type RoundPart } from "./makers.js";
import { type AddedModelOptions, addedNames } from "./options.js";

export interface AddedModels {
  /** They are numbered on from the source's own files. */
  readonly files: NumberedFiles;
  /** What messages call each of them, in this shard or another. */
  readonly paths: readonly string[];
  readonly shown?: string;
}

/** The files of each round. If a file's name does not give its round, any file may hold any round. */
function filesByRound(files: readonly HubFile[]): (readonly HubFile[])[] {
  if (files.some(({ round }) => round === undefined)) return [files];
  const rounds = [...new Set(files.map(({ round }) => round))].sort();
  return rounds.map((round) => files.filter((file) => file.round === round));
}

/** A hub's forecasts with no observation get no score, so no model is added for them. */
function observedRows({ frame, output }: Part): Frame {
  const observed = frame.column("observed");
  return output === "" ? frame : frame.filter((row) => !isMissing(observed.at(row)));
}

/** Reads a round's files, and stacks their parts of each kind. The problems of reading them are listed with the files themselves. */
async function partsOfRound(source: ForecastSource, files: readonly HubFile[]): Promise<RoundPart[]> {
  const kinds = new Map<string, { first: Part; frames: Frame[] }>();
  const series = new Set<string>();
  for (const file of files) {
    const read = await source.read(file);
    for (const name of read.series) series.add(name);
    for (const part of read.parts) {
      const frame = observedRows(part);
      if (frame.length === 0) continue;
      const key = JSON.stringify([part.output, part.schema.settings, part.schema.unit.toSorted()]);
      if (!kinds.has(key)) kinds.set(key, { first: part, frames: [] });
      kinds.get(key)?.frames.push(frame);
    }
  }
  return Array.from(kinds.values(), ({ first: { output, schema, carried }, frames }) => ({
    output,
    schema: output === "mean" ? { ...schema, ofMeans: true } : schema,
    carried,
    frame: stackFrames(frames),
    series: [...series].sort(),
    day: schema.roles.round === schema.roles.targetDate ? files[0].round : undefined,
  }));
}

/** Refuses, before a hub is scored, members that it lacks and names that it has already. */
function checkNames(hub: Hub, options: AddedModelOptions, weights: Frame | undefined): void {
  if (!hub.namesModels) return;
  const models = hub.files.map(({ model }) => model);
  if (options.ensemble_of !== undefined) requireKnown("member", nameList("ensemble_of", options.ensemble_of), models);
  else if (weights)
    requireKnown(
      "member",
      [...inRouteWords(() => readWeights(weights)).keys()],
      hub.found.files.map(({ model }) => model),
    );
  const taken = addedNames(options).find((name) => models.includes(name));
  if (taken !== undefined)
    throw new ForescoreError(
      "name_clash",
      `There is a model ${show(taken)} already. Leave it out with the option "models".`,
    );
}

/** Checks the options, and gives the function that scores the added models. `metrics` are those that a plain table got. */
export async function addedModelScorer(
  source: ForecastSource,
  job: ScoringJob,
  options: AddedModelOptions & ThreadOptions & { readonly shard?: Shard },
): Promise<(metrics?: readonly string[]) => Promise<AddedModels>> {
  const { makers, weights } = await makersOf(source, options, job);
  if (makers.length === 0) return async () => ({ files: [], paths: [] });
  const hub = source instanceof Hub ? source : undefined;
  if (hub) checkNames(hub, options, weights);
  const rounds = filesByRound(source.files);
  const { index, count } = options.shard ?? { index: 1, count: 1 };
  return async (metrics) => {
    const plan = await planScoring({ ...job, metrics: job.metrics ?? (hub ? undefined : metrics) }, hub);
    const files: [number, FileResult][] = [];
    for (let k = index - 1; k < rounds.length; k += count) {
      options.signal?.throwIfAborted();
      const result: FileResult = {
        problems: [],
        seen: { models: [], targets: [] },
        series: [],
        outputs: [],
        levelSets: [],
      };
      for (const part of await partsOfRound(source, rounds[k])) {
        for (const maker of makers) {
          const { table, problems } = await maker.make(part);
          for (const problem of problemsOfPart(problems, part.output)) result.problems.push(problem);
          if (table?.frame.length) scorePart({ ...table, output: part.output }, plan, result);
        }
      }
      // The members have been listed for lacking an observation.
      const outputs = result.outputs.filter(({ unobserved }) => !unobserved);
      const problems = result.problems.filter(({ code }) => code !== NO_OBSERVATION.code);
      files.push([source.files.length + k, { ...result, outputs, problems }]);
    }
    const paths = rounds.map(([{ round }]) => `the added models${rounds.length > 1 ? ` of ${round}` : ""}`);
    return { files, paths, shown: makers.map(({ shown }) => shown()).join("; ") };
  };
}
