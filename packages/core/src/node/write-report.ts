import {
  atomicWrite,
  HUB_OPTIONS,
  Hub,
  type HubOptions,
  hubOfFile,
  isFolder,
  localPath,
  readOptions,
} from "@forescore/frames/files";
import { describe, OUTPUT_NAMES, problemsFromFrame } from "@forescore/frames/forecasts";
import {
  checkOptions,
  ForescoreError,
  type Names,
  nameList,
  type ProblemOptions,
  reportProblems,
  Scores,
  show,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import { planScoring } from "../hub/plan.js";
import { type SummaryOptions, summariseForReport } from "../report/summarise.js";
import { type Results, streamOf } from "../results/results.js";
import type { HubTables } from "../run/read-hub.js";
import type { MetricsOption } from "../score/choose-metrics.js";
import { FROM_DISTRIBUTIONS } from "../score/distribution/convert.js";
import { tableResults } from "../score/table-results.js";
import { loadFolder, splitTable } from "./saved-results.js";
import { readManifest } from "./score-folder.js";
import { hubOptionsIn, type RunOptions, runHub } from "./score-hub.js";
import { asScores, read_table } from "./tables.js";

export interface ReportOptions
  extends Omit<SummaryOptions, "by">,
    HubOptions,
    Omit<RunOptions, "shard">,
    ProblemOptions {
  /** The columns whose values are ranked apart, each a choice on the page; by default the target. Scales always are. */
  readonly by?: Names;
}

/** The path of a hub, of a file of forecasts or of saved scores; forecasts or scores; or the result of `score_hub`. */
export type ReportInput = string | URL | TableLike | HubTables<Scores>;

const FOR_HUBS = [...HUB_OPTIONS, "threads", "cache", "on_progress", "signal"];
const FOR_FORECASTS = ["metrics", "transform"];

function refuse(options: ReportOptions, names: readonly string[], what: string): void {
  const name = names.find((key) => options[key as "title"] !== undefined);
  if (name)
    throw new ForescoreError(
      "invalid_option",
      `write_report: the option "${name}" does not apply to ${what}. Leave it out.`,
    );
}

function ofTable(table: TableLike, options: ReportOptions): Results {
  const scores = asScores(table, options.metric === undefined ? [] : [options.metric]);
  refuse(options, scores ? [...FOR_HUBS, ...FOR_FORECASTS] : FOR_HUBS, scores ? "scores" : "a plain table");
  if (scores) return splitTable(scores);
  const { transform } = planScoring({ transform: options.transform });
  const metrics = options.metrics as MetricsOption | undefined;
  return tableResults(describe(table, {}, FROM_DISTRIBUTIONS), { metrics, transform, coverage: true });
}

async function resultsOf(input: ReportInput, options: ReportOptions): Promise<Results> {
  if (typeof input === "string" || input instanceof URL) {
    const path = localPath(input);
    const manifest = isFolder(path) && readManifest(path);
    if (manifest) {
      refuse(options, [...FOR_HUBS, ...FOR_FORECASTS], "saved scores");
      return loadFolder(path);
    }
    const settings = hubOptionsIn(options);
    const run = (hub: Hub): Promise<Results> => runHub(hub, { ...options, coverage: true });
    if (isFolder(path)) return run(await Hub.open(path, settings));
    const table = await read_table(path, readOptions(options));
    const found = table instanceof Scores ? undefined : hubOfFile(path, toFrame(table), {});
    return found ? run(new Hub(path, found, settings)) : ofTable(table, options);
  }
  if (typeof input !== "object" || input === null || !Object.hasOwn(input, "problems"))
    return ofTable(input as TableLike, options);
  refuse(options, [...FOR_HUBS, ...FOR_FORECASTS], "scores");
  const hub = input as HubTables<Scores>;
  const outputs = OUTPUT_NAMES.filter((output) => hub[output]);
  if (!outputs.every((output) => hub[output] instanceof Scores))
    throw new ForescoreError("not_scores", "write_report: these are a hub's forecasts. Give the hub's path instead.");
  return {
    scores: new Map(outputs.map((output) => [output, hub[output] as Scores])),
    problems: problemsFromFrame(toFrame(hub.problems)),
  };
}

/**
 * Writes one HTML file that works offline: a leaderboard and figures for each target, scale and horizon, and the problems.
 * Coverage and PIT need forecasts or a saved folder, as scores alone do not hold them.
 *
 * @example
 * await write_report("path/to/hub", "report.html", { baseline: "hub-baseline", transform: "log" });
 */
export async function write_report(input: ReportInput, path: string | URL, options: ReportOptions = {}): Promise<void> {
  const own = ["title", "by", "metric", "baseline", "time", "seed", "on_problem"];
  checkOptions("write_report", options, [...own, ...FOR_FORECASTS, ...FOR_HUBS]);
  const target = localPath(path);
  if (!/\.html?$/i.test(target))
    throw new ForescoreError(
      "unknown_format",
      `write_report: the path is ${show(target)}. Give one that ends in .html.`,
    );
  const by = options.by === undefined ? undefined : nameList("by", options.by);
  const results = await resultsOf(input, options);
  reportProblems("write_report", results.problems, options, "the report's last section");
  const data = await summariseForReport(streamOf(results), { ...options, by });
  const { reportHtml } = await import("../report/html.js");
  await atomicWrite(target, reportHtml(data));
}
