import {
  countColumn,
  encodeSorted,
  ForescoreError,
  type Frame,
  keyText,
  notesOf,
  numberColumn,
  type Problem,
  problemsByCode,
  type Schema,
  scoresTable,
  showProblem,
  toFrame,
} from "@forescore/frames/tables";
import { PLACE_COLUMNS } from "../compare/dominant-place.js";
import { leaderboard } from "../compare/leaderboard.js";
import { pairwise_comparison } from "../compare/pairwise.js";
import { CONNECTED_GROUP } from "../compare/result-rows.js";
import { showEnsembleSize, smallEnsembles } from "../diagnose/calibration/small-ensembles.js";
import { coverageFromTally, groupsWithoutRanks, pitFromTally } from "../diagnose/calibration/tally-tables.js";
import { defaultMetric, isShare } from "../score/metric-columns.js";
import { withNumerators } from "../score/metric-sets/errors.js";
import { keepMetrics, metricColumn } from "../summarise/score-table.js";
import { summarise_scores } from "../summarise/summarise.js";
import { ALL_HORIZONS, type Grid, type ProblemGroup, packNumbers, type View } from "./data.js";

/** The scores of one view, all of which are ranked together. */
export interface Slice {
  readonly frame: Frame;
  readonly schema: Schema;
  /** The column of the model. */
  readonly model: string;
  readonly tally?: Frame;
  readonly time?: string;
  readonly metric?: string;
  readonly baseline?: string;
  readonly horizon?: number;
}

const [MOST_PLACES, MOST_EXAMPLES] = [80, 20];
const [BOARD_DIGITS, GRID_DIGITS] = [8, 4];

export function problemGroups(problems: readonly Problem[]): ProblemGroup[] {
  return problemsByCode(problems).map(([code, group]) => ({
    code,
    count: group.length,
    examples: group.slice(0, MOST_EXAMPLES).map(showProblem),
  }));
}

const namesIn = (frame: Frame, column: string): string[] =>
  Array.from(frame.column(column), (key) => keyText(key) ?? "NA");

function ifPresent(frame: Frame, model: string, name: string | undefined): string | undefined {
  return encodeSorted(frame.column(model)).values.some((key) => keyText(key) === name) ? name : undefined;
}

/** A table with a row for each model and value of `across` as a grid. `layers` names the column that fills each. */
function gridOf<Layer extends string>(
  frame: Frame,
  [model, models]: readonly [string, readonly string[]],
  across: string,
  layers: Record<Layer, string>,
): Grid<Layer> {
  const { codes, values } = encodeSorted(frame.column(across));
  const places = new Map(models.map((name, place) => [name, place]));
  const rows = namesIn(frame, model).map((name) => places.get(name));
  const spread = (name: string): string => {
    const cells = new Float64Array(models.length * values.length).fill(Number.NaN);
    for (const [row, value] of numberColumn(frame, name).entries())
      if (rows[row] !== undefined) cells[rows[row] * values.length + codes[row]] = value;
    return packNumbers(cells, GRID_DIGITS);
  };
  return {
    across,
    columns: values.map((key) => (typeof key === "number" ? key : keyText(key))),
    layers: Object.fromEntries(Object.entries<string>(layers).map(([layer, name]) => [layer, spread(name)])) as Record<
      Layer,
      string
    >,
  };
}

/** Ratios say nothing of scores of both signs, or of summaries, as the leaderboard's notes explain. */
function ratios(...call: Parameters<typeof pairwise_comparison>): Frame | undefined {
  try {
    return toFrame(pairwise_comparison(...call));
  } catch (error) {
    if (error instanceof ForescoreError && ["mixed_signs", "summarised_scores"].includes(error.code)) return undefined;
    throw error;
  }
}

/** The rows of the values of `place` that have the most forecasts, and how many values that leaves out. */
function busiest(frame: Frame, place: string): [Frame, number] {
  const { codes, values } = encodeSorted(frame.column(place));
  const counts = new Int32Array(values.length);
  for (const code of codes) counts[code]++;
  const kept = new Set([...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, MOST_PLACES));
  return [frame.filter((row) => kept.has(codes[row])), values.length - kept.size];
}

/** The summaries that rest on the ranking metric alone. */
function metricGrids(slice: Slice, metric: string, models: readonly string[], negative: boolean): Partial<View> {
  const { model, time, baseline } = slice;
  const scores = keepMetrics(slice, withNumerators([metric]));
  const frame = toFrame(scores);
  const rows = [model, models] as const;
  const pairs =
    models.length > 1 && !negative ? ratios(scores, { metric, test: "none", on_problem: "ignore" }) : undefined;
  const dated = time && toFrame(summarise_scores(scores, { by: [model, time], on_problem: "ignore" }));
  const place = PLACE_COLUMNS.find((name) => frame.has(name));
  const byPlace = (across: string): View["byPlace"] => {
    const [own, omitted] = busiest(frame, across);
    const options = { by: [across], metric, baseline: ifPresent(own, model, baseline) };
    const ranked = leaderboard(scoresTable(own, notesOf(scores).schema), options);
    const measure = (pairs && ranked.skills.at(-1)) ?? metric;
    const grid = gridOf(ranked.frame, rows, across, { value: measure });
    return grid.columns.length > 1 ? { ...grid, measure, omitted } : undefined;
  };
  return {
    pairs: pairs && gridOf(pairs, rows, "compare_against", { mean_scores_ratio: "mean_scores_ratio" }),
    overTime: dated ? gridOf(dated, rows, time, { score: metric, count: "count" }) : undefined,
    byPlace: place ? byPlace(place) : undefined,
  };
}

function calibrationGrids({ tally, model }: Slice, models: readonly string[]): Partial<View> {
  if (!tally?.length) return {};
  const [coverage, pit] = [coverageFromTally(tally, [model]), pitFromTally(tally, [model], "rank")];
  const older = namesIn(groupsWithoutRanks(tally, [model]), model).filter((name) => models.includes(name));
  const small = smallEnsembles(coverage, [model])
    .map(({ keys, limit }) => ({
      model: keyText(keys[model]) ?? "NA",
      limit: Number(limit.toPrecision(GRID_DIGITS)),
      size: showEnsembleSize(limit),
    }))
    .filter((ensemble) => models.includes(ensemble.model));
  return {
    smallEnsembles: small.length > 0 ? small : undefined,
    olderTallies: older.length > 0 ? older : undefined,
    coverage: gridOf(coverage, [model, models], "quantile_level", {
      interval_coverage: "interval_coverage",
      quantile_coverage: "quantile_coverage",
      count: "count",
    }),
    pit: gridOf(pit, [model, models], "bin_upper", { bin_lower: "bin_lower", density: "density", count: "count" }),
  };
}

/** Problems that make a ranking itself doubtful. The page shows them beside it, and the caller is told of them too. */
const DOUBTS = ["disconnected_models", "no_overlap", "unpaired_forecasts", "similar_keys", "summarised_scores"];

export interface ReviewedView {
  readonly view: View;
  readonly doubts: readonly Problem[];
}

export function summariseSlice(given: Slice, choice: View["choice"]): ReviewedView {
  const { frame, model, time, horizon } = given;
  const slice = { ...given, baseline: ifPresent(frame, model, given.baseline) };
  const ranking = metricColumn(slice.schema, slice.metric ?? defaultMetric(slice.schema.metrics) ?? "");
  const addsUp = ranking.measure !== "rmsse";
  const uncertainty = time !== undefined && addsUp ? { time, horizon } : undefined;
  const board = leaderboard(scoresTable(frame, slice.schema), {
    by: [],
    metric: slice.metric,
    baseline: slice.baseline,
    intervals: uncertainty,
    confidenceSet: uncertainty,
  });
  const { metric, metrics, negative } = board;
  const models = namesIn(board.frame, model);
  // The figures and their captions take a lower ratio to be the better one.
  const notes = board.problems.map((problem) =>
    problem.code === "negative_scores"
      ? { ...problem, message: `All values of ${metric} are negative, so no ratios or skills are shown.` }
      : problem,
  );
  if (time !== undefined && !addsUp)
    notes.push({
      code: "no_intervals",
      message: `${metric} does not add up over dates, so there are no intervals and no best set. Rank by mase or rmse for those.`,
    });
  const skill = negative ? undefined : board.skills.at(-1);
  const columns = [
    "count",
    ...metrics,
    ...metrics.map(countColumn),
    CONNECTED_GROUP,
    ...(skill ? [skill, "lower", "upper"] : []),
    "included",
  ];
  const absent = given.baseline !== slice.baseline;
  const message = "The baseline has no scores here, so the skill is not scaled.";
  const view = {
    choice,
    models,
    metric,
    skill,
    baseline: slice.baseline,
    metrics,
    shares: metrics.filter((name) => isShare(metricColumn(slice.schema, name))),
    board: Object.fromEntries(
      columns
        .filter((name) => board.frame.has(name))
        .map((name) => [name, packNumbers(numberColumn(board.frame, name), BOARD_DIGITS)]),
    ),
    notes: problemGroups([...notes, ...(absent ? [{ code: "no_baseline", message }] : [])]),
    ...(metric === undefined ? {} : metricGrids(slice, metric, models, negative)),
    ...calibrationGrids(slice, models),
  };
  // The view of one horizon is part of another, which has the doubts that matter.
  const doubts = board.problems.filter(
    ({ code }) => DOUBTS.includes(code) && (choice.horizon ?? ALL_HORIZONS) === ALL_HORIZONS,
  );
  return { view, doubts: doubts.map((problem) => ({ ...problem, unit: { ...choice, ...problem.unit } })) };
}
