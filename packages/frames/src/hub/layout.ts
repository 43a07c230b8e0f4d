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
  /** The hub's tasks, this round's first. */
  readonly tasks: readonly Task[];
}

/** One way of laying out forecasts in files: hubverse, the legacy COVID hubs, or EFI. */
export interface Layout {
  /** What `toLong` takes from the config, for the cache to compare. It leaves out the lists of allowed values, which grow each round. */
  readonly signature?: unknown;
  /** The columns to read as text. */
  readonly textColumns: readonly string[];
  /** The key columns, in order, that results may have. */
  readonly keys: readonly string[];
  readonly roles: KeyRoles;
  /** Brings a file's table to the long form, and adds to `problems` the rows that it cannot. */
  toLong(table: Frame, file: HubFile, problems: Problem[]): LongRows[];
  rules(file?: HubFile): TargetRules;
}

export const NO_RULES: TargetRules = { pmf: [], cdf: [], joint: [], tasks: [] };
