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
import { describeMetric } from "../score/metric-columns.js";
import { isMetricName } from "../score/metric-sets/index.js";
import { type AdjustingOptions, scoreAdjuster } from "./adjust-scores.js";
import type { Input } from "./open.js";
import type { ScoringOptions } from "./plan.js";
import { type PooledScores, withFamiliesPooled } from "./pool-families.js";
import type { OutputScores, Results } from "./results.js";
import { ofOutput, withColumnsLast, withOutputColumn } from "./results.js";

type BoardOptions = Pick<LeaderboardOptions, "by" | "metric" | "baseline">;

export type RankingOptions = BoardOptions & AdjustingOptions;

/** The ranking options that one output type can meet. */
export interface RankingPlan {
  readonly output: OutputKey;
  readonly options: BoardOptions & { readonly by: readonly string[] };
  readonly problems: readonly Problem[];
  readonly join: JoinNotes;
  readonly outputOf?: PooledScores["outputOf"];
}

/** Joint scores grow with this key, so it always keeps them apart. */
const DIMENSIONS = "dimensions";

function requireColumns(option: string, names: readonly string[] | undefined, columns: readonly string[]): void {
  const absent = names?.find((name) => name !== "model" && !columns.includes(name));
  if (absent === undefined) return;
  const message = `There is no column ${show(absent)}. The columns of the scores are ${showList(columns, 40)}. Correct the option "${option}".`;
  throw new ForescoreError("missing_column", message, { option });
}

/** Refuses, before a hub is scored, the ranking options that its scores could not meet. */
export function checkRanking(input: Input, { by, metric, baseline, metrics }: RankingOptions & ScoringOptions): void {
  if (input.kind !== "hub") return;
  const { hub } = input;
  if (baseline !== undefined && hub.namesModels)
    requireKnown(
      "baseline",
      [baseline],
      hub.files.map(({ model }) => model),
    );
  requireColumns("by", by, [...hub.layout.keys, SCALE, DIMENSIONS, SCORED_ON]);
  // Metrics of the user's own can have any name.
  if (metric === undefined || ![metrics ?? []].flat().every((name) => typeof name === "string")) return;
  requireRankable(describeMetric(metric));
  if (!isMetricName(metric)) {
    const message = `There is no metric ${show(metric)} for any output type. Correct the option "metric".`;
    throw new ForescoreError("missing_column", message, { option: "metric" });
  }
}

/** A baseline, a metric or a column that only some of a hub's output types have applies to those. */
function planRanking(
  { output, scores }: OutputScores,
  { by, metric, baseline }: RankingOptions,
  models: readonly unknown[],
): RankingPlan {
  const { roles, readAs, joinedBy, observedFrom } = notesOf(scores).schema;
  const join = { readAs, joinedBy, observedFrom };
  const columns = scores.columnNames();
  const { model = "model", targets } = keyRoles(columns, roles);
  const groups = (by ?? targets).map((name) => (name === "model" ? model : name));
  if (output === "") return { output, options: { by: groups, metric, baseline }, problems: [], join };
  const lacksBaseline = baseline !== undefined && !models.map(keyText).includes(baseline);
  const message = `The baseline ${show(baseline)} has no ${output} scores, so their scaled skill is missing.`;
  const options = {
    by: [...new Set([...groups, DIMENSIONS])].filter((name) => columns.includes(name)),
    metric: metric !== undefined && columns.includes(metric) ? metric : undefined,
    baseline: lacksBaseline ? undefined : baseline,
  };
  return { output, options, problems: lacksBaseline ? [{ code: "no_baseline", message, output }] : [], join };
}

/** Reduces each output type's scores as they arrive, and keeps only what `reduce` gives. An option that none could meet is refused. */
export async function rankEach<T>(
  results: Results,
  options: RankingOptions,
  reduce: (scores: Scores, plan: RankingPlan, coverage?: Frame) => T,
): Promise<(RankingPlan & T)[]> {
  const { by, metric, baseline } = options;
  const [columns, models] = [new Set<string>(), new Set<unknown>()];
  const reduced: (RankingPlan & T)[] = [];
  const adjust = await scoreAdjuster(options);
  for await (const part of withFamiliesPooled(results)) {
    const { output, coverage } = part;
    const { scores, problems } = adjust(part.scores);
    const model = baseline === undefined ? undefined : scores.column(notesOf(scores).schema.roles.model ?? "");
    const own = model ? distinctKeys(model as Column) : [];
    for (const name of own) models.add(name);
    for (const name of output === "" ? [] : scores.columnNames()) columns.add(name);
    const planned = planRanking({ output, scores }, options, own);
    const plan = {
      ...planned,
      problems: [...planned.problems, ...ofOutput(problems, output)],
      outputOf: part.outputOf,
    };
    if (scores.numRows() > 0) reduced.push({ ...plan, ...reduce(scores, plan, coverage) });
  }
  if (columns.size === 0) return reduced;
  requireKnown("baseline", baseline === undefined ? undefined : [baseline], models);
  requireColumns("by", by, [...columns]);
  requireColumns("metric", metric === undefined ? [] : [metric], [...columns]);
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
