import { type ForecastTypeName, OUTPUT_NAMES, type OutputName } from "@forescore/frames/forecasts";
import { InvalidArgumentError, Option } from "commander";
import type { PairwiseOptions } from "../compare/pairwise.js";
import type { Shard } from "../node/shard-plan.js";

/** The parsed flags of any command. */
export interface Flags {
  readonly type?: ForecastTypeName;
  readonly unit?: string[];
  readonly levels?: string[];
  readonly jointAcross?: string[];
  readonly event?: string;
  readonly family?: string;
  readonly parameters?: Record<string, string>;
  readonly observed?: string;
  readonly predicted?: string;
  readonly truth?: string;
  readonly asOf?: string;
  readonly delimiter?: string;
  readonly decimal?: "." | ",";
  readonly dateOrder?: "dmy" | "mdy";
  readonly encoding?: string;
  readonly sheet?: string;
  readonly outputType?: OutputName[];
  readonly from?: string;
  readonly to?: string;
  readonly model?: string[];
  readonly target?: string[];
  readonly metrics?: string[];
  readonly transform?: "log" | "sqrt";
  readonly threads?: number;
  readonly cache?: string;
  readonly shard?: Shard;
  readonly slurm?: number;
  readonly sbatch?: string[];
  readonly dryRun?: boolean;
  readonly by?: string[];
  readonly metric?: string;
  readonly baseline?: string;
  readonly test?: PairwiseOptions["test"];
  readonly seed?: number;
  readonly intervals?: boolean;
  readonly time?: string;
  readonly horizon?: number;
  readonly each?: boolean;
  readonly format: "table" | "csv" | "json";
  readonly out?: string;
  readonly title?: string;
  readonly strict?: boolean;
  /** No flag: set by commands that need tallies of coverage beside the scores. */
  readonly coverage?: boolean;
  /** No flag: set by commands that need no metric but the one that ranks. */
  readonly rankingMetricOnly?: boolean;
}

/** A key of `Flags` as it is typed, such as `--as-of`. */
export function flagName(key: keyof Flags): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Names separated by commas. A repeated flag adds to the list. */
function list(text: string, earlier: string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Give names separated by commas, such as a,b.");
  return [...earlier, ...names];
}

/** Pairs such as `mean=mu`; a name alone is paired with itself. */
function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const entries = list(text).map((pair) => pair.split("="));
  return { ...earlier, ...Object.fromEntries(entries.map(([name, ...column]) => [name, column.join("=") || name])) };
}

function outputTypes(text: string, earlier?: string[]): string[] {
  const names = list(text, earlier);
  if (names.every((name) => OUTPUT_NAMES.includes(name as OutputName))) return names;
  throw new InvalidArgumentError(`Choose from ${OUTPUT_NAMES.join(", ")}.`);
}

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

function countingNumber(text: string): number {
  if (wholeNumber(text) < 1) throw new InvalidArgumentError("Give a number of 1 or more.");
  return Number(text);
}

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give I/N, with I from 1 to N, such as 2/8.");
}

function under(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

// A record and not a list, so that the compiler notices a new type. Loading the types themselves would slow --help.
const TYPES: Record<ForecastTypeName, true> = {
  point: true,
  binary: true,
  quantile: true,
  sample: true,
  nominal: true,
  ordinal: true,
  cdf: true,
  distribution: true,
  multivariate_sample: true,
  multivariate_point: true,
};

export function readingFlags(): Option[] {
  return under("Reading forecasts:", [
    new Option("--type <type>", "the forecast type, if not that of the columns").choices(Object.keys(TYPES)),
    new Option("--unit <a,b>", "the columns that identify a forecast (default: all with no role)").argParser(list),
    new Option("--observed <column>", 'the column of observations, if not "observed"'),
    new Option("--predicted <column>", 'the column of predictions, if not "predicted"'),
    new Option("--levels <a,b,c>", "ordinal labels, lowest first").argParser(list),
    new Option("--event <label>", "the binary outcome whose probability is predicted"),
    new Option("--family <name>", "the family of distributions, or the column that names it"),
    new Option("--parameters <a=b,c>", "each parameter's column, such as mean=mu,sd").argParser(pairs),
    new Option("--joint-across <a,b>", "score jointly across these columns").argParser(list),
    new Option("--truth <file>", "a file of observations to join by the shared columns"),
    new Option("--as-of <date>", "use the version of the observations that was known then"),
  ]);
}

export function fileFlags(): Option[] {
  return under("Files that leave it open:", [
    new Option("--delimiter <character>", 'the character between cells, or "tab"'),
    new Option("--decimal <mark>", "the decimal mark").choices([".", ","]),
    new Option("--date-order <order>", "how to read 03/04/2024").choices(["dmy", "mdy"]),
    new Option("--encoding <name>", "the text encoding, such as shift_jis"),
    new Option("--sheet <name>", "the sheet of an .xlsx file"),
  ]);
}

export function selectingFlags(): Option[] {
  return under("Selecting:", [
    new Option("--model <a,b>", "only these models").argParser(list),
    new Option("--target <a,b>", "only these targets").argParser(list),
    new Option("--output-type <a,b>", `only these of a hub's: ${OUTPUT_NAMES.join(", ")}`).argParser(outputTypes),
    new Option("--from <round>", "only this round and later ones"),
    new Option("--to <round>", "only this round and earlier ones"),
  ]);
}

export function metricsFlag(): Option[] {
  return under("Scoring:", [
    new Option("--metrics <a,b>", "the metrics, such as wis,interval_coverage_95 (default: by type)").argParser(list),
  ]);
}

export function transformFlag(): Option[] {
  return under("Scoring:", [
    new Option("--transform <scale>", "also score on this scale; log is log(x + 1)").choices(["log", "sqrt"]),
  ]);
}

export function hubFlags(): Option[] {
  return under("Large hubs:", [
    new Option("--threads <n>", "how many threads score files (default: one a core)").argParser(countingNumber),
    new Option("--cache <folder>", "keep each file's scores here, and rescore only what changed"),
  ]);
}

export function splittingFlags(): Option[] {
  const repeated = (option: string, earlier: string[] = []): string[] => [...earlier, option];
  return under("Large hubs:", [
    new Option("--shard <i/n>", "score one of n parts of the hub; summarise merges their --out folders").argParser(
      shard,
    ),
    new Option("--slurm <n>", "submit n shards and their merge to Slurm; again, only the unfinished").argParser(
      countingNumber,
    ),
    new Option("--sbatch <option>", "an option for sbatch; repeat it, or put them all after --").argParser(repeated),
    new Option("--dry-run", "with --slurm, print the scripts and submit nothing"),
  ]);
}

export function mergingFlag(): Option[] {
  return under("Output:", [new Option("--out <path>", "also save the merged scores, as score --out does")]);
}

export function rankingFlags(): Option[] {
  const by = "rank within these columns (default: target, target_type or variable); --by model pools them";
  return under("Ranking:", [
    new Option("--by <a,b>", by).argParser(list),
    new Option("--metric <name>", "the metric that ranks (default: wis, crps, brier_score, ...)"),
    new Option("--baseline <model>", "scale relative skill so that this model has 1"),
  ]);
}

export function testFlags(): Option[] {
  return under("Ranking:", [
    new Option("--test <test>", "the paired test")
      .choices(["wilcoxon", "permutation", "diebold_mariano", "none"])
      .default("wilcoxon"),
    new Option("--horizon <n>", "diebold_mariano: how many dates ahead forecasts reach (default: 1)").argParser(
      wholeNumber,
    ),
  ]);
}

export function intervalsFlag(): Option[] {
  return under("Ranking:", [new Option("--intervals", "add a 95% interval for each skill, by resampling whole dates")]);
}

export function timeFlags(): Option[] {
  return under("Ranking:", [
    new Option("--time <column>", "the dates that are resampled or tested (default: the round, or forecast_date)"),
    new Option("--seed <n>", "the seed of anything random").argParser(wholeNumber),
  ]);
}

export function formatFlag(): Option[] {
  return under("Output:", [
    new Option("--format <format>", "csv and json have full precision")
      .choices(["table", "csv", "json"])
      .default("table"),
  ]);
}

export function strictFlag(): Option[] {
  return under("Output:", [new Option("--strict", "exit with 1 if there is any problem")]);
}

export function savingFlags(): Option[] {
  return under("Output:", [
    new Option("--each", "print a row per forecast, not the leaderboard"),
    new Option("--out <path>", "also save each forecast's scores: a .csv, .json, .parquet or .arrow file, or a folder"),
  ]);
}

export function reportFlags(): Option[] {
  return under("Output:", [
    new Option("--out <file>", "the file to write (default: report.html)"),
    new Option("--title <text>", "the report's heading"),
  ]);
}
