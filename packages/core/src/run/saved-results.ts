// Saved scores join the route after scoring: they are loaded or merged, and then selected as forecasts would have been.

import {
  inRounds,
  nameOfPath,
  OUTPUT_KEYS,
  OUTPUT_TYPES,
  type OutputKey,
  type OutputType,
  readSelection,
  requireSeen,
  type SeenNames,
  type Selection,
  selectRows,
} from "@forescore/frames/forecasts";
import {
  combineTables,
  ForescoreError,
  isMissing,
  type KeyRoles,
  keyRoles,
  keyText,
  notesOf,
  type Problem,
  type Scores,
  schemaOf,
  scoresTable,
  show,
  showList,
  stackFrames,
  toFrame,
  withFewerRows,
  withoutRepeats,
} from "@forescore/frames/tables";
import { findMetric } from "../score/choose-metrics.js";
import { defaultMetric, describeMetric } from "../score/metric-columns.js";
import { metricSet } from "../score/metric-sets/index.js";
import { keepMetrics } from "../summarise/score-table.js";
import { mergeRun } from "./merge.js";
import { type Input, namedMetrics } from "./open.js";
import { type RouteOptions, refuseOptions } from "./options.js";
import { type LoadedResults, ofOutput, type Results, resultsFrom } from "./results.js";
import { splitTable } from "./saved/score-file.js";
import { loadFolder } from "./saved/score-folder.js";
import { type Needs, runOfShards, type SavedShard } from "./saved/shards.js";

function needsOf(options: RouteOptions): Needs {
  const { outputs } = readSelection(options);
  return {
    outputs: (output) => output === "" || outputs.includes(output),
    metrics(saved, columns = saved.map((name) => describeMetric(name))) {
      const named = options.metrics ? saved.filter((name) => namedMetrics(options).includes(name)) : [];
      const kept = named.length > 0 ? named : saved;
      const ranking =
        kept.find((name) => name === options.metric) ??
        defaultMetric(columns.filter(({ name }) => kept.includes(name)));
      return options.rankingMetricOnly && ranking ? [ranking] : kept;
    },
    coverage: options.coverage ?? false,
  };
}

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

/** Whether a problem concerns a model, a target or a round that was not selected. */
function isDeselected({ unit = {}, file = "" }: Problem, selection: Selection, roles: KeyRoles): boolean {
  const [model, target, round] = [roles.model, roles.targets[0], roles.round].map((name) => keyText(unit[name ?? ""]));
  const named = nameOfPath(file);
  const fails = (key: string | null | undefined, test: (key: string) => boolean | undefined): boolean =>
    !isMissing(key) && test(key) === false;
  return (
    fails(model ?? named.model, (key) => selection.models?.includes(key)) ||
    fails(target, (key) => selection.targets?.includes(key)) ||
    fails(round ?? named.round, (key) => inRounds(key, selection))
  );
}

/** The problem of an output type that could have had a metric which is asked for, and was saved with none of those. */
function unsavedMetric(scores: Scores, output: OutputKey, named: readonly string[]): Problem[] {
  const type = notesOf(scores).schema.settings?.type ?? OUTPUT_TYPES[output as OutputType]?.type;
  const lacking = type && named.find((name) => findMetric(metricSet(type), name));
  if (!lacking || named.some((name) => scores.metrics.includes(name))) return [];
  const message = `The metric ${show(lacking)} was not saved for this output type, which is ranked by its own. Score the forecasts again with it.`;
  return [{ code: "metric_not_saved", message, output }];
}

/** The results with only the output types, rows and metrics that the options ask for, and only their problems. */
export function selectResults(results: Results, options: RouteOptions): Results {
  const unknown = namedMetrics(options).find((name) => !results.metrics.includes(name));
  if (unknown) {
    const message = `The metric ${show(unknown)} was not saved. Choose from ${showList(results.metrics, 40)}.`;
    throw new ForescoreError("unknown_metric", message);
  }
  const [selection, needs] = [readSelection(options), needsOf(options)];
  const byRound = (selection.from ?? selection.to) !== undefined;
  const byRow = byRound || (selection.models ?? selection.targets) !== undefined;
  let roles = keyRoles([]);
  let unsaved: Problem[] = [];
  const isKept = (problem: Problem): boolean =>
    needs.outputs((problem.output ?? "") as OutputKey) && !(byRow && isDeselected(problem, selection, roles));
  return {
    metrics: results.metrics,
    problems: () => results.problems().filter(isKept).concat(unsaved),
    problemsInShort: () => (byRow ? results.problems() : results.problemsInShort()).filter(isKept).concat(unsaved),
    async *outputs() {
      const seen: SeenNames = { models: [], targets: [] };
      unsaved = [];
      for await (const { output, scores, coverage } of results.outputs()) {
        if (output === "") refuseOptions(options, ["output_types"], "the scores of a plain table");
        if (!needs.outputs(output)) continue;
        if (options.metrics) unsaved.push(...unsavedMetric(scores, output, namedMetrics(options)));
        const { schema } = notesOf(scores);
        roles = keyRoles(scores.columnNames(), schema.roles);
        if (byRound && roles.round !== undefined && roles.round === roles.targetDate) {
          const message = `These scores have the date that was forecast, ${show(roles.round)}, and not the round. Select the rounds when you score the hub.`;
          throw new ForescoreError("missing_column", message);
        }
        const frame = selectRows(toFrame(scores), selection, roles, seen);
        const kept = { frame, schema: notesOf(withFewerRows(scores, schema, frame)).schema };
        // Tallies are not kept by round.
        const tally = coverage && !byRound ? selectRows(coverage, selection, roles, seen) : undefined;
        if (frame.length > 0)
          yield { output, scores: keepMetrics(kept, needs.metrics(scores.metrics, schema.metrics)), coverage: tally };
      }
      requireSeen(selection, [seen]);
    },
  };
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
