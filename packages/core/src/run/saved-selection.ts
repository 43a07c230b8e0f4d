// Selects among saved scores as forecasts would have been selected.

import { loadRowFilter } from "@forescore/frames/files";
import {
  columnsOfFilter,
  inRounds,
  isJoint,
  isNarrowing,
  NO_OBSERVATION,
  nameOfPath,
  OUTPUT_TYPES,
  type OutputKey,
  type OutputName,
  type OutputType,
  readSelection,
  requireSeen,
  type SeenNames,
  type Selection,
  selectRows,
} from "@forescore/frames/forecasts";
import {
  distinctKeys,
  type Findings,
  ForescoreError,
  type Frame,
  isMissing,
  isProblemRows,
  type KeyRoles,
  keyRoles,
  keyText,
  lastRounds,
  listed,
  matchRows,
  notesOf,
  type Problem,
  type ProblemBatch,
  type RowFilter,
  reviewSelection,
  type Scores,
  show,
  showList,
  toFrame,
  withFewerRows,
} from "@forescore/frames/tables";
import { findMetric } from "../score/choose-metrics.js";
import { defaultMetric, describeMetric } from "../score/metric-columns.js";
import { withNumerators } from "../score/metric-sets/errors.js";
import { metricSet } from "../score/metric-sets/index.js";
import { keepMetrics } from "../summarise/score-table.js";
import { namedMetrics } from "./open.js";
import { type RouteOptions, refuseOptions } from "./options.js";
import type { Results } from "./results.js";
import type { Needs } from "./saved/shards.js";
import { findingsOfProblems, problemsOfKeptRows } from "./selected-problems.js";

export function needsOf(options: RouteOptions): Needs {
  const { outputs } = readSelection(options);
  return {
    outputs: (output) => output === "" || outputs.includes(output),
    metrics(saved, columns = saved.map((name) => describeMetric(name))) {
      const named = options.metrics ? saved.filter((name) => withNumerators(namedMetrics(options)).includes(name)) : [];
      const kept = named.length > 0 ? named : saved;
      const ranking =
        kept.find((name) => [options.metric].flat().includes(name)) ??
        defaultMetric(columns.filter(({ name }) => kept.includes(name)));
      return options.rankingMetricOnly && ranking
        ? kept.filter((name) => withNumerators([ranking]).includes(name))
        : kept;
    },
    coverage: options.coverage ?? options.details ?? false,
    deferred: options.deferMetrics ?? false,
  };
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

function requireRounds({ round, targetDate }: KeyRoles): void {
  if (round === undefined || round !== targetDate) return;
  const message = `These scores have the date that was forecast, ${show(round)}, and not the round. Select the rounds when you score the hub.`;
  throw new ForescoreError("missing_column", message);
}

/** The first and the last of the `last` rounds. As in a hub, a forecast that has no observation yet counts for the latest. */
async function lastWindowOfScores(
  results: Results,
  last: number,
  selection: Selection,
  filter: RowFilter,
): Promise<Pick<Selection, "from" | "to">> {
  const tables: [Frame, KeyRoles][] = [];
  const calendar: string[] = [];
  const isWanted = (output: string): boolean => output === "" || selection.outputs.includes(output as OutputName);
  for await (const { output, scores } of results.outputs()) {
    const { schema } = notesOf(scores);
    const roles = keyRoles(scores.columnNames(), schema.roles);
    requireRounds(roles);
    const rounds = toFrame(scores).column(roles.round ?? "reference_date", 'The option "last" needs it.');
    calendar.push(...(schema.rounds ?? distinctKeys(rounds).flatMap((key) => keyText(key) ?? [])));
    if (isWanted(output)) tables.push([toFrame(scores).drop(scores.metrics), roles]);
  }
  const unobserved = results
    .problems()
    .filter(({ code, output = "" }) => code === NO_OBSERVATION.code && isWanted(output));
  if (unobserved.length > 0 && tables.length > 0)
    tables.push([toFrame(unobserved.map(({ unit = {} }) => unit)), tables[0][1]]);
  const findings = tables.map(([frame, roles]) => {
    const named = selectRows(frame, selection, roles, { models: [], targets: [] });
    return matchRows(named, { ...filter, last }, roles).findings;
  });
  const rounds = lastRounds(last, findings, calendar).filter((round) => inRounds(round, selection));
  return rounds.length > 0 ? { from: rounds[0], to: rounds.at(-1) } : {};
}

/** The results with only the output types, rows and metrics that the options ask for, and only their problems. */
export async function selectResults(results: Results, options: RouteOptions): Promise<Results> {
  const unknown = namedMetrics(options).find((name) => !results.metrics.includes(name));
  if (unknown) {
    const message = `The metric ${show(unknown)} was not saved. Choose from ${showList(results.metrics, 40)}.`;
    throw new ForescoreError("unknown_metric", message);
  }
  const needs = needsOf(options);
  const { last, ...filter } = await loadRowFilter(options);
  const named = readSelection(options);
  const selection =
    last === undefined ? named : { ...named, ...(await lastWindowOfScores(results, last, named, filter)) };
  const byRound = (selection.from ?? selection.to) !== undefined;
  const byRow = byRound || isNarrowing(filter) || (selection.models ?? selection.targets) !== undefined;
  let roles = keyRoles([]);
  let added: Problem[] = [];
  const isOfKeptOutput = ({ output = "" }: Pick<Problem, "output">): boolean => needs.outputs(output as OutputKey);
  const isKept = (problem: Problem): boolean =>
    isOfKeptOutput(problem) && !(byRow && isDeselected(problem, selection, roles));
  const kept = (problems: readonly Problem[]): Problem[] =>
    problemsOfKeptRows(problems.filter(isKept), filter, roles).concat(added);
  const ofKeptOutputs = (batch: ProblemBatch): ProblemBatch => {
    if (!isProblemRows(batch)) return batch.filter(isOfKeptOutput);
    return isOfKeptOutput(batch.shared) ? batch : [];
  };
  return {
    metrics: results.metrics,
    problems: () => kept(results.problems()),
    problemBatches: () =>
      byRow ? [kept(results.problems())] : [...results.problemBatches().map(ofKeptOutputs), added],
    problemsInShort: () => kept(byRow ? results.problems() : results.problemsInShort()),
    async *outputs() {
      const seen: SeenNames = { models: [], targets: [] };
      const findings: Findings[] = [];
      added = [];
      for await (const { output, scores, coverage } of results.outputs()) {
        if (output === "") refuseOptions(options, ["output_types"], "the scores of a plain table");
        if (!needs.outputs(output)) continue;
        if (options.metrics) added.push(...unsavedMetric(scores, output, namedMetrics(options)));
        const { schema } = notesOf(scores);
        roles = keyRoles(scores.columnNames(), schema.roles);
        if (byRound) requireRounds(roles);
        const all = toFrame(scores);
        const { rows, findings: found } = matchRows(all, filter, roles);
        const across = columnsOfFilter(filter).find(
          (name) =>
            listed(schema.settings?.joint_across, name) ||
            (isJoint(output) && !listed(all.names, name) && name !== "model"),
        );
        // Rows that cannot be selected did not fail the conditions.
        findings.push(across === undefined ? found : { ...found, keptRows: all.length });
        if (across !== undefined) {
          const message = `These scores are joint across ${show(across)}, so they cannot be selected by it, and are left out. Select when you score the forecasts.`;
          added.push({ code: "not_selectable", message, output: output || undefined });
          continue;
        }
        // The models and targets that are known are those from before the other options.
        selectRows(all, { ...selection, from: undefined, to: undefined }, roles, seen);
        const frame = selectRows(all.takeRising(rows), selection, roles, seen);
        const own = { frame, schema: notesOf(withFewerRows(scores, schema, frame)).schema };
        // Tallies are kept by a few keys only, and not by round.
        const isTallied = coverage && !byRound && columnsOfFilter(filter).every((name) => listed(coverage.names, name));
        const tally = isTallied
          ? selectRows(coverage.takeRising(matchRows(coverage, filter, roles).rows), selection, roles, seen)
          : undefined;
        if (frame.length > 0)
          yield { output, scores: keepMetrics(own, needs.metrics(scores.metrics, schema.metrics)), coverage: tally };
      }
      requireSeen(selection, [seen]);
      if (isNarrowing(filter))
        added.push(...reviewSelection(filter, [...findings, ...findingsOfProblems(results.problems(), filter, roles)]));
    },
  };
}
