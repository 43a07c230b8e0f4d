import { join } from "node:path";
import { atomicWrite, readBytes, writeFrame } from "@forescore/frames/files";
import { hubProblemFrame, mergeKeyValues, OUTPUT_NAMES, type OutputName } from "@forescore/frames/forecasts";
import { ForescoreError, Frame, numberColumn, type Problem, showList } from "@forescore/frames/tables";
import {
  byOutput,
  type Collected,
  collectFiles,
  type FileNotes,
  joinCollected,
  TABLES,
  type Traced,
  unobservedOf,
} from "../hub/collect.js";
import { type HubFacts, Merger, type ScoredFiles } from "../hub/merge.js";
import type { ResultStream } from "../results/results.js";
import { PROBLEMS_FILE } from "./saved-results.js";
import { type Manifest, readListed, writeFolder } from "./score-folder.js";
import type { Fingerprint, Shard } from "./shard-plan.js";

export interface ShardManifest extends Manifest {
  readonly shard: Shard;
  readonly fingerprint: Fingerprint;
}

type Table = (typeof TABLES)[number];

/** All that merging needs besides the tables. */
interface ShardNotes {
  readonly facts: HubFacts;
  readonly files: readonly (readonly [number, FileNotes])[];
  readonly outputs: {
    [output in OutputName]?: { readonly metrics: readonly string[]; readonly columns: readonly string[] };
  };
}

const NOTES_FILE = "shard.json";
const tableFile = (output: OutputName, table: Table): string =>
  table === "scores" ? `${output}.parquet` : `${table}-${output}.parquet`;
const originFile = (output: OutputName, table: Table): string => `origin-${tableFile(output, table)}`;

/**
 * Saves a shard's tables as they were collected, with each row's file and line beside them, so that merging can do just
 * what one run does. `problems` are the shard's own, for people to read.
 */
export function saveShard(
  folder: string,
  { files, facts }: ScoredFiles,
  about: Omit<ShardManifest, keyof Manifest>,
  problems: readonly Problem[],
): Promise<void> {
  return writeFolder(folder, about, async (aside) => {
    const notes: ShardNotes = { facts, files: files.map(([file, { outputs: _, ...own }]) => [file, own]), outputs: {} };
    for (const [output, parts] of byOutput(files)) {
      const collected = collectFiles(parts);
      const { metrics, scores } = collected;
      notes.outputs[output] = { metrics, columns: scores?.frame.names ?? [] };
      for (const table of TABLES) {
        const traced = collected[table];
        if (!traced) continue;
        await writeFrame(join(aside, tableFile(output, table)), traced.frame, table === "scores" ? { metrics } : {});
        await writeFrame(
          join(aside, originFile(output, table)),
          new Frame([
            ["file", new Float64Array(traced.files)],
            ["line", new Float64Array(traced.lines)],
          ]),
        );
      }
    }
    await atomicWrite(join(aside, NOTES_FILE), JSON.stringify(notes));
    await writeFrame(join(aside, PROBLEMS_FILE), hubProblemFrame(problems));
  });
}

export interface SavedShard {
  readonly folder: string;
  readonly manifest: ShardManifest;
}

/** Refuses a set that is not each shard of one run exactly once. */
function checkSet(shards: readonly SavedShard[]): void {
  const refuse = (message: string): never => {
    throw new ForescoreError("invalid_shards", message);
  };
  const [first] = shards;
  const { count } = first.manifest.shard;
  const seen = new Map<number, string>();
  for (const { folder, manifest } of shards) {
    const { shard, fingerprint } = manifest;
    const both = `${first.folder} and ${folder}`;
    if (shard.count !== count)
      refuse(
        `${both} are from different splits, into ${count} and into ${shard.count} shards. Give the shards of one run.`,
      );
    const differences = Object.keys(fingerprint).filter(
      (name) => fingerprint[name as "options"] !== first.manifest.fingerprint[name as "options"],
    );
    if (differences.length > 0)
      refuse(
        `The shards ${both} were made from different ${differences.join(" and ")}. Score every shard again in the same way.`,
      );
    if (seen.has(shard.index))
      refuse(
        `Shard ${shard.index}/${count} is repeated: it is given twice, as ${seen.get(shard.index)} and ${folder}. Give it once.`,
      );
    seen.set(shard.index, folder);
  }
  const missing = Array.from({ length: count }, (_, k) => k + 1).filter((index) => !seen.has(index));
  if (missing.length === 1)
    refuse(
      `Shard ${missing[0]}/${count} is missing. Score it with --shard ${missing[0]}/${count}, and give its folder too.`,
    );
  if (missing.length > 1)
    refuse(
      `Shards ${showList(missing, 30)} of ${count} are missing. Score each with --shard, and give their folders too.`,
    );
}

/** What a merge must load. */
export interface Needs {
  outputs(output: OutputName): boolean;
  metrics(saved: readonly string[]): readonly string[];
  readonly coverage: boolean;
}

async function loadOutput(
  { folder, manifest }: SavedShard,
  notes: ShardNotes,
  output: OutputName,
  needs: Needs,
): Promise<Collected> {
  const { metrics: saved = [], columns = [] } = notes.outputs[output] ?? {};
  const metrics = needs.metrics(saved);
  const read = (name: string, only?: string[]): Promise<Frame> =>
    readBytes(readListed(folder, manifest, name), join(folder, name), { columns: only });
  const tables: Partial<Record<Table, Traced>> = {};
  for (const table of TABLES) {
    if (!Object.hasOwn(manifest.files, tableFile(output, table)) || (table === "coverage" && !needs.coverage)) continue;
    const only =
      table === "scores" ? columns.filter((name) => metrics.includes(name) || !saved.includes(name)) : undefined;
    const origin = await read(originFile(output, table));
    const [files, lines] = ["file", "line"].map((name) => new Int32Array(numberColumn(origin, name)));
    tables[table] = { frame: await read(tableFile(output, table), only), files, lines };
  }
  return { metrics, ...tables };
}

/** One run's results, from its shards. Each output type is loaded when it is asked for. */
export function mergeShards(shards: readonly SavedShard[], needs: Needs): ResultStream {
  checkSet(shards);
  const notes = shards.map(
    ({ folder, manifest }): ShardNotes =>
      JSON.parse(new TextDecoder().decode(readListed(folder, manifest, NOTES_FILE))),
  );
  const facts = { ...notes[0].facts, observedKeys: mergeKeyValues(notes.map((own) => own.facts.observedKeys)) };
  const merger = new Merger(
    facts,
    notes
      .flatMap(({ files }) => files)
      .sort(([a], [b]) => a - b)
      .map(([, own]) => own),
  );
  return {
    time: facts.time,
    metrics: [...new Set(notes.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ metrics }) => metrics)))],
    problems: () => merger.problems(),
    summary: () => merger.summary(),
    async *outputs() {
      for (const output of OUTPUT_NAMES.filter(needs.outputs)) {
        const parts: Collected[] = [];
        for (const [k, shard] of shards.entries()) parts.push(await loadOutput(shard, notes[k], output, needs));
        const joined = joinCollected(parts);
        const { scores, coverage } = merger.add(output, joined, unobservedOf(joined.unobserved));
        if (scores) yield { output, scores, coverage };
      }
    },
  };
}
