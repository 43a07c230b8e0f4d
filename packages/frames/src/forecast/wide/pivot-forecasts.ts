import { ForescoreError } from "../../error.js";
import { checkOptions } from "../../options.js";
import { notesOf, type ResultTable, resultTable } from "../../result/result-table.js";
import { keyRoles } from "../../schema/key-roles.js";
import type { Schema } from "../../schema/schema.js";
import { groupedLike, type TableLike, toFrame } from "../../table/frame.js";
import { showList } from "../../wording.js";
import type { ForecastOptions } from "../options.js";
import { membersAdvice } from "./layout.js";
import { WIDE_OPTIONS, type WideOptions, type WideSettings } from "./options.js";
import { pivotWide } from "./pivot.js";

export interface PivotOptions extends WideOptions {
  /** The column of observations, if it has none of the usual names. */
  readonly observed?: string;
}

/** A wide table as a long one that says how it was read; undefined for any other table. */
export function longTableOf(
  data: TableLike,
  options: ForecastOptions & WideSettings,
  forced = false,
): ResultTable | undefined {
  const pivoted = pivotWide(toFrame(data), options, forced);
  if (!pivoted) return undefined;
  const { frame, readAs } = pivoted;
  const { schema: earlier, problems } = notesOf(data);
  // Chronos names each of several forecast variables in `target_name`.
  const roles = keyRoles(frame.names, { targets: ["target_name"] });
  const schema: Schema = { ...earlier, rows: "forecasts", settings: undefined, unit: [], roles, readAs };
  return resultTable(frame, earlier.rows === "forecasts" ? problems() : [], schema);
}

/**
 * Turns a table with a column for each quantile, interval end or ensemble member into one with a row for each. It needs no
 * observations. The result prints what each column was taken for.
 *
 * @returns The keys, `predicted`, and `quantile_level` or `sample_id`. It has `model` and `observed` where the table
 * gives them.
 * @example
 * pivot_forecasts([{ date: "2025-01-04", p10: 3, p50: 5, p90: 9 }]); // three rows, with quantile_level and predicted
 */
export function pivot_forecasts(table: TableLike, options: PivotOptions = {}): ResultTable {
  checkOptions("pivot_forecasts", options, ["observed", ...WIDE_OPTIONS]);
  const long = longTableOf(table, options, true);
  if (long) return groupedLike(long, table);
  const frame = toFrame(table);
  const message = `None of the columns (${showList(frame.names, 20)}) is named as a quantile, an end of an interval or a member. Give each one's level in the option "quantiles".${membersAdvice(frame)}`;
  throw new ForescoreError("not_wide", message, { file: frame.source?.file });
}
