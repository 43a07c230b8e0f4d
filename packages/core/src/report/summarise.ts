// From a run's results to what its report embeds.

import { NO_OBSERVATION } from "@forescore/frames/forecasts";
import {
  ForescoreError,
  type Frame,
  invalidOption,
  type KeyLabels,
  lazily,
  type MetricName,
  type Problem,
  SCALE,
  type Schema,
  show,
  toFrame,
  wholeOption,
} from "@forescore/frames/tables";
import type { AdjustingOptions } from "../run/adjust-scores.js";
import { type RouteOptions, warnerOf, warnOfOptions } from "../run/options.js";
import { type RankingPlan, rankEach } from "../run/rank.js";
import { ofOutput, type Results } from "../run/results.js";
import { factsOf } from "./build/facts.js";
import { fitTables } from "./build/fit.js";
import { type OpenRanking, rankingsOf } from "./build/rankings.js";
import { type StatedSet, setsOf } from "./build/sets.js";
import type { Ranking, ReportData } from "./data.js";
import { rowsWhere, testsOfKeys } from "./keys.js";
import { problemGroups } from "./problems.js";
import { doubtsOf } from "./view.js";

export interface SummaryOptions extends AdjustingOptions {
  /** The heading; by default "Forecast evaluation". */
  readonly title?: string;
  /** Text for the top of the page, with a blank line between its paragraphs. */
  readonly intro?: string;
  /** The columns whose values are ranked apart, each a choice on the page; by default the target. Scales always are. */
  readonly by?: readonly string[];
  /** The metric that ranks; by default the usual one, such as `wis`. */
  readonly metric?: MetricName;
  /** The model whose relative skill is 1. */
  readonly baseline?: string;
  /** The column of the dates that are plotted and tested; by default the round, or `forecast_date`. */
  readonly time?: string;
  /** For the intervals and the best set: how many dates' forecasts overlap. By default it is found from the selected scores. */
  readonly horizon?: number;
  /** The size of the file to keep to, in megabytes; by default 15. The drawn forecasts of the oldest rounds give way. */
  readonly max_size?: number;
  /** It has no effect, as the report draws nothing at random. */
  readonly seed?: number;
}

/** What a dashboard's config gives to a report. */
export interface DashboardSettings {
  readonly sets?: readonly StatedSet[];
  readonly labels?: KeyLabels;
}

type Options = SummaryOptions & DashboardSettings & RouteOptions;

function checkTexts({ title, intro, max_size = 1 }: Options): void {
  for (const [name, text] of Object.entries({ title, intro }))
    if (text !== undefined && typeof text !== "string") throw invalidOption(name, text, "a text");
  if (!(typeof max_size === "number" && max_size > 0))
    throw invalidOption("max_size", max_size, "a number of megabytes above 0");
}

/** Refuses a set that selects by a column which no scores have. */
function checkSetColumns(sets: readonly StatedSet[], rankings: readonly OpenRanking[]): void {
  const known = rankings.flatMap(({ frame, choice, schema }) => [
    ...frame.names,
    ...Object.keys(choice),
    ...(schema.settings?.joint_across ?? []),
  ]);
  for (const { name, where } of rankings.length > 0 ? sets : []) {
    const column = Object.keys(where).find((own) => !known.includes(own));
    const message = `The set ${show(name)} selects by ${show(column)}, and the scores have no such column. Correct the config.`;
    if (column !== undefined) throw new ForescoreError("invalid_config", message, { option: "config" });
  }
}

/** The keys of a ranking's forecasts that have no observation yet. They are listed on no scale in particular. */
function unobservedOf(
  problems: readonly Problem[],
  { output_type, [SCALE]: _, ...keys }: Ranking["choice"],
): Frame | undefined {
  const units = problems.flatMap(({ code, output, unit }) =>
    code === NO_OBSERVATION.code && output === output_type && unit ? [unit] : [],
  );
  if (units.length === 0) return undefined;
  const frame = toFrame(units);
  return frame.take(
    rowsWhere(frame, testsOfKeys(Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, [key]])))),
  );
}

/** The page needs only what says how to rank. The rest may name files. */
function publishedSchema({
  rows,
  settings,
  unit,
  roles,
  metrics,
  mixedScales,
  differentObservations,
  weights,
}: Schema): Schema {
  return { rows, settings, unit, roles, metrics, mixedScales, differentObservations, weights };
}

/** Gathers what a report holds, an output type at a time. `outputs` says how each of those was ranked. */
export async function summariseForReport(
  results: Results,
  options: Options,
): Promise<{ data: ReportData; outputs: RankingPlan[] }> {
  checkTexts(options);
  const { title = "Forecast evaluation", intro, max_size = 15, min_share = 0 } = options;
  const horizon = wholeOption("horizon", options.horizon, 1);
  warnOfOptions(options, ["seed"], "a report, which draws nothing at random");
  const outputs = await rankEach(results, options, (_, plan, whole) => ({
    rankings: rankingsOf(whole, plan, options.time),
  }));
  const open = outputs.flatMap(({ rankings }) => rankings);
  checkSetColumns(options.sets ?? [], open);
  if (open.every(({ time }) => time === undefined))
    warnOfOptions(options, ["horizon"], "a report with no intervals or best set");
  // The tables are compressed on other threads, while this one looks for doubts.
  const fitting = fitTables(open, max_size * 1e6);
  const reviewed = outputs.map(({ rankings, ...plan }) => ({
    ...plan,
    problems: [
      ...plan.problems,
      ...ofOutput(
        rankings.flatMap((ranking) => doubtsOf(ranking, min_share)),
        plan.output,
      ),
    ],
  }));
  const { tables, size, precision } = await fitting;
  if (size > max_size * 1e6)
    warnerOf(options)(
      `The scores alone make the report ${(size / 1e6).toFixed(1)} MB, so it draws no forecasts. Raise the option "max_size", or select fewer output types, metrics or rounds.`,
    );
  const allProblems = lazily(results.problems);
  const rankings = open.map((ranking, k): Ranking => {
    const { choice, schema, time, metric, baseline } = ranking;
    const sets = setsOf({ ...ranking, unobserved: lazily(() => unobservedOf(allProblems(), choice)) }, options.sets);
    return { choice, schema: publishedSchema(schema), time, metric, baseline, horizon, sets, ...tables[k] };
  });
  const merged = <T>(pick: (schema: Schema) => T | undefined): T =>
    Object.assign({}, ...open.map(({ schema }) => pick(schema)));
  const digits = {
    53: [],
    24: [["Precision", "each score is held to 7 digits"] as const],
    16: [["Precision", "each score is held to 5 digits"] as const],
  }[precision];
  const data = {
    title,
    intro,
    facts: [
      ...factsOf(
        outputs.map(({ join }) => join),
        merged(({ formulas }) => formulas),
        options,
      ),
      ...digits,
    ],
    choices: [...new Set(rankings.flatMap(({ choice }) => Object.keys(choice)))],
    labels: { ...merged(({ labels }) => labels), ...options.labels },
    rankings,
    minShare: min_share,
    // The page leaves out models by the share that its reader chooses.
    problems: problemGroups([
      ...results.problemsInShort(),
      ...reviewed.flatMap(({ problems }) => problems.filter(({ code }) => code !== "small_share")),
    ]),
  };
  return { data, outputs: reviewed };
}
