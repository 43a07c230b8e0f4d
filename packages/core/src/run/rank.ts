// The last step of the route: each output type's scores are ranked, compared or reported with the options that it can meet.

import { type OutputKey, requireKnown } from "@forescore/frames/forecasts";
import {
  type Column,
  distinctKeys,
  ForescoreError,
  type Frame,
  type JoinNotes,
  keyRoles,
  keyText,
  type Names,
  notesOf,
  type Problem,
  SCALE,
  SCORED_ON,
  type Scores,
  show,
  showList,
  stackFrames,
} from "@forescore/frames/tables";
import { requireRankable } from "../compare/comparison.js";
import type { LeaderboardOptions } from "../compare/leaderboard.js";
import { withoutSparseModels } from "../compare/shares.js";
import { metricEntries } from "../score/choose-metrics.js";
import { describeMetric } from "../score/metric-columns.js";
import { isEverydayMeasure } from "../score/metric-sets/errors.js";
import { isMetricName } from "../score/metric-sets/index.js";
import { parseThresholdName } from "../score/threshold-name.js";
import { type AddedModelOptions, addedBaselines, addedNames } from "./added-models/options.js";
import { type AdjustingOptions, scoreAdjuster } from "./adjust-scores.js";
import { holdsScores, type Input } from "./open.js";
import type { ScoringOptions } from "./plan.js";
import { type PooledScores, withFamiliesPooled } from "./pool-families.js";
import type { OutputScores, Results } from "./results.js";
import { ofOutput, withColumnsLast, withOutputColumn } from "./results.js";

type BoardOptions = Pick<LeaderboardOptions, "by" | "metric" | "baseline">;

export interface RankingOptions extends Omit<BoardOptions, "metric">, AdjustingOptions, AddedModelOptions {
  /** The first that an output type has ranks it, and the others get a relative skill too. */
  readonly metric?: Names;
}

/** The ranking options that one output type can meet. */
export interface RankingPlan {
  readonly output: OutputKey;
  readonly options: BoardOptions & { readonly by: readonly string[] };
  /** The metrics, besides the one that ranks, whose relative skill is wanted. */
  readonly further: readonly string[];
  readonly problems: readonly Problem[];
  readonly join: JoinNotes;
  readonly outputOf?: PooledScores["outputOf"];
}

/** Joint scores grow with this key, so it always keeps them apart. */
const DIMENSIONS = "dimensions";

function requireColumns(option: string, names: readonly string[] | undefined, columns: readonly string[]): void {
  const absent = names?.find((name) => name !== "model" && !columns.includes(name));
  if (absent === undefined) return;
  const unscored = option === "metric" && isMetricName(absent) ? ', or score that metric by the option "metrics"' : "";
  const message = `There is no column ${show(absent)}. The columns of the scores are ${showList(columns, 40)}. Correct the option "${option}"${unscored}.`;
  throw new ForescoreError("missing_column", message, { option });
}

/** Refuses, before a hub is scored, the ranking options that its scores could not meet. */
export function checkRanking(input: Input, options: RankingOptions & ScoringOptions): void {
  const { by, metric, baseline, metrics } = options;
  const scored = Array.isArray(metrics) ? metricEntries(metrics).map(([name]) => name) : [];
  const unscored = [metric ?? []]
    .flat()
    .find((name) => (isEverydayMeasure(name) || parseThresholdName(name)) && !scored.includes(name));
  if (unscored !== undefined && !holdsScores(input) && (metrics === undefined || Array.isArray(metrics))) {
    const message = `The metric ${show(unscored)} is scored only on request. Name it in the option "metrics" too.`;
    throw new ForescoreError("missing_column", message, { option: "metric" });
  }
  if (input.kind !== "hub") return;
  const { hub } = input;
  if (baseline !== undefined && hub.namesModels)
    requireKnown("baseline", [baseline], [...hub.files.map(({ model }) => model), ...addedNames(options)]);
  requireColumns("by", by, [...hub.layout.keys, SCALE, DIMENSIONS, SCORED_ON]);
  // Metrics of the user's own can have any name.
  if (![metrics ?? []].flat().every((name) => typeof name === "string")) return;
  for (const name of [metric ?? []].flat()) {
    requireRankable(describeMetric(name));
    if (isMetricName(name)) continue;
    const message = `There is no metric ${show(name)} for any output type. Correct the option "metric".`;
    throw new ForescoreError("missing_column", message, { option: "metric" });
  }
}

/** A baseline, a metric or a column that only some of a hub's output types have applies to those. */
function planRanking(
  { output, scores }: OutputScores,
  { by, metric, baseline }: RankingOptions,
  models: readonly unknown[],
): RankingPlan {
  const { roles, readAs, scaledBy, addedModels, joinedBy, observedFrom } = notesOf(scores).schema;
  const join = { readAs, scaledBy, addedModels, joinedBy, observedFrom };
  const columns = scores.columnNames();
  const { model = "model", targets } = keyRoles(columns, roles);
  const groups = (by ?? targets).map((name) => (name === "model" ? model : name));
  const [first, ...further] = [metric ?? []].flat().filter((name) => output === "" || columns.includes(name));
  if (output === "") return { output, options: { by: groups, metric: first, baseline }, further, problems: [], join };
  const lacksBaseline = baseline !== undefined && !models.map(keyText).includes(baseline);
  const message = `The baseline ${show(baseline)} has no ${output} scores, so their scaled skill is missing.`;
  const options = {
    by: [...new Set([...groups, DIMENSIONS])].filter((name) => columns.includes(name)),
    metric: first,
    baseline: lacksBaseline ? undefined : baseline,
  };
  return { output, options, further, problems: lacksBaseline ? [{ code: "no_baseline", message, output }] : [], join };
}

/**
 * Reduces each output type's scores as they arrive, and keeps only what `reduce` gives. An option that none could meet is refused.
 * `whole` still has the models that the option `min_share` leaves out.
 */
export async function rankEach<T>(
  results: Results,
  given: RankingOptions,
  reduce: (scores: Scores, plan: RankingPlan, whole: OutputScores) => T,
): Promise<(RankingPlan & T)[]> {
  const options = { ...given, baseline: given.baseline ?? addedBaselines(given)[0] };
  const { by, metric, baseline } = options;
  const [columns, models] = [new Set<string>(), new Set<unknown>()];
  const reduced: (RankingPlan & T)[] = [];
  const emptied: Problem[] = [];
  const adjust = await scoreAdjuster(options);
  for await (const part of withFamiliesPooled(results)) {
    const { output } = part;
    const { scores, problems: unscaled } = adjust(part.scores);
    const model = baseline === undefined ? undefined : scores.column(notesOf(scores).schema.roles.model ?? "");
    const own = model ? distinctKeys(model as Column) : [];
    for (const name of own) models.add(name);
    for (const name of output === "" ? [] : scores.columnNames()) columns.add(name);
    const planned = planRanking({ output, scores }, options, own);
    const { min_share } = options;
    const { table, problems: sparse } =
      min_share === undefined || scores.numRows() === 0
        ? { table: scores, problems: [] }
        : withoutSparseModels(scores, { min_share, by: planned.options.by, baseline: planned.options.baseline });
    if (table.numRows() === 0 && sparse.length > 0) emptied.push(...sparse);
    const problems = [...planned.problems, ...ofOutput([...unscaled, ...sparse], output)];
    const plan = { ...planned, problems, outputOf: part.outputOf };
    if (table.numRows() > 0) reduced.push({ ...plan, ...reduce(table, plan, { ...part, scores }) });
  }
  if (emptied.length > 0) {
    const message = `No model has a share of ${options.min_share} in one of the rankings. Lower the option "min_share", or give the option "baseline".`;
    throw new ForescoreError("nothing_selected", message, { option: "min_share" });
  }
  if (columns.size === 0) return reduced;
  requireKnown("baseline", baseline === undefined ? undefined : [baseline], models);
  requireColumns("by", by, [...columns]);
  requireColumns("metric", [metric ?? []].flat(), [...columns]);
  return reduced;
}

/** The tables that were made of each output type's scores as one, with `output_type` first and the columns `last` at the end. */
export function stackRanked(tables: readonly (readonly [RankingPlan, Frame])[], last: readonly string[]): Frame {
  const frames = tables.map(([{ output, outputOf }, frame]) => {
    const typed = withOutputColumn(frame, output);
    return outputOf ? typed.assign([["output_type", Array.from(frame.column("model_id"), outputOf)]]) : typed;
  });
  return withColumnsLast(stackFrames(frames), last);
}
