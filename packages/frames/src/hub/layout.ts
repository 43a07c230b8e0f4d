import type { ObservationOptions } from "../join/observations.js";
import type { Pairing } from "../join/pairing.js";
import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { LabelOrder } from "../schema/settings.js";
import type { Frame } from "../table/frame.js";
import type { Task } from "./tasks.js";

/** A file of forecasts in a hub. */
export interface HubFile {
  /** As messages name it: from the hub's folder, with forward slashes. */
  readonly path: string;
  /** What its folder or its name says. */
  readonly model: string;
  readonly round: string | undefined;
}

/** Rows in hubverse's long form, with `model_id`, whose observations come from one table. */
export interface LongRows {
  readonly frame: Frame;
  /** Which table of observations they are joined to, in a hub that has several. */
  readonly series: string;
}

/** How a target's forecasts are to be read. */
export interface TargetRules {
  readonly pmf: readonly LabelOrder[];
  readonly cdf: readonly LabelOrder[];
  readonly joint: readonly { readonly when: LabelOrder["when"]; readonly across: readonly string[] }[];
  /** Ordinal targets whose labels have no order. */
  readonly unordered: readonly Pick<LabelOrder, "when">[];
  /** Targets that are shares of a whole. */
  readonly shares: readonly Pick<LabelOrder, "when">[];
  /** The hub's tasks, this round's first. */
  readonly tasks: readonly Task[];
}

/** What a user can say of how a hub's forecasts meet their observations, where its config leaves that open. */
export interface MatchingOptions {
  /** Days to add to a target date that follows from the round and the horizon. */
  readonly date_offset?: number;
  /** What an observation covers, if that is in doubt: one `"day"`, so that days are summed, or the target's `"week"` or `"month"`. */
  readonly truth_period?: "day" | "week" | "month";
  /** The task id across which the shares of a compositional target sum to 1. */
  readonly share_across?: string;
}

export const MATCHING_OPTIONS = ["date_offset", "truth_period", "share_across"] as const;

/** How a layout's forecasts meet their observations. */
export interface Matching
  extends Pick<ObservationOptions, "targets" | "totals" | "ranges" | "pairsLoneDate" | "knowsPeriods"> {
  /** Those of the options that apply. */
  readonly options?: readonly (keyof MatchingOptions)[];
  /** The keys that these observations are to be joined by, if not all of the layout's. */
  keysFor?(tables: readonly Frame[]): readonly string[];
  /** Turns paired observations into those of a series of targets. */
  adapt?(pairing: Pairing, series: string, options: MatchingOptions & Pick<ObservationOptions, "as_of">): Pairing;
  /** Gives the function that adds to a file's rows the keys that they leave out, and that these observations need. */
  completer?(pairing: Pairing, options: MatchingOptions): Completer;
}

export type Completer = (rows: Frame, rules: TargetRules, problems: Problem[]) => Frame;

/** One way of laying out forecasts in files: hubverse, the legacy COVID hubs, or EFI. */
export interface Layout {
  /** What `toLong` takes from the config, for the cache to compare. It leaves out the lists of allowed values, which grow each round. */
  readonly signature?: unknown;
  /** The columns to read as text. */
  readonly textColumns: readonly string[];
  /** The key columns, in order, that results may have. */
  readonly keys: readonly string[];
  readonly roles: KeyRoles;
  readonly matching: Matching;
  /** Brings a file's table to the long form, and adds to `problems` the rows that it cannot. */
  toLong(table: Frame, file: HubFile, problems: Problem[]): LongRows[];
  rules(file?: HubFile): TargetRules;
}

export const NO_RULES: TargetRules = { pmf: [], cdf: [], joint: [], unordered: [], shares: [], tasks: [] };
