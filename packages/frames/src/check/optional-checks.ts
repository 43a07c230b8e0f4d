// Reads what a hub's validations.yml says of hubValidations' optional checks. No R code is run.

import { type Json, jsonNumber, jsonObject } from "../hub/json.js";
import type { Problem } from "../result/problems.js";
import type { Period } from "../table/days.js";
import { show, showList } from "../wording.js";
import { VALIDATIONS_FILE } from "./hub-rules.js";
import {
  type CheckedTasks,
  columnFaults,
  type SettingFault,
  targetFaults,
  unknownSettings,
} from "./optional-settings.js";
import { isCall, readPeriod, readTargets } from "./r-code.js";
import { roundsOf, type TaskGroup } from "./task-groups.js";
import type { YamlFile } from "./yaml.js";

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
  /** The settings that cannot be right. Their checks are left out. */
  readonly faults: Problem[];
}

const MODEL_CALLERS = ["validate_model_file", "validate_model_data", "validate_model_metadata"];
const CALLERS = [...MODEL_CALLERS, "validate_target_file", "validate_target_data", "validate_target_dataset"];

/** One entry of the file. It has no `rule` if it needs R. */
interface ReadCheck {
  readonly rule?: { readonly difference?: TimeDifference; readonly limit?: PopulationLimit; readonly most?: number };
  readonly faults: readonly SettingFault[];
}

const NO_FUNCTION: ReadCheck = {
  faults: [{ setting: "fn", message: '"fn" is not given. Name the function that it runs, indented under the check.' }],
};

function readDifference(args: Json, hasHorizon: boolean, tasks: CheckedTasks): ReadCheck {
  const [from, to] = [String(args.t0_colname ?? ""), String(args.t1_colname ?? "")];
  const horizon = hasHorizon ? String(args.horizon_colname ?? "horizon") : undefined;
  if ([from, to, horizon].some(isCall)) return { faults: [] };
  const faults = [
    ...unknownSettings(args, ["t0_colname", "t1_colname", ...(hasHorizon ? ["horizon_colname"] : []), "timediff"]),
    ...columnFaults("t0_colname", from, tasks, "Date"),
    ...columnFaults("t1_colname", to, tasks, "Date"),
    ...(horizon === undefined ? [] : columnFaults("horizon_colname", horizon, tasks, "integer")),
  ];
  return { rule: { difference: { from, to, horizon, period: readPeriod(args.timediff, hasHorizon ? 1 : 2) } }, faults };
}

function readLimit(args: Json, tasks: CheckedTasks): ReadCheck {
  const targets = readTargets(args.targets);
  const file = String(args.popn_file_path ?? "auxiliary-data/locations.csv");
  const [population, location] = [String(args.popn_col ?? "population"), String(args.location_col ?? "location")];
  if (!targets || [file, population, location].some(isCall)) return { faults: [] };
  const faults = [
    ...unknownSettings(args, ["targets", "popn_file_path", "popn_col", "location_col"]),
    ...columnFaults("location_col", location, tasks),
    ...targetFaults(targets, tasks),
  ];
  return { rule: { limit: { targets, file, population, location } }, faults };
}

function readCheck(fn: unknown, args: Json, tasks: CheckedTasks): ReadCheck {
  if (fn === "opt_check_tbl_horizon_timediff") return readDifference(args, true, tasks);
  if (fn === "opt_check_tbl_col_timediff") return readDifference(args, false, tasks);
  if (fn === "opt_check_tbl_counts_lt_popn") return readLimit(args, tasks);
  if (fn !== "opt_check_metadata_team_max_model_n") return { faults: [] };
  const most = jsonNumber(args.n_max) ?? Number.parseInt(String(args.n_max ?? 2), 10);
  return { rule: Number.isNaN(most) ? undefined : { most }, faults: unknownSettings(args, ["n_max"]) };
}

/** A round's settings are laid over the default ones, key by key. */
function merged(usual: unknown, own: unknown): unknown {
  const isMap = (value: unknown): value is Json => jsonObject(value) === value && !Array.isArray(value);
  if (!isMap(usual) || !isMap(own)) return own === undefined ? usual : own;
  return Object.fromEntries(Object.keys({ ...usual, ...own }).map((key) => [key, merged(usual[key], own[key])]));
}

export function optionalChecks(validations: YamlFile | undefined, round: string, tasks: CheckedTasks): OptionalChecks {
  const file = jsonObject(validations?.value);
  const settings = jsonObject(merged(file.default, file[round] ?? {}));
  const checks: OptionalChecks = { differences: [], populations: [], skipped: [], faults: [] };
  for (const caller of CALLERS) {
    for (const [name, check] of Object.entries(jsonObject(settings[caller]))) {
      // A round turns a check off by giving it no value.
      if (check === null) continue;
      const { fn, args, source } = jsonObject(check);
      const isOurs = source === undefined && MODEL_CALLERS.includes(caller);
      const { rule, faults } = fn === undefined ? NO_FUNCTION : readCheck(isOurs && fn, jsonObject(args), tasks);
      const section = name in jsonObject(jsonObject(file[round])[caller]) ? round : "default";
      for (const { setting, message } of faults) {
        const line = validations?.lineOf([section, caller, name, "args", setting]);
        const problem = { code: "invalid_config", message: `In the check ${show(name)}, ${message}` };
        checks.faults.push({ ...problem, file: VALIDATIONS_FILE, line });
      }
      if (faults.length > 0) continue;
      const { difference, limit, most } = rule ?? {};
      if (!rule || (difference && !difference.period)) checks.skipped.push(name);
      if (difference) checks.differences.push(difference);
      if (limit) checks.populations.push(limit);
      checks.mostModels = most ?? checks.mostModels;
    }
  }
  return checks;
}

/** Warnings of the headings that no file would ever be checked under. R passes over them in silence. */
export function unusedHeadings(validations: YamlFile | undefined, groups: readonly TaskGroup[]): string[] {
  const warning = (path: readonly string[], fault: string): string =>
    `${VALIDATIONS_FILE}, line ${validations?.lineOf(path)}: ${show(path.at(-1))} is ${fault}, so the checks under it are not run.`;
  return Object.entries(jsonObject(validations?.value)).flatMap(([round, callers]) =>
    round === "default" || groups.some((group) => roundsOf(group).has(round))
      ? Object.keys(jsonObject(callers))
          .filter((caller) => !CALLERS.includes(caller))
          .map((caller) => warning([round, caller], `none of ${showList(CALLERS)}`))
      : [warning([round], 'neither "default" nor a round of the hub')],
  );
}
