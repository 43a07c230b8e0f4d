// Saved scores join the route after scoring: they are loaded or merged, and then selected as forecasts would have been.

import { OUTPUT_KEYS } from "@forescore/frames/forecasts";
import {
  combineTables,
  ForescoreError,
  type Problem,
  schemaOf,
  scoresTable,
  showList,
  stackFrames,
  toFrame,
  withoutRepeats,
} from "@forescore/frames/tables";
import { mergeRun } from "./merge.js";
import type { Input } from "./open.js";
import type { RouteOptions } from "./options.js";
import { type LoadedResults, ofOutput, type Results, resultsFrom } from "./results.js";
import { splitTable } from "./saved/score-file.js";
import { loadFolder } from "./saved/score-folder.js";
import { runOfShards, type SavedShard } from "./saved/shards.js";
import { needsOf, selectResults } from "./saved-selection.js";

function loadInput(input: Input): LoadedResults | Promise<LoadedResults> {
  if (input.kind === "score folder") return loadFolder(input.path, input.manifest);
  if (input.kind === "score file") return splitTable(input.scores);
  const fault =
    input.kind === "table"
      ? `None of the columns (${showList(toFrame(input.table).names)}) is known to hold scores`
      : "This is a hub, not scores";
  const message = `${fault}. Give what forescore score --out saved, or name the metrics with --metrics.`;
  throw new ForescoreError("not_scores", message, { file: input.path });
}

/** The results of separate runs, as one. */
function combineRuns(runs: readonly LoadedResults[]): LoadedResults {
  if (runs.length === 1) return runs[0];
  const all = runs.flatMap((run) => run.outputs());
  const problems: Problem[] = [];
  const outputs = [...new Set(all.map(({ output }) => output))]
    .sort((a, b) => OUTPUT_KEYS.indexOf(a) - OUTPUT_KEYS.indexOf(b))
    .map((output) => {
      const own = all.filter((part) => part.output === output);
      const combined = combineTables(own.map(({ scores }) => ({ frame: toFrame(scores), schema: schemaOf(scores) })));
      problems.push(...ofOutput(combined.problems, output));
      const tallies = own.flatMap(({ coverage }) => coverage ?? []);
      // A tally that lacks some of the scores would mislead.
      const coverage = tallies.length === own.length ? stackFrames(tallies) : undefined;
      return { output, scores: scoresTable(combined.frame, combined.schema), coverage };
    });
  return resultsFrom(outputs, () => withoutRepeats([...runs.flatMap((run) => run.problems()), ...problems]));
}

/** Saved scores, or the shards of a run, as one, narrowed to what the options ask for. */
export async function savedResults(inputs: readonly Input[], options: RouteOptions): Promise<Results> {
  const isShard = (input: Input): input is Input & SavedShard =>
    input.kind === "score folder" && "shard" in input.manifest;
  const shards = inputs.filter(isShard);
  if (shards.length === 0) return selectResults(combineRuns(await Promise.all(inputs.map(loadInput))), options);
  const other = inputs.find((input): boolean => !isShard(input));
  if (other) {
    const message = `${other.path} is not a shard, and ${shards[0].path} is. Give the shards of one run alone.`;
    throw new ForescoreError("invalid_shards", message);
  }
  return selectResults(mergeRun(runOfShards(shards, needsOf(options))), options);
}
