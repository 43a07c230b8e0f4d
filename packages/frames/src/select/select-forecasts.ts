import { BitSet, type ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { checkOptions, choice } from "../options.js";
import { PlainTable, plainTable } from "../result/plain-table.js";
import { type ProblemOptions, reportProblems } from "../result/problems.js";
import { notesOf, schemaOf } from "../result/result-table.js";
import { keyRoles } from "../schema/key-roles.js";
import { type Frame, isTable, type TableLike, toFrame } from "../table/frame.js";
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

/** The keys of the forecasts that have no scores because they have no observation. */
function unobservedKeys(scores: TableLike): Frame | undefined {
  const units = notesOf(scores)
    .problems()
    .flatMap(({ code, unit }) => (code === "no_observation" && unit ? [unit] : []));
  return units.length > 0 ? toFrame(units) : undefined;
}

/**
 * Keeps some rows of a table of forecasts, of scores or of anything else. The result is what `filter` would give, but a
 * column or a value that the table lacks is an error, and so is a selection that keeps nothing.
 *
 * @returns The rows that stay, with the table's columns.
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
  const schema = schemaOf(table);
  const unscored = filter.last !== undefined && schema?.rows === "scores" ? unobservedKeys(table) : undefined;
  const roles = keyRoles(frame.names, schema?.roles);
  const { rows, problems } = selectFrameRows(frame, filter, roles, frame, { calendar: schema?.rounds, unscored });
  // These problems are of the options and not of the rows, so the result does not list them, and they are printed in full.
  if (on_problem === "warn")
    for (const { message } of problems) console.warn(`forescore: select_forecasts: ${message}`);
  else reportProblems("select_forecasts", problems, { on_problem });
  return isTable(table) ? withRows(table, rows) : plainTable(frame.take(rows));
}
