import type { OutputName } from "@forescore/frames/forecasts";
import {
  ForescoreError,
  type Frame,
  scoresTable,
  show,
  showList,
  stackFrames,
  toFrame,
} from "@forescore/frames/tables";
import { defaultMetric } from "../compare/comparison.js";
import { loadFolder, splitTable } from "../node/saved-results.js";
import { readManifest } from "../node/score-folder.js";
import { mergeShards, type Needs, type SavedShard, type ShardManifest } from "../node/shard-folder.js";
import { asScores } from "../node/tables.js";
import { type ResultStream, type Results, streamOf } from "../results/results.js";
import { keepMetrics } from "../summarise/score-table.js";
import type { Flags } from "./flags.js";
import { type Input, namedMetrics, refuseFlags } from "./input.js";
import { RowSelector } from "./select-rows.js";

function needsOf(flags: Flags): Needs {
  return {
    outputs: (output) => flags.outputType?.includes(output) ?? true,
    metrics(saved) {
      const named = flags.metrics ? saved.filter((name) => namedMetrics(flags).includes(name)) : [];
      const kept = named.length > 0 ? named : saved;
      const ranking = kept.find((name) => name === flags.metric) ?? defaultMetric(kept);
      return flags.rankingMetricOnly && ranking ? [ranking] : kept;
    },
    coverage: flags.coverage ?? false,
  };
}

async function loadInput(input: Input, flags: Flags): Promise<Results> {
  if (input.kind === "saved") return loadFolder(input.path);
  const scores = input.kind === "table" ? asScores(input.table, namedMetrics(flags)) : undefined;
  if (scores) return splitTable(scores);
  const fault =
    input.kind === "table"
      ? `None of the columns (${showList(input.table.columnNames())}) is known to hold scores`
      : "This is a hub, not scores";
  throw new ForescoreError(
    "not_scores",
    `${input.path}: ${fault}. Give what forescore score --out saved, or name the metrics with --metrics.`,
  );
}

/** The results of separate runs, as one. */
function stackResults(all: readonly Results[]): Results {
  const [scores, coverage] = [new Map(), new Map<OutputName | "", Frame>()];
  for (const output of new Set(all.flatMap((results) => [...results.scores.keys()]))) {
    const tables = all.flatMap((results) => results.scores.get(output) ?? []);
    scores.set(
      output,
      scoresTable(stackFrames(tables.map(toFrame)), [...new Set(tables.flatMap(({ metrics }) => metrics))]),
    );
    const tallies = all.flatMap((results) => results.coverage?.get(output) ?? []);
    // A tally that lacks some of the scores would mislead.
    if (tallies.length === tables.length) coverage.set(output, stackFrames(tallies));
  }
  return { scores, coverage, problems: all.flatMap(({ problems }) => problems), time: all[0].time };
}

function narrowed(stream: ResultStream, flags: Flags, needs: Needs): ResultStream {
  const unknown = namedMetrics(flags).find((name) => !stream.metrics.includes(name));
  if (unknown)
    throw new ForescoreError(
      "unknown_metric",
      `The metric ${show(unknown)} was not saved. Choose from ${showList(stream.metrics, 40)}.`,
    );
  const wanted = (output?: string): boolean => !output || needs.outputs(output as OutputName);
  return {
    ...stream,
    problems: () => stream.problems().filter(({ output }) => wanted(output)),
    summary: () => stream.summary().filter(({ output }) => wanted(output)),
    async *outputs() {
      const selector = new RowSelector(flags);
      for await (const { output, scores, coverage } of stream.outputs()) {
        if (output === "") refuseFlags(flags, ["outputType"], "the scores of a plain table");
        if (!wanted(output)) continue;
        const [frame, saved] = [selector.select(toFrame(scores)), scores.metrics];
        const table = keepMetrics(frame, saved, needs.metrics(saved));
        // Tallies are not kept by round.
        if (frame.length > 0)
          yield {
            output,
            scores: table,
            coverage: selector.byRound ? undefined : coverage && selector.select(coverage),
          };
      }
      selector.finish();
    },
  };
}

function asShard(input: Input): SavedShard | undefined {
  const manifest = input.kind === "saved" ? readManifest<ShardManifest>(input.path) : undefined;
  return manifest?.shard && { folder: input.path, manifest };
}

/** Saved scores, or the shards of a run, as one, narrowed to what the flags ask for. */
export async function openSaved(inputs: readonly Input[], flags: Flags): Promise<ResultStream> {
  refuseFlags(
    flags,
    [
      "type",
      "unit",
      "levels",
      "jointAcross",
      "event",
      "observed",
      "truth",
      "asOf",
      "transform",
      "cache",
      "family",
      "predicted",
      "parameters",
    ],
    "saved scores",
  );
  const needs = needsOf(flags);
  const shards = inputs.flatMap((input) => asShard(input) ?? []);
  if (shards.length === 0)
    return narrowed(
      streamOf(stackResults(await Promise.all(inputs.map((input) => loadInput(input, flags))))),
      flags,
      needs,
    );
  const other = inputs.find(({ path }) => !shards.some(({ folder }) => folder === path));
  if (other)
    throw new ForescoreError(
      "invalid_shards",
      `${other.path} is not a shard, and ${shards[0].folder} is. Give the shards of one run alone.`,
    );
  return narrowed(mergeShards(shards, needs), flags, needs);
}
