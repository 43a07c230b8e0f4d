// Reads what a hub's validations.yml says of hubValidations' optional checks. No R code is run.

import { type Json, jsonList, jsonNumber, jsonObject } from "../hub/json.js";
import type { Period } from "../table/days.js";

/** The date in `to` is that in `from` plus the period, times the horizon if there is one. */
export interface TimeDifference {
  readonly from: string;
  readonly to: string;
  readonly horizon?: string;
  /** Undefined if it is R code that cannot be read. */
  readonly period: Period | undefined;
}

export interface PopulationLimit {
  /** The rows to check are those with the keys of any of these. */
  readonly targets: readonly Json[];
  readonly file: string;
  readonly population: string;
  readonly location: string;
}

export interface OptionalChecks {
  readonly differences: TimeDifference[];
  readonly populations: PopulationLimit[];
  mostModels?: number;
  /** The names of the checks that need R. */
  readonly skipped: string[];
}

const CALLERS = [
  "validate_model_file",
  "validate_model_data",
  "validate_model_metadata",
  "validate_target_file",
  "validate_target_data",
  "validate_target_dataset",
];

/** Reads calls such as `lubridate::weeks(2)` and `days(x = 7L)`. */
function readPeriod(code: unknown, usualWeeks: number): Period | undefined {
  if (code === undefined) return { count: usualWeeks, unit: "week" };
  const call = /^(?:\w+::)?(day|week|month)s\((?:x=)?(-?\d+)?L?\)$/.exec(String(code).replace(/\s/g, ""));
  return call ? { count: Number(call[2] ?? 1), unit: call[1] as Period["unit"] } : undefined;
}

/** Reads target keys, given as YAML or as R's `list(target = "a")` or a list of such lists. */
function readTargets(given: unknown): Json[] | undefined {
  if (given === undefined || given === null) return [{}];
  if (typeof given !== "string") return jsonList(given).map(jsonObject);
  const quoted = /"[^"]*"|'[^']*'/g;
  const pair = /(\w+)\s*=\s*(c\([#\d,\s]*\)|#\d+)/g;
  const strings: string[] = [];
  const code = given.replace(quoted, (text) => `#${strings.push(text.slice(1, -1)) - 1}`);
  if (!/^(list\(|[\s,)])+$/.test(code.replace(pair, ""))) return undefined;
  const valuesIn = (text: string): string[] => Array.from(text.matchAll(/\d+/g), ([index]) => strings[Number(index)]);
  return code
    .split("list(")
    .map((list) => Array.from(list.matchAll(pair), ([, name, values]) => [name, valuesIn(values)] as const))
    .filter((pairs) => pairs.length > 0)
    .map((pairs) => Object.fromEntries(pairs));
}

/** Adds a check to the others, and says whether it could be read. */
function addCheck(checks: OptionalChecks, fn: unknown, args: Json): boolean {
  const text = (name: string, usual = ""): string => String(args[name] ?? usual);
  if (fn === "opt_check_tbl_horizon_timediff" || fn === "opt_check_tbl_col_timediff") {
    const horizon = fn === "opt_check_tbl_col_timediff" ? undefined : text("horizon_colname", "horizon");
    const period = readPeriod(args.timediff, horizon === undefined ? 2 : 1);
    checks.differences.push({ from: text("t0_colname"), to: text("t1_colname"), horizon, period });
    return period !== undefined;
  }
  if (fn === "opt_check_tbl_counts_lt_popn") {
    const targets = readTargets(args.targets);
    const file = text("popn_file_path", "auxiliary-data/locations.csv");
    const [population, location] = [text("popn_col", "population"), text("location_col", "location")];
    if (targets) checks.populations.push({ targets, file, population, location });
    return targets !== undefined;
  }
  if (fn !== "opt_check_metadata_team_max_model_n") return false;
  checks.mostModels = jsonNumber(args.n_max) ?? Number.parseInt(text("n_max", "2"), 10);
  return !Number.isNaN(checks.mostModels);
}

/** A round's settings are laid over the default ones, key by key. */
function merged(usual: unknown, own: unknown): unknown {
  const isMap = (value: unknown): value is Json => jsonObject(value) === value && !Array.isArray(value);
  if (!isMap(usual) || !isMap(own)) return own === undefined ? usual : own;
  return Object.fromEntries(Object.keys({ ...usual, ...own }).map((key) => [key, merged(usual[key], own[key])]));
}

export function optionalChecks(validations: unknown, round = "default"): OptionalChecks {
  const settings = jsonObject(merged(jsonObject(validations).default, jsonObject(validations)[round] ?? {}));
  const checks: OptionalChecks = { differences: [], populations: [], skipped: [] };
  for (const [name, check] of CALLERS.flatMap((caller) => Object.entries(jsonObject(settings[caller])))) {
    const { fn, args, source } = jsonObject(check);
    if (fn !== undefined && (source !== undefined || !addCheck(checks, fn, jsonObject(args))))
      checks.skipped.push(name);
  }
  return checks;
}
