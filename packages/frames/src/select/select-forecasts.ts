import { BitSet, type ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { checkOptions, choice } from "../options.js";
import { PlainTable, plainTable } from "../result/plain-table.js";
import { type ProblemOptions, reportProblems } from "../result/problems.js";
import { schemaOf } from "../result/result-table.js";
import { keyRoles } from "../schema/key-roles.js";
import { isTable, type TableLike, toFrame } from "../table/frame.js";
import { ROW_FILTER_OPTIONS, type RowFilterOptions, readRowFilter } from "./row-filter.js";
import { selectFrameRows } from "./select-frame.js";

export interface SelectOptions extends RowFilterOptions, ProblemOptions {}

/** The table with only these of its visible rows. As after `filter`, it shares its columns and keeps its groups and order. */
function withRows(given: ColumnTable, rows: Int32Array): ColumnTable {
  const table =
    given instanceof PlainTable
      ? given
      : new PlainTable(
          given.data(),
          given.columnNames(),
          given.mask(),
          given.groups(),
          given.comparator(),
          given.params(),
        );
  const stored = table.ungroup().indices();
  const filter = new BitSet(table.totalRows());
  for (const row of rows) filter.set(stored[row]);
  return table.create({ filter });
}

/**
 * Keeps some rows of a table of forecasts, of scores or of anything else. The result is what `filter` would give, but a
 * column or a value that the table lacks is an error, and so is a selection that keeps nothing.
 *
 * @example
 * select_forecasts(scores, { where: { location: { not: "US" }, horizon: { from: 0 } }, last: 4 });
 */
export function select_forecasts<Table extends ColumnTable>(table: Table, options: SelectOptions): Table;
export function select_forecasts(table: TableLike, options: SelectOptions): ColumnTable;
export function select_forecasts(table: TableLike, options: SelectOptions): ColumnTable {
  checkOptions("select_forecasts", options, [...ROW_FILTER_OPTIONS, "on_problem"]);
  const on_problem = choice("on_problem", options.on_problem, ["warn", "ignore", "throw"]);
  const filter = readRowFilter(options);
  const frame = toFrame(table);
  if (frame.length === 0)
    throw new ForescoreError("empty_table", "The table has no rows. Check the input and any filter on it.");
  const { rows, problems } = selectFrameRows(frame, filter, keyRoles(frame.names, schemaOf(table)?.roles));
  // These problems are of the options and not of the rows, so the result does not list them, and they are printed in full.
  if (on_problem === "warn")
    for (const { message } of problems) console.warn(`forescore: select_forecasts: ${message}`);
  else reportProblems("select_forecasts", problems, { on_problem });
  return isTable(table) ? withRows(table, rows) : plainTable(frame.take(rows));
}
