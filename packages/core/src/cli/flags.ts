// The one table of flags. Each is listed under the option that it sets; `run/options.ts` says which inputs take that option.

import { OUTPUT_NAMES } from "@forescore/frames/forecasts";
import { FORECAST_TYPE_NAMES } from "@forescore/frames/tables";
import { Option } from "commander";
import type { PairwiseOptions } from "../compare/pairwise.js";
import type { InputOptions } from "../run/options.js";
import type { RankingOptions } from "../run/rank.js";
import {
  parseCountingNumber,
  parseDelimiter,
  parseList,
  parseOutputTypes,
  parsePairs,
  parseRepeated,
  parseShard,
  parseWholeNumber,
} from "./flag-values.js";

/** What the flags of any command set: the route's options, and those of ranking and output. */
export interface Flags extends Omit<InputOptions, "on_progress" | "signal">, RankingOptions {
  readonly truth?: string;
  readonly slurm?: number;
  readonly sbatch?: string[];
  readonly dry_run?: boolean;
  readonly test?: PairwiseOptions["test"];
  readonly horizon?: number;
  readonly intervals?: boolean;
  readonly time?: string;
  readonly seed?: number;
  readonly format: "table" | "csv" | "json";
  readonly strict?: boolean;
  readonly each?: boolean;
  readonly out?: string;
  readonly title?: string;
}

export type CommandName = "score" | "check" | "summarise" | "compare" | "report" | "example";

interface Flag {
  readonly usage: string;
  readonly help: string | { readonly [command in CommandName]?: string };
  readonly heading: string;
  readonly commands: readonly CommandName[];
  /** What --slurm does with it: passes it to the shards or to the merge, uses it itself, or refuses it. */
  readonly slurm: "shards" | "merge" | "own" | "refused";
  readonly parse?: (text: string, earlier: never) => unknown;
  readonly choices?: readonly string[];
  readonly usual?: string;
}

const SCORERS = ["score", "compare", "report"] as const;
const READERS = [...SCORERS, "check"] as const;
const RANKERS = [...SCORERS, "summarise"] as const;

const READING = { heading: "Reading forecasts:", commands: READERS, slurm: "shards" } as const;
const FILES = { heading: "Files that leave it open:", commands: READERS, slurm: "shards" } as const;
const SELECTING = { heading: "Selecting:", commands: [...READERS, "summarise"], slurm: "shards" } as const;
const SCORING = { heading: "Scoring:", commands: SCORERS, slurm: "shards" } as const;
const LARGE = { heading: "Large hubs:", commands: SCORERS, slurm: "shards" } as const;
const SPLITTING = { heading: "Large hubs:", commands: ["score"], slurm: "own" } as const;
const RANKING = { heading: "Ranking:", commands: RANKERS, slurm: "merge" } as const;
const OUTPUT = { heading: "Output:", commands: RANKERS, slurm: "merge" } as const;

const FLAGS: Record<keyof Flags, Flag> = {
  type: {
    ...READING,
    usage: "--type <type>",
    help: "the forecast type, if not that of the columns",
    choices: FORECAST_TYPE_NAMES,
  },
  forecast_unit: {
    ...READING,
    usage: "--unit <a,b>",
    help: "the columns that identify a forecast (default: all with no role)",
    parse: parseList,
  },
  observed: { ...READING, usage: "--observed <column>", help: 'the column of observations, if not "observed"' },
  predicted: { ...READING, usage: "--predicted <column>", help: 'the column of predictions, if not "predicted"' },
  levels: { ...READING, usage: "--levels <a,b,c>", help: "ordinal labels, lowest first", parse: parseList },
  event: { ...READING, usage: "--event <label>", help: "the binary outcome whose probability is predicted" },
  family: { ...READING, usage: "--family <name>", help: "the family of distributions, or the column that names it" },
  parameters: {
    ...READING,
    usage: "--parameters <a=b,c>",
    help: "each parameter's column, such as mean=mu,sd",
    parse: parsePairs,
  },
  joint_across: {
    ...READING,
    usage: "--joint-across <a,b>",
    help: "score jointly across these columns",
    parse: parseList,
  },
  truth: { ...READING, usage: "--truth <file>", help: "a file of observations to join by the shared columns" },
  join: {
    ...READING,
    usage: "--join <a=b,c>",
    help: "pair a column of the forecasts with the observations' b; plain names list all the columns to join by",
    parse: parseList,
  },
  truth_target: {
    ...READING,
    usage: "--truth-target <name>",
    help: "the target that the observations are of, if they do not say",
  },
  as_of: { ...READING, usage: "--as-of <date>", help: "use the version of the observations that was known then" },
  delimiter: {
    ...FILES,
    usage: "--delimiter <character>",
    help: 'the character between cells, or "tab"',
    parse: parseDelimiter,
  },
  decimal: { ...FILES, usage: "--decimal <mark>", help: "the decimal mark", choices: [".", ","] },
  date_order: { ...FILES, usage: "--date-order <order>", help: "how to read 03/04/2024", choices: ["dmy", "mdy"] },
  encoding: { ...FILES, usage: "--encoding <name>", help: "the text encoding, such as shift_jis" },
  sheet: { ...FILES, usage: "--sheet <name>", help: "the sheet of an .xlsx file" },
  models: { ...SELECTING, usage: "--model <a,b>", help: "only these models", parse: parseList },
  targets: { ...SELECTING, usage: "--target <a,b>", help: "only these targets", parse: parseList },
  output_types: {
    ...SELECTING,
    usage: "--output-type <a,b>",
    help: `only these of a hub's: ${OUTPUT_NAMES.join(", ")}`,
    parse: parseOutputTypes,
  },
  from: { ...SELECTING, usage: "--from <round>", help: "only this round and later ones" },
  to: { ...SELECTING, usage: "--to <round>", help: "only this round and earlier ones" },
  metrics: {
    ...SCORING,
    usage: "--metrics <a,b>",
    help: "the metrics, such as wis,interval_coverage_95 (default: by type)",
    parse: parseList,
    commands: RANKERS,
  },
  transform: {
    ...SCORING,
    usage: "--transform <scale>",
    help: "also score on this scale; log is log(x + 1)",
    choices: ["log", "sqrt"],
  },
  threads: {
    ...LARGE,
    usage: "--threads <n>",
    help: "how many threads score files (default: one a core)",
    parse: parseCountingNumber,
    slurm: "own",
  },
  cache: { ...LARGE, usage: "--cache <folder>", help: "keep each file's scores here, and rescore only what changed" },
  shard: {
    ...SPLITTING,
    usage: "--shard <i/n>",
    help: "score one of n parts of the hub; summarise merges their --out folders",
    parse: parseShard,
    slurm: "refused",
  },
  slurm: {
    ...SPLITTING,
    usage: "--slurm <n>",
    help: "submit n shards and their merge to Slurm; again, only the unfinished",
    parse: parseCountingNumber,
  },
  sbatch: {
    ...SPLITTING,
    usage: "--sbatch <option>",
    help: "an option for sbatch; repeat it, or put them all after --",
    parse: parseRepeated,
  },
  dry_run: { ...SPLITTING, usage: "--dry-run", help: "with --slurm, print the scripts and submit nothing" },
  by: {
    ...RANKING,
    usage: "--by <a,b>",
    help: "rank within these columns (default: those that name the target); --by model pools them",
    parse: parseList,
  },
  metric: {
    ...RANKING,
    usage: "--metric <name>",
    help: "the metric that ranks (default: wis, crps, brier_score, ...)",
  },
  baseline: { ...RANKING, usage: "--baseline <model>", help: "scale relative skill so that this model has 1" },
  intervals: {
    ...RANKING,
    usage: "--intervals",
    help: "add a 95% interval for each skill, by resampling whole dates",
    commands: ["score", "summarise"],
  },
  time: {
    ...RANKING,
    usage: "--time <column>",
    help: "the dates that are resampled or tested (default: the round, or forecast_date)",
  },
  seed: { ...RANKING, usage: "--seed <n>", help: "the seed of anything random", parse: parseWholeNumber },
  test: {
    ...RANKING,
    usage: "--test <test>",
    help: "the paired test",
    choices: ["wilcoxon", "permutation", "diebold_mariano", "none"],
    usual: "wilcoxon",
    commands: ["compare"],
  },
  horizon: {
    ...RANKING,
    usage: "--horizon <n>",
    help: "diebold_mariano: how many dates ahead forecasts reach (default: 1)",
    parse: parseWholeNumber,
    commands: ["compare"],
  },
  format: {
    ...OUTPUT,
    usage: "--format <format>",
    help: "csv and json have full precision",
    choices: ["table", "csv", "json"],
    usual: "table",
    commands: ["score", "check", "summarise", "compare"],
  },
  strict: { ...OUTPUT, usage: "--strict", help: "exit with 1 if there is any problem" },
  each: {
    ...OUTPUT,
    usage: "--each",
    help: "print a row per forecast, not the leaderboard",
    commands: ["score"],
    slurm: "refused",
  },
  out: {
    ...OUTPUT,
    usage: "--out <path>",
    help: {
      score: "also save each forecast's scores: a .csv, .json, .parquet or .arrow file, or a folder",
      summarise: "also save the merged scores, as score --out does",
      report: "the file to write (default: report.html)",
      example: "write to this file, not to standard output",
    },
    commands: ["score", "summarise", "report", "example"],
    slurm: "own",
  },
  title: { ...OUTPUT, usage: "--title <text>", help: "the report's heading", commands: ["report"] },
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

/** A command's flags, each with the name of its option. */
export function commandFlags(command: CommandName): [keyof Flags, Option][] {
  return NAMES.filter((name) => FLAGS[name].commands.includes(command)).map((name) => {
    const { usage, help, heading, parse, choices, usual } = FLAGS[name];
    const option = new Option(usage, typeof help === "string" ? help : help[command]).helpGroup(heading);
    if (parse) option.argParser(parse as (text: string) => unknown);
    if (choices) option.choices(choices);
    return [name, option.default(usual)];
  });
}
