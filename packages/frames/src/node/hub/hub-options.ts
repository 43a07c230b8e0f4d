import type { CsvOptions } from "../../formats/csv/options.js";
import type { LooseOptions } from "../../hub/hubverse.js";
import { MATCHING_OPTIONS, type MatchingOptions } from "../../hub/layout.js";
import type { SelectionOptions } from "../../hub/selection.js";
import type { JoinColumns } from "../../join/pairing.js";
import type { ObservedColumns } from "../../join/target-columns.js";
import { type RowFilter, readRowFilter } from "../../select/row-filter.js";
import type { TableLike } from "../../table/frame.js";
import { type ReadFrameOptions, readFrame } from "../read-table.js";
import type { Truth } from "./dataset.js";

export interface HubOptions
  extends SelectionOptions,
    MatchingOptions,
    Pick<CsvOptions, "delimiter" | "decimal" | "date_order" | "encoding"> {
  /** Observations to use in place of the hub's own: a file, a partitioned folder or a table, or a list of those. */
  readonly truth?: Truth;
  /** The sheet that holds them, in an .xlsx file. */
  readonly truth_sheet?: string;
  /** Use the version of the time series that was known on this date. */
  readonly as_of?: string | Date | number;
  /** The columns to join the observations by, as the option `by` of `join_observations` takes them. */
  readonly join?: JoinColumns;
  /** The target that the observations are of, if they have no column that says so. */
  readonly truth_target?: string;
  /** Other keys that all the observations have, though they have no column for them, such as `{ age_group: "all" }`. */
  readonly truth_keys?: Readonly<Record<string, unknown>>;
  /** The column that holds the observations, if it has none of the usual names; or the column of each target. */
  readonly observed?: ObservedColumns;
}

/** With what only the command line offers, for files that have no config. */
export interface HubSettings extends HubOptions, LooseOptions {}

export const HUB_OPTIONS = [
  "models",
  "targets",
  "output_types",
  "from",
  "to",
  "where",
  "exclude",
  "last",
  "truth",
  "as_of",
  "join",
  "truth_target",
  "truth_keys",
  "truth_sheet",
  "observed",
  ...MATCHING_OPTIONS,
  "delimiter",
  "decimal",
  "date_order",
  "encoding",
] as const;

export function readOptions(
  { delimiter, decimal, date_order, encoding }: HubOptions,
  text_columns?: readonly string[],
): ReadFrameOptions {
  return { delimiter, decimal, date_order, encoding, text_columns, offered: {} };
}

/** The options `where`, `exclude` and `last`, with any files of exclusions read. */
export async function loadRowFilter(options: HubOptions): Promise<RowFilter> {
  const { where, exclude, last } = options;
  const paths = [exclude ?? []].flat();
  if (paths.length === 0 || !paths.every((path) => typeof path === "string"))
    return readRowFilter({ where, exclude: exclude as TableLike | undefined, last });
  // A missing cell matches anything, so a place that is written NA must be Namibia.
  const reading = {
    ...readOptions(options, ["location", "country", "country_code", "geo_value", "iso2"]),
    keepsNA: true,
  };
  const tables = await Promise.all(paths.map((path) => readFrame(path, reading)));
  const exclusions = tables.flatMap((table) => readRowFilter({ exclude: table.toTable() }).exclusions);
  return { ...readRowFilter({ where, last }), exclusions };
}
