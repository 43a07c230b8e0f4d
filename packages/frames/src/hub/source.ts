import type { JoinFacts } from "../join/review.js";
import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { KeyLabels, Schema } from "../schema/schema.js";
import type { Findings } from "../select/match-rows.js";
import type { RowFilter } from "../select/row-filter.js";
import type { Frame } from "../table/frame.js";
import type { HubFile } from "./layout.js";
import type { Lookup, Part } from "./parts.js";
import type { SeenNames, Selection } from "./selection.js";

/** What one file holds. */
export interface FileParts {
  readonly parts: Part[];
  readonly problems: Problem[];
  readonly seen: SeenNames;
  /** What the options `where` and `exclude` met, if they are given. */
  findings?: Findings[];
  /** The tables of observations that it was joined to. */
  readonly series: string[];
}

/** What the results of a source's files are merged with. It is plain data, so that a shard can save it. */
export interface SourceFacts {
  /** The paths of all the selected files, in order. */
  readonly paths: readonly string[];
  /** The key columns, in the order that results show them. */
  readonly keys: readonly string[];
  readonly roles: KeyRoles;
  /** The models and targets that rows were selected by. Each must have been seen in some file. */
  readonly asked: Pick<Selection, "models" | "targets">;
  /** The options `where` and `exclude`, which are reviewed once all files have met them, and the keys that the hub knows. */
  readonly filter?: { readonly asked: RowFilter; readonly known: Findings };
  /** The rounds of the hub's config. */
  readonly rounds?: readonly string[];
  readonly labels?: KeyLabels;
  /** The targets that the hub's config lists. */
  readonly listedTargets?: readonly unknown[];
  /** Absent where the forecasts came with their observations, or were joined as one table. */
  readonly join?: JoinFacts;
  /** The schema of a plain table, which knows more than its keys and their roles. */
  readonly schema?: Schema;
  /** The baselines and ensembles that the run added, as the user is told of them. */
  readonly addedModels?: string;
  /** Problems with the files' names. */
  readonly problems: readonly Problem[];
}

export interface PastObservations {
  /** The forecasts' keys, `observed`, and any versions as `as_of`. */
  readonly table: Frame;
  /** The files that they come from, as the user is told of them. */
  readonly shown?: string;
  /** All of a table's forecasts, selected or not. They settle what a forecast with no round knew. */
  readonly forecasts?: Frame;
}

/** Forecasts to be read a file at a time: a hub, or a plain table, which is one file of one part. */
export interface ForecastSource {
  readonly files: readonly HubFile[];
  read(file: HubFile, options?: ReadingOptions): Promise<FileParts>;
  /** All that has been observed of the series that some files were joined to, for a baseline. */
  past(series: readonly string[]): Promise<PastObservations>;
  /** What merging needs, given the series of observations that the files were joined to. */
  facts(series: Iterable<string>): Promise<SourceFacts>;
}

/** Called for each set of forecasts whose observations are looked up. */
export type OnLookup = (lookup: Lookup, series: string) => void;

export interface ReadingOptions {
  /** Whether to join the observations; by default true. */
  readonly observed?: boolean;
  /** Whether the parts are needed only until the next file is read, so that their memory can serve again. */
  readonly reuseMemory?: boolean;
  readonly onLookup?: OnLookup;
}
