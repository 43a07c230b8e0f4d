import { ForescoreError } from "../error.js";
import { invalidOption } from "../options.js";
import { keyRoles, MODEL_COLUMNS, TARGET_COLUMNS } from "../schema/key-roles.js";
import type { Frame } from "../table/frame.js";
import { withTimesBeside } from "../table/local-days.js";
import { matchNames } from "../table/names.js";
import { show } from "../wording.js";
import { withFractionLevels } from "./percent-levels.js";

/** The columns that mean something to forescore, each with the older name that it also answers to. */
const OLDER_NAMES = {
  observed: "true_value",
  predicted: "prediction",
  quantile_level: "quantile",
  sample_id: "sample",
  predicted_label: undefined,
  threshold: undefined,
  parameter: undefined,
  component: undefined,
} as const;

export type Role = keyof typeof OLDER_NAMES;

/** For each role, the column that plays it, where that is not the column of the role's own name. */
export type RoleOptions = {
  /** The column of observations; by default `observed` or `true_value`. */
  readonly observed?: string;
  /** The column of predicted values; by default `predicted` or `prediction`. */
  readonly predicted?: string;
  /** Quantile: the column of levels; by default `quantile_level` or `quantile`. */
  readonly quantile_level?: string;
  /** Sample: the column that names each draw; by default `sample_id` or `sample`. */
  readonly sample_id?: string;
  /** Nominal and ordinal: the column of labels, if it has another name. */
  readonly predicted_label?: string;
  /** Cdf: the column of thresholds, if it has another name. */
  readonly threshold?: string;
  /** Distribution: the column of the parameters' names, if it has another name. */
  readonly parameter?: string;
  /** Distribution: the column of a mixture's components, if it has another name. */
  readonly component?: string;
};

export const ROLE_NAMES = Object.entries(OLDER_NAMES)
  .flat()
  .filter((name) => name !== undefined);

export const ROLES = Object.keys(OLDER_NAMES) as Role[];

/** Names that results use for columns of their own, and that a key column therefore cannot have. */
export const RESULT_COLUMNS: readonly string[] = ["count", "imputed", "problem", "message"];

/** Respells the columns that are sought, where they differ only in case or spacing. */
function withKnownNames(given: Frame, options: RoleOptions): Frame {
  const sources = ROLES.flatMap((role) => (typeof options[role] === "string" ? [options[role]] : []));
  const open = ROLES.filter((role) => options[role] === undefined);
  const frame = matchNames(given, [...new Set([...MODEL_COLUMNS, ...TARGET_COLUMNS, ...open, ...sources])]);
  const older = open.flatMap((role) => (frame.has(role) ? [] : (OLDER_NAMES[role] ?? [])));
  return matchNames(frame, [...older, ...sources]);
}

/** Gives each role's column the role's name, whatever its case and spacing, and makes percent levels fractions. */
export function nameRoles(given: Frame, options: RoleOptions): Frame {
  const frame = withKnownNames(given, options);
  const renamed = new Map<string, Role>();
  for (const role of ROLES) {
    const source = options[role];
    if (source === undefined) continue;
    if (typeof source !== "string") {
      const other = role === "threshold" ? ', or give values in the option "thresholds"' : "";
      throw invalidOption(role, source, `the name of a column${other}`);
    }
    frame.column(source, `Correct the option "${role}".`);
    const other = renamed.get(source);
    if (other) throw invalidOption(role, source, `another column: this one is already "${other}"`);
    renamed.set(source, role);
  }
  for (const [source, role] of renamed) {
    if (!frame.has(role) || renamed.has(role)) continue;
    throw new ForescoreError(
      "name_clash",
      `The option "${role}" names the column ${show(source)}, but another column is already called "${role}". ` +
        "Drop or rename that column first.",
    );
  }
  for (const role of ROLES) {
    const older = OLDER_NAMES[role];
    if (older && !options[role] && !frame.has(role) && frame.has(older) && !renamed.has(older))
      renamed.set(older, role);
  }
  const { round, targetDate = "timestamp" } = keyRoles(frame.names);
  return withFractionLevels(withTimesBeside(frame, round, targetDate).rename(renamed));
}
