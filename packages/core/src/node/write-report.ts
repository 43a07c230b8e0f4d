import { atomicWrite, type HubOptions, localPath } from "@forescore/frames/files";
import { OUTPUT_NAMES, problemsFromFrame } from "@forescore/frames/forecasts";
import {
  checkOptions,
  ForescoreError,
  lazily,
  type Names,
  nameList,
  type ProblemOptions,
  reportProblems,
  Scores,
  show,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import { type SummaryOptions, summariseForReport } from "../report/summarise.js";
import { openInput, openTable } from "../run/open.js";
import { checkOptionsFor, type RouteOptions } from "../run/options.js";
import { reportSettings } from "../run/predevals/report-settings.js";
import { checkRanking, type RankingOptions } from "../run/rank.js";
import { type LoadedResults, loadAll, type Results, resultsFrom } from "../run/results.js";
import { resultsOf } from "../run/route.js";
import { selectResults } from "../run/saved-selection.js";
import type { HubTables } from "./read-hub.js";
import { RUN_OPTIONS, type RunOptions } from "./score-hub.js";

export interface ReportOptions
  extends Omit<SummaryOptions, "by">,
    HubOptions,
    Omit<RunOptions, "shard">,
    ProblemOptions {
  /** The columns whose values are ranked apart, each a choice on the page; by default the target. Scales always are. */
  readonly by?: Names;
  /** A dashboard's `predevals-config.yml`, for its evaluation sets, its names of keys and its baseline. */
  readonly config?: string | URL;
}

/** The path of a hub, of a file of forecasts or of saved scores; forecasts or scores; or the result of `score_hub`. */
export type ReportInput = string | URL | TableLike | HubTables<Scores>;

/** The results that `score_hub` gave. */
function resultsOfHub(hub: HubTables<Scores>, options: RouteOptions): Promise<Results> {
  const outputs = OUTPUT_NAMES.flatMap((output) => (hub[output] ? { output, scores: hub[output] } : []));
  if (!outputs.every(({ scores }) => scores instanceof Scores))
    throw new ForescoreError("not_scores", "write_report: these are a hub's forecasts. Give the hub's path instead.");
  checkOptionsFor("score folder", options);
  return selectResults(
    resultsFrom(
      outputs,
      lazily(() => problemsFromFrame(toFrame(hub.problems))),
    ),
    options,
  );
}

async function reportResults(given: ReportInput, options: RouteOptions & RankingOptions): Promise<LoadedResults> {
  const isPath = typeof given === "string" || given instanceof URL;
  if (!isPath && Object.hasOwn(given ?? {}, "problems"))
    return loadAll(await resultsOfHub(given as HubTables<Scores>, options));
  const input = isPath ? await openInput(localPath(given), options) : openTable(given as TableLike, options);
  checkRanking(input, options);
  return loadAll(await resultsOf([input], options));
}

/**
 * Writes one HTML file that works offline: a leaderboard and figures for any selection that its reader makes, and the
 * problems. Coverage and PIT need forecasts or a saved folder, and only forecasts can be drawn.
 *
 * @example
 * await write_report("path/to/hub", "report.html", { baseline: "hub-baseline", transform: "log" });
 */
export async function write_report(input: ReportInput, path: string | URL, given: ReportOptions = {}): Promise<void> {
  const own = ["title", "by", "metric", "baseline", "time", "horizon", "seed", "weights", "per_head", "min_share"];
  checkOptions("write_report", given, [...own, "intro", "config", "max_size", ...RUN_OPTIONS]);
  const { baseline, ...settings } = await reportSettings(given.config);
  const options = { ...given, ...settings, baseline: given.baseline ?? (given.add_baseline ? undefined : baseline) };
  const target = localPath(path);
  if (!/\.html?$/i.test(target))
    throw new ForescoreError(
      "unknown_format",
      `write_report: the path is ${show(target)}. Give one that ends in .html.`,
    );
  const by = options.by === undefined ? undefined : nameList("by", options.by);
  const results = await reportResults(input, { ...options, by, details: true });
  const { data, outputs } = await summariseForReport(results, { ...options, by });
  const problems = results
    .problems()
    .concat(outputs.flatMap((output) => output.problems.filter(({ code }) => code !== "no_baseline")));
  reportProblems("write_report", problems, options, "the report");
  const { reportHtml } = await import("../report/html.js");
  await atomicWrite(target, reportHtml(data));
}
