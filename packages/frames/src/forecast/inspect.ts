import { checkOptions, type Names, nameList } from "../options.js";
import { notesOf, type ResultTable, resultTable } from "../result/result-table.js";
import { Scores } from "../result/scores.js";
import { resultSchema, SCALE } from "../schema/schema.js";
import type { ForecastTypeName } from "../schema/settings.js";
import { keyColumnsOfScores, scoreUnit } from "../schema/unit.js";
import { Frame, type TableLike, toFrame, usualGroups } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { encodeSorted } from "../table/keys.js";
import { Forecast } from "./forecast.js";
import { FORECAST_OPTIONS, type ForecastOptions } from "./options.js";
import { arrange, keyColumns, pack, roleColumns } from "./pack.js";
import { RESULT_COLUMNS, ROLES } from "./roles.js";
import { settleTable } from "./settle.js";

/** A forecast's type, or the type that `as_forecast` would infer for a table. */
export function get_forecast_type(data: TableLike): ForecastTypeName {
  return data instanceof Forecast ? data.type : settleTable(data, {}).schema.settings.type;
}

/** The columns that identify a forecast, in a table of forecasts or of scores. */
export function get_forecast_unit(data: TableLike): string[] {
  if (data instanceof Scores) return scoreUnit(toFrame(data), notesOf(data).schema);
  return data instanceof Forecast ? data.unit : keyColumns(settleTable(data, {}));
}

/** The columns of a table that are not keys; with no table, every name that forescore reads as a role or writes itself. */
export function get_protected_columns(data?: TableLike): string[] {
  if (data === undefined) return [...ROLES, "family", ...RESULT_COLUMNS];
  if (data instanceof Scores) {
    const keys = keyColumnsOfScores(data.columnNames(), data.metrics);
    return data.columnNames().filter((name) => !keys.includes(name));
  }
  const { frame, schema } = settleTable(data, {});
  return roleColumns(schema.settings).filter((name) => frame.has(name));
}

/**
 * The rows that repeat another row's forecast and level, draw or label, each beside its twin.
 *
 * @returns Those rows, with the table's columns.
 */
export function get_duplicate_forecasts(data: TableLike, options: ForecastOptions = {}): ResultTable {
  checkOptions("get_duplicate_forecasts", options, FORECAST_OPTIONS);
  const repeated = new Set<number>();
  const table = settleTable(data, options);
  arrange(table, "lenient").forEachDuplicate((row, earlier) => repeated.add(earlier).add(row));
  const given = toFrame(data);
  return resultTable((given.length === table.frame.length ? given : table.frame).take([...repeated]));
}

export interface CountOptions {
  /** The columns to count by; by default the model, and those of a `groupby`. */
  readonly by?: Names;
}

/** Beyond this many combinations, a complete grid of counts is surely a mistake, and only those that occur are given. */
const LARGEST_GRID = 1_000_000;

/**
 * The number of forecasts, observed or not, for each combination of the values in `by`, sorted by them. Combinations
 * with no forecast have a count of 0, so that gaps show.
 *
 * @returns The columns of `by`, and `count`.
 */
export function get_forecast_counts(data: TableLike, options: CountOptions = {}): ResultTable {
  checkOptions("get_forecast_counts", options, ["by"]);
  const { table, rows } = pack(settleTable(data, {}));
  const by = nameList("by", options.by ?? usualGroups(data, table.schema.roles.model));
  // A forecast that is on several scales is one forecast.
  const rest = rows.units.drop([SCALE]);
  const units = by.includes(SCALE) || !rows.units.has(SCALE) ? rows.units : rest.take(groupRows(rest).first);
  const schema = resultSchema(by, table.schema.roles);
  const keys = by.map((name) => encodeSorted(units.column(name, "Count by columns of the forecast unit.")));
  const size = keys.reduce((product, { values }) => product * values.length, 1);
  if (size > LARGEST_GRID) {
    const { ids, first, count } = groupRows(units.select(by));
    return resultTable(
      units
        .select(by)
        .take(first)
        .assign([["count", tally(ids, count)]]),
      [],
      schema,
    );
  }
  const cells = new Int32Array(units.length);
  let stride = size;
  const grid = keys.map(({ codes, values }, k) => {
    stride /= values.length;
    for (let row = 0; row < cells.length; row++) cells[row] += codes[row] * stride;
    return [
      by[k],
      Array.from({ length: size }, (_, cell) => values[Math.floor(cell / stride) % values.length]),
    ] as const;
  });
  return resultTable(new Frame([...grid, ["count", tally(cells, size)]]), [], schema);
}

function tally(ids: Int32Array, count: number): Float64Array {
  const counts = new Float64Array(count);
  for (const id of ids) counts[id]++;
  return counts;
}
