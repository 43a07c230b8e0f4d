// The one table of flags. Each is listed under the option that it sets; `run/options.ts` says which inputs take that option.

import { OUTPUT_NAMES } from "@forescore/frames/forecasts";
import { FORECAST_TYPE_NAMES } from "@forescore/frames/tables";
import { Option } from "commander";
import type { PairwiseOptions } from "../compare/pairwise.js";
import type { EnsembleMethod } from "../reference/methods.js";
import type { InputOptions } from "../run/options.js";
import type { RankingOptions } from "../run/rank.js";
import {
  parseCountingNumber,
  parseDelimiter,
  parseInteger,
  parseList,
  parseNumber,
  parseNumberPairs,
  parseOutputTypes,
  parsePairs,
  parseRepeated,
  parseShard,
  parseWholeNumber,
} from "./flag-values.js";
import { parseWhere } from "./where.js";

/** What the flags of any command set: the route's options, and those of ranking and output. */
export interface Flags extends Omit<InputOptions, "on_progress" | "signal">, RankingOptions {
  readonly truth?: string[];
  readonly slurm?: number;
  readonly sbatch?: string[];
  readonly sbatch_merge?: string[];
  readonly dry_run?: boolean;
  readonly test?: PairwiseOptions["test"];
  readonly horizon?: number;
  readonly intervals?: boolean;
  readonly time?: string;
  readonly seed?: number;
  readonly submitted?: string;
  readonly covid?: boolean;
  readonly format: "table" | "csv" | "json" | "github";
  readonly strict?: boolean;
  readonly each?: boolean;
  readonly out?: string;
  readonly title?: string;
  readonly intro?: string;
  readonly max_size?: number;
  readonly config?: string;
  readonly name?: string;
  readonly method?: EnsembleMethod;
  readonly round?: string;
  readonly round_outward?: true | string[];
  readonly overwrite?: boolean;
}

export type CommandName =
  "score" | "check" | "summarise" | "compare" | "report" | "predevals" | "ensemble" | "playground" | "example";

interface Flag {
  readonly usage: string;
  readonly help: string | { readonly [command in CommandName]?: string };
  readonly heading: string;
  readonly commands: readonly CommandName[];
  /** What --slurm does with it: passes it to the shards or to the merge, uses it itself, or refuses it. */
  readonly slurm: "shards" | "merge" | "own" | "refused";
  /** The values to choose from, or the function that reads one. */
  readonly value?: readonly string[] | ((text: string, earlier: never) => unknown);
  readonly usual?: string;
}

const SCORERS = ["score", "compare", "report"] as const;
const READERS = [...SCORERS, "check"] as const;
const RANKERS = [...SCORERS, "summarise"] as const;

/** Makes the flags under one heading of the help. */
function group(heading: string, commands: Flag["commands"], slurm: Flag["slurm"]) {
  return (usage: string, help: Flag["help"], value?: Flag["value"]): Flag => ({
    usage,
    help,
    value,
    heading,
    commands,
    slurm,
  });
}

const reading = group("Reading forecasts:", READERS, "shards");
const files = group("Files that leave it open:", [...READERS, "summarise"], "shards");
const selecting = group("Selecting:", [...READERS, "summarise"], "shards");
const narrowing = group("Selecting:", RANKERS, "shards");
const scoring = group("Scoring:", SCORERS, "shards");
const adding = group("Adding models:", SCORERS, "shards");
const large = group("Large hubs:", SCORERS, "shards");
const splitting = group("Large hubs:", ["score"], "own");
const ranking = group("Ranking:", RANKERS, "merge");
const combining = group("The ensemble:", ["ensemble"], "refused");
const output = group("Output:", RANKERS, "merge");

const TESTS = ["wilcoxon", "permutation", "jackknife", "diebold_mariano", "none"];
const OUT_HELP = {
  score: "also save each forecast's scores: a .csv, .json, .parquet or .arrow file, or a folder",
  summarise: "also save the merged scores, as score --out does",
  report: "the file to write (default: report.html)",
  predevals: "the folder to write to",
  ensemble: "a folder, or a .csv or .parquet file (default: the ensemble's folder in the hub)",
  playground: "the file to write (default: playground.html)",
  example: "write to this file, not to standard output",
};

const FLAGS: Record<keyof Flags, Flag> = {
  type: reading("--type <type>", "the forecast type, if not that of the columns", FORECAST_TYPE_NAMES),
  forecast_unit: reading("--unit <a,b>", "the columns that identify a forecast (default: all with no role)", parseList),
  observed: reading(
    "--observed <column>",
    'the column of observations, if not "observed"; or target=column for each target',
  ),
  predicted: reading("--predicted <column>", 'the column of predictions, if not "predicted"'),
  members: reading("--members <prefix>", "a wide table's columns of ensemble members, before their numbers"),
  interval_range: reading(
    "--interval-range <percent>",
    "the range of a wide table's lower and upper columns",
    parseNumber,
  ),
  quantiles: reading(
    "--quantiles <a=0.1,b=0.9>",
    "a wide table's columns of quantiles, with their levels",
    parseNumberPairs,
  ),
  levels: reading("--levels <a,b,c>", "ordinal labels, lowest first", parseList),
  event: reading("--event <label>", "the binary outcome whose probability is predicted"),
  family: reading("--family <name>", "the family of distributions, or the column that names it"),
  parameters: reading("--parameters <a=b,c>", "each parameter's column, such as mean=mu,sd", parsePairs),
  joint_across: reading("--joint-across <a,b>", "score jointly across these columns", parseList),
  truth: reading(
    "--truth <file>",
    "a file of observations to join by the shared columns; repeat it for several",
    parseRepeated,
  ),
  truth_sheet: reading("--truth-sheet <name>", "the sheet of the observations in an .xlsx file"),
  join: reading("--join <a=b>", "pair a column of the forecasts with one of the truth", parseList),
  truth_target: reading("--truth-target <name>", "the target that the observations are of, if they do not say"),
  truth_keys: reading("--truth-key <a=b>", "another key that all observations have, such as age_group=all", parsePairs),
  truth_period: reading("--truth-period <period>", "what one observation covers, if that is in doubt", [
    "day",
    "week",
    "month",
  ]),
  date_offset: reading(
    "--date-offset <days>",
    "days to add to a target date that follows from the horizon",
    parseInteger,
  ),
  share_across: reading("--share-across <column>", "the task id across which compositional shares sum to 1"),
  as_of: reading("--as-of <date>", "use the version of the observations that was known then"),
  delimiter: files("--delimiter <character>", 'the character between cells, or "tab"', parseDelimiter),
  decimal: files("--decimal <mark>", "the decimal mark", [".", ","]),
  date_order: files("--date-order <order>", "how to read 03/04/2024", ["dmy", "mdy"]),
  encoding: files("--encoding <name>", "the text encoding, such as shift_jis"),
  sheet: files("--sheet <name>", "the sheet of an .xlsx file"),
  object: files("--object <name>", "the data frame of an .RData file"),
  models: selecting("--model <a,b>", "only these models", parseList),
  targets: selecting("--target <a,b>", "only these targets", parseList),
  output_types: selecting("--output-type <a,b>", `only these of a hub's: ${OUTPUT_NAMES.join(", ")}`, parseOutputTypes),
  from: selecting("--from <round>", "only this round and later ones"),
  to: selecting("--to <round>", "only this round and earlier ones"),
  where: narrowing(
    "--where <condition>",
    "only these keys: location=01,02, 'location!=US' or 'horizon>=0'; repeat it",
    parseWhere,
  ),
  exclude: narrowing(
    "--exclude <file>",
    "leave out the forecasts that match a row of this table; repeat it",
    parseRepeated,
  ),
  last: narrowing("--last <n>", "only the last n rounds", parseCountingNumber),
  metrics: {
    ...scoring("--metrics <a,b>", "the metrics, such as wis,interval_coverage_95 (default: by type)", parseList),
    commands: RANKERS,
  },
  transform: scoring("--transform <scale>", "also score on this scale; log is log(x + 1)", [
    "log",
    "sqrt",
    "log10",
    "log2",
  ]),
  offset: scoring("--offset <x>", "what a log transform adds to each value (default: 1)", parseNumber),
  history: scoring("--history <file>", "the series' earlier observations, for mase, rmsse, scaled_wis and a baseline"),
  season: scoring("--season <n>", "how many steps apart the history is compared (default: 1)", parseCountingNumber),
  keep_observed: scoring("--keep-observed", "keep each forecast's observation beside its scores"),
  add_baseline: adding(
    "--add-baseline <a,b>",
    "score flat or climatology as a model, and scale the skill by it",
    parseList,
  ),
  season_days: adding(
    "--season-days <n>",
    "a climatology uses only the days this near the time of year",
    parseWholeNumber,
  ),
  add_ensemble: adding("--add-ensemble <a,b>", "score the models' median, mean or linear_pool as a model", parseList),
  ensemble_of: adding("--ensemble-of <a,b>", "its members (default: all selected models)", parseList),
  ensemble_weights: adding("--ensemble-weights <file>", "a table of its members' model and weight"),
  threads: {
    ...large("--threads <n>", "how many threads score files (default: one a core)", parseCountingNumber),
    slurm: "own",
  },
  cache: large("--cache <folder>", "keep each file's scores here, and rescore only what changed"),
  shard: {
    ...splitting("--shard <i/n>", "score one of n parts of the hub; summarise merges their --out folders", parseShard),
    slurm: "refused",
  },
  slurm: splitting(
    "--slurm <n>",
    "submit n shards and their merge to Slurm; again, only the unfinished",
    parseCountingNumber,
  ),
  sbatch: splitting("--sbatch <option>", "an option for sbatch; repeat it, or put them all after --", parseRepeated),
  sbatch_merge: splitting(
    "--sbatch-merge <option>",
    "an option for the merge alone, such as --mem=16G; repeat it",
    parseRepeated,
  ),
  dry_run: splitting("--dry-run", "with --slurm, print the scripts and submit nothing"),
  by: ranking(
    "--by <a,b>",
    "rank within these columns (default: those that name the target); --by model pools them",
    parseList,
  ),
  metric: ranking(
    "--metric <a,b>",
    "the metric that ranks (default: wis, crps, ...), and others to give a skill",
    parseList,
  ),
  min_share: ranking(
    "--min-share <share>",
    "leave out models with less of the baseline's forecasts, or of all",
    parseNumber,
  ),
  baseline: ranking("--baseline <model>", "scale relative skill so that this model has 1"),
  weights: ranking("--weights <file or column>", "weigh the cases in means and skill; a file has keys and a weight"),
  per_head: ranking("--per-head <file or column>", "divide scores by a population; a file has keys and that"),
  intervals: {
    ...ranking("--intervals", "add a 95% interval for each skill, by a jackknife of whole dates"),
    commands: ["score", "summarise"],
  },
  time: ranking("--time <column>", "the dates of intervals and tests (default: the round, or forecast_date)"),
  seed: ranking("--seed <n>", "the seed of anything random", parseWholeNumber),
  test: { ...ranking("--test <test>", "the paired test", TESTS), usual: "wilcoxon", commands: ["compare"] },
  horizon: ranking(
    "--horizon <n>",
    "for intervals and tests: how many dates' forecasts overlap (default: from the data)",
    parseCountingNumber,
  ),
  submitted: {
    ...reading("--submitted <date or time>", "when a hub's files were submitted, to check that their round was open"),
    commands: ["check"],
  },
  covid: {
    ...output("--covid", "real forecasts of the European COVID-19 Forecast Hub, which are downloaded once"),
    commands: ["example"],
  },
  format: {
    ...output("--format <format>", "csv and json have full precision", ["table", "csv", "json"]),
    usual: "table",
    commands: ["score", "check", "summarise", "compare"],
  },
  strict: output("--strict", "exit with 1 if there is any problem"),
  each: { ...output("--each", "print a row per forecast, not the leaderboard"), commands: ["score"], slurm: "refused" },
  out: {
    ...output("--out <path>", OUT_HELP),
    commands: ["score", "summarise", "report", "playground", "example"],
    slurm: "own",
  },
  config: {
    ...output("--config <file>", {
      predevals: "the dashboard's config (default: predevals-config.yml in the hub)",
      report: "a predevals-config.yml, for its evaluation sets, its names and its baseline",
    }),
    commands: ["predevals", "report"],
  },
  title: { ...output("--title <text>", "the report's heading"), commands: ["report"] },
  intro: { ...output("--intro <text or file>", "an introduction, as plain text"), commands: ["report"] },
  max_size: {
    ...output(
      "--max-size <megabytes>",
      "the size to keep to, by drawing fewer rounds' forecasts (default: 15)",
      parseNumber,
    ),
    commands: ["report"],
  },
  name: combining("--name <team-model>", "the ensemble's name in the hub"),
  method: combining("--method <method>", "how to combine (default: median)", ["median", "mean", "linear_pool"]),
  round: combining("--round <round>", "the round (default: the latest in which a member has a file)"),
  round_outward: combining(
    "--round-outward [targets]",
    "make quantiles whole, down below level 0.5 and up from it; in all targets, or in these",
    parseList,
  ),
  overwrite: { ...output("--overwrite", "replace a file that is there already"), commands: ["ensemble"] },
};

const NAMES = Object.keys(FLAGS) as (keyof Flags)[];

/** The flag that sets an option, such as `--unit` for `forecast_unit`; undefined if there is none. */
export function flagOf(option: string): string | undefined {
  return Object.hasOwn(FLAGS, option) ? FLAGS[option as keyof Flags].usage.split(" ")[0] : undefined;
}

/** The options with which --slurm does one thing. */
export function slurmOptions(use: Flag["slurm"]): (keyof Flags)[] {
  return NAMES.filter((name) => FLAGS[name].slurm === use);
}

/** Its config says what is selected, scored and ranked, so `predevals` takes only these of the other commands' flags. */
const FOR_PREDEVALS: readonly (keyof Flags)[] = [
  ...([
    "observed",
    "truth",
    "truth_sheet",
    "join",
    "truth_target",
    "truth_keys",
    "truth_period",
    "date_offset",
    "as_of",
  ] as const),
  ...(["models", "exclude", "threads", "cache", "strict", "out"] as const),
];

/** The other commands' flags that `ensemble` takes, with what it says differently of them. */
const FOR_ENSEMBLE: { readonly [name in keyof Flags]?: Partial<Flag> } = {
  models: {
    heading: "The ensemble:",
    help: "the members (default: those in --weights, or else the designated models)",
  },
  weights: { heading: "The ensemble:", usage: "--weights <file>", help: "a table of the members' model and weight" },
  targets: {},
  output_types: { help: "only these of quantile, mean, median, pmf, cdf and sample" },
  where: {},
  exclude: {},
  strict: { help: "write nothing, and exit with 1, if there is any problem" },
  out: {},
};

/** A command's flags, each with the name of its option. */
export function commandFlags(command: CommandName): [keyof Flags, Option][] {
  const isTaken = (name: keyof Flags): boolean =>
    FLAGS[name].commands.includes(command) ||
    (command === "predevals" && FOR_PREDEVALS.includes(name)) ||
    (command === "ensemble" && name in FOR_ENSEMBLE);
  return NAMES.filter(isTaken).map((name) => {
    const { usage, help, heading, value, usual } = {
      ...FLAGS[name],
      ...(command === "ensemble" && FOR_ENSEMBLE[name]),
    };
    const option = new Option(usage, typeof help === "string" ? help : help[command]).helpGroup(heading);
    if (typeof value === "function") option.argParser(value as (text: string) => unknown);
    else if (value) option.choices(value);
    // Only problems can be written as GitHub's annotations.
    if (name === "format" && command === "check") option.choices([...(option.argChoices ?? []), "github"]);
    return [name, option.default(usual)];
  });
}
