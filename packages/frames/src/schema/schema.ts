import type { Frame } from "../table/frame.js";
import { keyText } from "../table/keys.js";
import { type KeyRoles, keyRoles } from "./key-roles.js";
import type { Label, Settings } from "./settings.js";

/** The column that tells transformed forecasts from those on the data's own scale, and its value for the latter. */
export const SCALE = "scale";
export const NATURAL = "natural";

/** The column that says on which thresholds or dimensions a forecast was scored. Only scores that agree in it are paired. */
export const SCORED_ON = "scored_on";

/** For each of some columns, the names by which readers know its keys. */
export type KeyLabels = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** How a column of relative skill was made. */
export interface SkillOrigin {
  /** The column of the score that was compared. */
  readonly metric: string;
  readonly scaled: boolean;
  /** The column of the models and those of the groups. Unknown for a table that came with no schema. */
  readonly compare?: string;
  readonly by?: readonly string[];
  readonly baseline?: Label;
  readonly weighted?: boolean;
  /** Whether the rows that it was found from have changed since. */
  readonly stale?: boolean;
}

/** How a column of ranks was made. A table that came with no schema does not tell all of it. */
export interface RankOrigin {
  /** The column of the score that was ranked. */
  readonly metric?: string;
  /** The column of the models, and those that name a case. */
  readonly compare?: string;
  readonly by?: readonly string[];
  /** Whether the models of a case, or their scores, have changed since. */
  readonly stale?: boolean;
}

/** A column of scores. */
export interface MetricColumn {
  readonly name: string;
  /** The name under which it was scored, which a rename of the column leaves as it is. */
  readonly measure: string;
  /**
   * Which values are best: the lowest, the highest, or those nearest to a number, as for coverage. A skill is `mixed` where
   * only some groups have negative scores.
   */
  readonly best: "lowest" | "highest" | "mixed" | number;
  /** Whether it is in the unit of the data or in its square. Absent if it is in neither, or that is not known. */
  readonly unit?: "data" | "squared";
  /** For a threshold-weighted score, the outcomes that it covers, such as "100 to Infinity". */
  readonly thresholds?: string;
  readonly skill?: SkillOrigin;
  readonly rank?: RankOrigin;
  /** Whether it ranks models unless another is named, as the squared error does for forecasts of a mean. */
  readonly ranks?: boolean;
}

/**
 * What a table's columns mean. It is settled once, when a table is understood, and then travels with the table through verbs
 * and into saved files. It may name columns that the table has dropped since.
 */
export interface Schema {
  /** What a row is: part of a forecast, the scores of one forecast, a summary of several, or another result. */
  readonly rows: "forecasts" | "scores" | "summaries" | "results";
  readonly settings?: Settings;
  /** Whether point forecasts were declared to be means. */
  readonly ofMeans?: boolean;
  /** The columns that identified a forecast or a group when it was settled. */
  readonly unit: readonly string[];
  readonly roles: KeyRoles;
  readonly metrics: readonly MetricColumn[];
  /** Columns that the table leaves out because all its rows have one value there, such as its only scale. */
  readonly implied?: Readonly<Record<string, string>>;
  /** Whether the column of scales was dropped while it had several, so that their rows can no longer be told apart. */
  readonly mixedScales?: boolean;
  /** The formula of each transformed scale, such as `log(x + 1)`. */
  readonly formulas?: Readonly<Record<string, string>>;
  /** An example of two models that were scored against different observations of one case, as a message shows it. */
  readonly differentObservations?: string;
  /** The column of the weights with which scores are summarised and compared. */
  readonly weights?: string;
  /** The rounds of the hub's config, among which the last few are counted. */
  readonly rounds?: readonly string[];
  /** What the hub calls the keys of some columns, such as its places and its targets. */
  readonly labels?: KeyLabels;
  /** The sets of quantile levels that were scored, each as text. */
  readonly levelSets?: readonly string[];
  /** What the columns of a wide table were taken for, in lines that are shown to the user. */
  readonly readAs?: string;
  /** Which values and series of a history the errors were scaled by, likewise. */
  readonly scaledBy?: string;
  /** The baselines and ensembles that were added to the models, likewise. */
  readonly addedModels?: string;
  /** The columns by which the observations were joined, as they are shown to the user. */
  readonly joinedBy?: string;
  /** The files and the versions of the observations, likewise. */
  readonly observedFrom?: string;
  /** The sum and the number of the observations of each target and date. They show whether two runs had the same version of them. */
  readonly observedSums?: Readonly<Record<string, readonly [sum: number, count: number]>>;
}

/** The schema of a result that is not forecasts or scores, with the key columns `unit`. */
export function resultSchema(unit: readonly string[] = [], roles?: KeyRoles): Schema {
  return { rows: "results", unit, roles: keyRoles(unit, roles), metrics: [] };
}

export function metricNames({ metrics }: Pick<Schema, "metrics">): string[] {
  return metrics.map(({ name }) => name);
}

/** The column of a summary that says how many scores a metric's mean holds. */
export function countColumn(metric: string): string {
  return `count_${metric}`;
}

/** Whether a column is one that forescore adds to scores, and that is neither a key nor a metric. */
export function isBookkeeping(name: string, columns: readonly string[]): boolean {
  return (
    ["count", "imputed", "observed", SCORED_ON].includes(name) || columns.some((other) => name === countColumn(other))
  );
}

/** An object whose keys are column names, with each name changed. */
export function renameKeys<T>(keys: Readonly<Record<string, T>>, rename: (name: string) => string): Record<string, T> {
  return Object.fromEntries(Object.entries(keys).map(([name, value]) => [rename(name), value]));
}

/** The schema of a table whose columns were renamed. */
export function renameSchema(schema: Schema, rename: (name: string) => string): Schema {
  const { settings, unit, roles, metrics } = schema;
  const optional = (name: string | undefined): string | undefined => name && rename(name);
  const scale = rename(roles.scale ?? SCALE);
  return {
    ...schema,
    settings: settings && {
      ...settings,
      joint_across: settings.joint_across?.map(rename),
      orders: settings.orders?.map(({ when, levels }) => ({ when: renameKeys(when, rename), levels })),
    },
    unit: [...new Set(unit.map(rename))],
    weights: optional(schema.weights),
    roles: {
      model: optional(roles.model),
      targets: roles.targets.map(rename),
      round: optional(roles.round),
      targetDate: optional(roles.targetDate),
      scale: scale === SCALE ? undefined : scale,
    },
    metrics: metrics.map(({ skill, rank, ...metric }) => ({
      ...metric,
      name: rename(metric.name),
      skill: skill && {
        ...skill,
        metric: rename(skill.metric),
        compare: optional(skill.compare),
        by: skill.by?.map(rename),
      },
      rank: rank && {
        ...rank,
        metric: optional(rank.metric),
        compare: optional(rank.compare),
        by: rank.by?.map(rename),
      },
    })),
  };
}

/** What a schema says of how the forecasts were read, and of the observations that were joined. */
export type JoinNotes = Pick<
  Schema,
  "readAs" | "scaledBy" | "addedModels" | "joinedBy" | "observedFrom" | "observedSums"
>;

/** The lines that tell the user how a wide table was read, where the observations came from, and how they were joined. */
export function showJoin({ readAs, scaledBy, addedModels, observedFrom, joinedBy }: JoinNotes): string {
  const from = observedFrom === undefined ? "" : `Observations from: ${observedFrom}\n`;
  const join = joinedBy === undefined ? "" : `${from}Observations joined by: ${joinedBy}\n`;
  return (
    (readAs === undefined ? "" : `Columns read:\n${readAs.replace(/^/gm, "  ")}\n`) +
    join +
    (scaledBy === undefined ? "" : `History: ${scaledBy}\n`) +
    (addedModels === undefined ? "" : `Models added: ${addedModels}\n`)
  );
}

/** The columns by which `observedSums` are kept. */
export function sumColumns({ targets, targetDate }: KeyRoles): string[] {
  return [targets[0] ?? "", targetDate ?? ""];
}

/** A row's key in `observedSums`. A column that the table lacks counts as missing. */
export function sumKey(frame: Frame, roles: KeyRoles, row: number): string {
  return JSON.stringify(sumColumns(roles).map((name) => keyText(frame.columns.get(name)?.at(row))));
}
