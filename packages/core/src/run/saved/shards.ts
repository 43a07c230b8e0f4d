import { join } from "node:path";
import { atomicWrite, ownParquetReader, writeFrame } from "@forescore/frames/files";
import {
  type JoinFacts,
  mergeJoinFacts,
  OUTPUT_NAMES,
  type OutputKey,
  problemCsv,
  type SourceFacts,
} from "@forescore/frames/forecasts";
import {
  ForescoreError,
  Frame,
  keyRoles,
  type MetricColumn,
  type ProblemBatch,
  showList,
} from "@forescore/frames/tables";
import { collectFiles, type NumberedFiles } from "../collect.js";
import type { Run } from "../merge.js";
import type { FileNotes } from "../parts.js";
import { type Manifest, readListed, writeFolder } from "./manifest.js";
import { PROBLEMS_FILE } from "./score-folder.js";
import type { Fingerprint, Shard } from "./shard-plan.js";
import {
  joinShards,
  joinTallies,
  originFile,
  shardTable,
  TABLES,
  tableFile,
  unobservedOfShards,
} from "./shard-tables.js";
import { HUB_TARGETS } from "./text-layout.js";

export interface ShardManifest extends Manifest {
  readonly shard: Shard;
  readonly fingerprint: Fingerprint;
}

/** All that merging needs besides the tables. */
export interface ShardNotes {
  readonly facts: SourceFacts;
  readonly files: NumberedFiles<FileNotes>;
  readonly outputs: {
    [output in OutputKey]?: { readonly metrics: readonly string[]; readonly columns: readonly string[] };
  };
}

const NOTES_FILE = "shard.json";

/**
 * Saves a shard's tables as they were collected, with each row's file and line beside them, so that merging can do just
 * what one run does. `problems` are the shard's own, for people to read.
 */
export function saveShard(
  folder: string,
  { files, facts }: { readonly files: NumberedFiles; readonly facts: SourceFacts },
  about: Omit<ShardManifest, keyof Manifest>,
  problems: readonly ProblemBatch[],
): Promise<void> {
  return writeFolder(folder, { format: 2, ...about }, async (aside) => {
    const notes: ShardNotes = { facts, files: files.map(([file, { outputs: _, ...own }]) => [file, own]), outputs: {} };
    for (const output of OUTPUT_NAMES) {
      const { metrics: pairs, scores, coverage, unobserved } = collectFiles(files, output);
      const metrics = pairs.map(([name]) => name);
      const tables = { scores, coverage, unobserved: unobserved?.stacked() };
      if (scores || unobserved) notes.outputs[output] = { metrics, columns: scores?.frame.names ?? [] };
      for (const table of TABLES) {
        const traced = tables[table];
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
    await atomicWrite(join(aside, PROBLEMS_FILE), problemCsv(problems));
  });
}

export interface SavedShard {
  readonly path: string;
  readonly manifest: ShardManifest;
}

function refuse(message: string): never {
  throw new ForescoreError("invalid_shards", message);
}

/** Refuses a set that is not each shard of one run exactly once. */
function checkSet(shards: readonly SavedShard[]): void {
  const [first] = shards;
  const { count } = first.manifest.shard;
  const seen = new Map<number, string>();
  for (const { path: folder, manifest } of shards) {
    const { shard, fingerprint } = manifest;
    const both = `${first.path} and ${folder}`;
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
  outputs(output: OutputKey): boolean;
  /** `columns` describe the saved metrics, where more than their names is known. */
  metrics(saved: readonly string[], columns?: readonly MetricColumn[]): readonly string[];
  readonly coverage: boolean;
  /** Whether the metrics are to stay on disk, and be read one at a time as they are used. */
  readonly deferred: boolean;
}

/** The notes of a shard of the first release, which knew one column of targets and only the keys of its join. */
interface Format1Notes extends Pick<ShardNotes, "outputs"> {
  readonly facts: Pick<SourceFacts, "paths" | "keys" | "problems"> &
    Pick<JoinFacts, "observedKeys"> & { readonly target: string; readonly time?: string; readonly targets?: string[] };
  readonly files: NumberedFiles<Omit<FileNotes, "seen"> & { readonly targets: string[] }>;
}

function fromFormat1({ facts, files, outputs }: Format1Notes): ShardNotes {
  const { target, time, targets, observedKeys, ...rest } = facts;
  const roles = keyRoles(facts.keys, { targets: [target, ...HUB_TARGETS], round: time });
  return {
    facts: { ...rest, roles, asked: { targets }, join: { observedKeys } },
    files: files.map(([number, { targets: seen, ...notes }]) => [
      number,
      { ...notes, seen: { models: [], targets: seen } },
    ]),
    outputs,
  };
}

function readNotes({ path, manifest }: SavedShard): ShardNotes {
  const notes = JSON.parse(new TextDecoder().decode(readListed(path, manifest, NOTES_FILE)));
  return manifest.format === 1 ? fromFormat1(notes) : notes;
}

/** The run that was split into these shards. Each output type is loaded when it is asked for. */
export function runOfShards(shards: readonly SavedShard[], needs: Needs): Run {
  checkSet(shards);
  // Every shard lists all the hub's files, and their problems. Those are kept of the first alone.
  const first = readNotes(shards[0]);
  const { facts } = first;
  const notes = shards.map((shard, k) => {
    const { files, outputs, facts: own } = k === 0 ? first : readNotes(shard);
    return { files, outputs, join: own.join };
  });
  const savedMetrics = (output: OutputKey): string[] => [
    ...new Set(notes.flatMap(({ outputs }) => outputs[output]?.metrics ?? [])),
  ];
  return {
    facts: { ...facts, join: mergeJoinFacts(notes.flatMap((own) => own.join ?? [])) },
    notes: notes
      .flatMap(({ files }) => files)
      .sort(([a], [b]) => a - b)
      .map(([, own]) => own),
    metrics: [...new Set(OUTPUT_NAMES.flatMap(savedMetrics))],
    async collect(output) {
      const saved = savedMetrics(output);
      const metrics = needs.metrics(saved);
      const parse = await ownParquetReader();
      const [scores, unobserved, coverage] = TABLES.map((table) =>
        needs.outputs(output) && (table !== "coverage" || needs.coverage)
          ? shards.flatMap((shard) => shardTable(shard, output, table, parse, facts.keys) ?? [])
          : [],
      );
      const columns = [...new Set(notes.flatMap(({ outputs }) => outputs[output]?.columns ?? []))].filter(
        (name) => metrics.includes(name) || !saved.includes(name),
      );
      return {
        metrics: metrics.map((name) => [name, name]),
        scores: scores.length > 0 ? joinShards(scores, columns, needs.deferred ? metrics : []) : undefined,
        coverage: coverage.length > 0 ? joinTallies(coverage) : undefined,
        unobserved: unobserved.length > 0 ? unobservedOfShards(unobserved) : undefined,
      };
    },
  };
}
