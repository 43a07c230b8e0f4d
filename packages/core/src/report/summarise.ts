import { requireKnown } from "@forescore/frames/forecasts";
import {
  constant,
  counted,
  encode,
  ForescoreError,
  type Frame,
  groupRows,
  groupRowsSorted,
  invalidOption,
  keysAt,
  keyText,
  type MetricName,
  members,
  NATURAL,
  partition,
  showList,
  wholeOption,
} from "@forescore/frames/tables";
import { usableRounds } from "../compare/uncertainty/dates.js";
import type { AdjustingOptions } from "../run/adjust-scores.js";
import { type RouteOptions, warnOfOptions } from "../run/options.js";
import { type RankingPlan, rankEach } from "../run/rank.js";
import { ofOutput, type Results } from "../run/results.js";
import { groupColumns, readScores, type ScoreTable } from "../summarise/score-table.js";
import { ALL_HORIZONS, type ReportData } from "./data.js";
import { problemGroups, type ReviewedView, type Slice, summariseSlice } from "./view.js";

export interface SummaryOptions extends AdjustingOptions {
  readonly title?: string;
  /** The columns whose values are ranked apart, each a choice on the page; by default the target. Scales always are. */
  readonly by?: readonly string[];
  /** The metric that ranks; by default the usual one, such as `wis`. */
  readonly metric?: MetricName;
  /** The model whose relative skill is 1. */
  readonly baseline?: string;
  /** The column of the dates that are plotted and tested; by default the round, or `forecast_date`. */
  readonly time?: string;
  /** For the intervals and the best set: how many dates' forecasts overlap. By default it is found from each view's data. */
  readonly horizon?: number;
  /** It has no effect, as the report draws nothing at random. */
  readonly seed?: number;
}

/** With more horizons than this, they are shown only together. */
const MOST_HORIZONS = 40;
const MOST_GROUPS = 500;

type Keys = Readonly<Record<string, string>>;

/** A frame's groups in order, each with its keys as text. */
function split(frame: Frame, by: readonly string[]): [Keys, Frame][] {
  const columns = frame.select(by);
  const { ids, count, first } = groupRowsSorted(columns);
  const rows = partition(ids, count);
  return Array.from(first, (row, group) => [
    Object.fromEntries(Object.entries(keysAt(columns, row)).map(([name, key]) => [name, keyText(key) ?? "NA"])),
    count === 1 ? frame : frame.take(members(rows, group)),
  ]);
}

/** Finds the tally of a group, if the tally is kept by all of the group's columns. */
function tallyFinder(tally: Frame | undefined, by: readonly string[]): (keys: Keys) => Frame | undefined {
  const parts = tally && by.every((name) => tally.has(name)) ? split(tally, by) : [];
  const known = new Map(parts.map(([keys, frame]) => [JSON.stringify(keys), frame]));
  return (keys) => known.get(JSON.stringify(keys));
}

/** The column of the dates: the one named, or else the round, if its order in time is known. */
function timeColumn(scores: ScoreTable, given: string | undefined): string | undefined {
  if (given !== undefined) scores.frame.column(given, 'Correct the option "time".');
  return given ?? usableRounds(scores);
}

function viewsOf(
  scores: ScoreTable,
  plan: RankingPlan,
  own: Pick<Slice, "tally" | "time" | "horizon">,
): ReviewedView[] {
  const { metrics } = scores;
  const { model = "model" } = scores.schema.roles;
  const schema = { ...scores.schema, roles: { ...scores.schema.roles, model } };
  const named = (frame: Frame): Frame =>
    frame.has(model) ? frame : frame.assign([[model, constant("all", frame.length)]]);
  const [frame, tally] = [named(scores.frame), own.tally && named(own.tally)];
  const { baseline } = plan.options;
  requireKnown("baseline", baseline === undefined ? undefined : [baseline], encode(frame.column(model)).values);
  const by = groupColumns({ frame, metrics, schema }, plan.options.by).filter((name) => name !== model);
  const count = groupRows(frame.select(by)).count;
  if (count > MOST_GROUPS) {
    const message = `The report would have ${counted(count, "leaderboard")}, one for each ${showList(by)}, and can have ${MOST_GROUPS}. Select fewer, or name other columns with the option "by".`;
    throw new ForescoreError("too_many_groups", message);
  }
  const [whole, ofHorizon] = [tallyFinder(tally, by), tallyFinder(tally, [...by, "horizon"])];
  const view = (keys: Keys, rows: Frame, coverage: Frame | undefined): ReviewedView =>
    summariseSlice(
      { ...own, ...plan.options, frame: rows, schema, model, tally: coverage },
      { ...(plan.output && { output_type: plan.output }), ...keys },
    );
  // The page opens on the first view, which should be the target with the most forecasts, on its own scale.
  const derived = ({ scale = NATURAL }: Keys): number => Number(scale !== NATURAL);
  const groups = split(frame, by).sort(
    ([a, first], [b, second]) => derived(a) - derived(b) || second.length - first.length,
  );
  return groups.flatMap(([keys, rows]) => {
    const horizons = rows.has("horizon") && !by.includes("horizon") ? split(rows, ["horizon"]) : [];
    if (horizons.length < 2 || horizons.length > MOST_HORIZONS) return view(keys, rows, whole(keys));
    return [
      view({ ...keys, horizon: ALL_HORIZONS }, rows, whole(keys)),
      ...horizons.map(([horizon, part]) => view({ ...keys, ...horizon }, part, ofHorizon({ ...keys, ...horizon }))),
    ];
  });
}

/** Reduces results to what a report shows, an output type at a time. `outputs` says how each of those was ranked. */
export async function summariseForReport(
  results: Results,
  options: SummaryOptions & Pick<RouteOptions, "warn">,
): Promise<{ data: ReportData; outputs: RankingPlan[] }> {
  const { title = "Forecast evaluation" } = options;
  if (typeof title !== "string") throw invalidOption("title", title, "a text");
  const horizon = wholeOption("horizon", options.horizon, 1);
  warnOfOptions(options, ["seed"], "a report, which draws nothing at random");
  const outputs = await rankEach(results, options, (data, plan, tally) => {
    const scores = readScores(data);
    const views = viewsOf(scores, plan, { tally, horizon, time: timeColumn(scores, options.time) });
    return {
      views,
      doubts: ofOutput(
        views.flatMap(({ doubts }) => doubts),
        plan.output,
      ),
    };
  });
  const views = outputs.flatMap((output) => output.views.map(({ view }) => view));
  if (views.every(({ board }) => board.included === undefined))
    warnOfOptions(options, ["horizon"], "a report with no intervals or best set");
  const names = new Set(views.flatMap(({ choice }) => Object.keys(choice)));
  const problems = results.problems().concat(outputs.flatMap((output) => output.problems));
  const data = {
    title,
    choices: [...names].sort((a, b) => Number(a === "horizon") - Number(b === "horizon")),
    views,
    problems: problemGroups(problems),
  };
  return { data, outputs: outputs.map((output) => ({ ...output, problems: [...output.problems, ...output.doubts] })) };
}
