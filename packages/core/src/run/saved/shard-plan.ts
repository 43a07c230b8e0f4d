import type { Hub } from "@forescore/frames/files";
import type { SourceFacts } from "@forescore/frames/forecasts";
import { invalidOption } from "@forescore/frames/tables";
import { VERSION } from "../../version.js";
import { type AddedModelOptions, addedNames } from "../added-models/options.js";
import { fileDigest, sha256 } from "../cache/digest.js";
import { configDigest, scoringDigest, truthDigest } from "../cache/hub-digests.js";
import type { NumberedFiles } from "../collect.js";
import type { ScoringOptions } from "../plan.js";

/** One of `count` parts of a hub. `index` runs from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The numbers of a shard's files. Each file, largest first, goes to the shard that has the fewest bytes so far. */
export function filesOfShard(hub: Hub, shard: Shard): number[] {
  const { index, count } = shard ?? {};
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw invalidOption("shard", `${index}/${count}`, "whole numbers with an index from 1 to the count");
  }
  const sizes = hub.files.map((file) => hub.sizeOf(file));
  const loads = new Float64Array(Math.min(count, sizes.length));
  const own: number[] = [];
  for (const file of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a] || a - b)) {
    const lightest = loads.reduce((best, load, k) => (load < loads[best] ? k : best), 0);
    loads[lightest] += sizes[file] + 1;
    if (lightest === index - 1) own.push(file);
  }
  return own.sort((a, b) => a - b);
}

/** A shard lists the faults in the names of its own files, and the first also those of files that no shard reads. */
export function factsOfShard(facts: SourceFacts, files: NumberedFiles, { index }: Shard): SourceFacts {
  const [own, all] = [new Set(files.map(([number]) => facts.paths[number])), new Set(facts.paths)];
  const problems = facts.problems.filter(({ file = "" }) => (all.has(file) ? own.has(file) : index === 1));
  // A model or a target that was asked for may be in another shard.
  return { ...facts, problems, asked: {}, filter: undefined };
}

/** What shards must have in common to be merged. A key completes "different ...". */
export type Fingerprint = Readonly<
  Record<"forescore versions" | "options" | "configs" | "forecast files" | "observations", string>
>;

/** Every shard reads this much of the whole hub at most: of a larger one, each file's size and an equal share of its start. */
const MOST_HASHED = 2 ** 31;

function addedDigest(options: AddedModelOptions): unknown[] {
  const { season_days, ensemble_of, ensemble_weights: weights } = options;
  return [addedNames(options), season_days, ensemble_of, typeof weights === "string" ? fileDigest(weights) : undefined];
}

/** It holds no path or time, so that shards from different clones and machines agree. */
export function fingerprint(hub: Hub, options: ScoringOptions & AddedModelOptions): Fingerprint {
  const { files, settings, selection, layout } = hub;
  const whole = files.reduce((total, file) => total + hub.sizeOf(file), 0) <= MOST_HASHED;
  const most = whole ? undefined : Math.ceil(MOST_HASHED / files.length);
  const { truth: _, exclude: __, ...reading } = settings;
  const digest = (value: unknown): string => sha256(JSON.stringify(value));
  return {
    "forescore versions": VERSION,
    options: digest([
      { ...reading, ...selection },
      hub.filter?.exclusions.map(({ keys }) => keys),
      scoringDigest(options),
      ...(addedNames(options).length > 0 ? [addedDigest(options)] : []),
    ]),
    configs: digest([layout.signature, [...new Set(files.map((file) => configDigest(hub, file)))]]),
    "forecast files": digest([
      hub.problems,
      files.map((file) => [file.path, hub.sizeOf(file), fileDigest(hub.locate(file), most)]),
    ]),
    observations: truthDigest(hub) ?? "",
  };
}
