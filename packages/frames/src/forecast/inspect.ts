import { checkOptions, type Names, nameList } from "../options.js";
import { type ProblemOptions, reportProblems } from "../result/problems.js";
import { type ResultTable, resultTable } from "../result/result-table.js";
import { Scores, scoreUnit } from "../result/scores.js";
import { Frame, type TableLike, toFrame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { encodeSorted } from "../table/keys.js";
import { toForecast } from "./as-forecast.js";
import { describe, FORECAST_OPTIONS, type ForecastOptions } from "./describe.js";
import { Forecast, packOf } from "./forecast.js";
import type { ForecastTypeName } from "./forecast-type.js";
import { arrange, roleColumns, unitColumns } from "./pack.js";
import { modelColumn, RESULT_COLUMNS, ROLES } from "./roles.js";

/** A forecast's type, or the type that `as_forecast` would infer for a table. */
export function get_forecast_type(data: TableLike): ForecastTypeName {
  return data instanceof Forecast ? data.type : describe(data, {}).settings.type;
}

/** The columns that identify a forecast, in a table of forecasts or of scores. */
export function get_forecast_unit(data: TableLike): string[] {
  if (data instanceof Scores) return scoreUnit(toFrame(data), data.metrics);
  if (data instanceof Forecast) return data.unit;
  const { frame, settings } = describe(data, {});
  return unitColumns(frame.names, settings);
}

/** Keeps the columns of `unit` and those with a role, and validates the result. */
export function set_forecast_unit(data: TableLike, unit: Names, options: ProblemOptions = {}): Forecast {
  checkOptions("set_forecast_unit", options, ["on_problem"]);
  const forecast = toForecast(data, { forecast_unit: nameList("unit", unit) });
  reportProblems("set_forecast_unit", packOf(forecast).rows.problems, options);
  return forecast;
}

/** The columns of a table that are not keys; with no table, every name that forescore reads as a role or writes itself. */
export function get_protected_columns(data?: TableLike): string[] {
  if (data === undefined) return [...ROLES, "family", ...RESULT_COLUMNS];
  if (data instanceof Scores) {
    const unit = get_forecast_unit(data);
    return data.columnNames().filter((name) => !unit.includes(name));
  }
  const { frame, settings } = describe(data, {});
  return roleColumns(settings).filter((name) => frame.has(name));
}

/** The rows that repeat another row's forecast and level, draw or label, each beside its twin. */
export function get_duplicate_forecasts(data: TableLike, options: ForecastOptions = {}): ResultTable {
  checkOptions("get_duplicate_forecasts", options, FORECAST_OPTIONS);
  const repeated = new Set<number>();
  const described = describe(data, options);
  arrange(described, "lenient").forEachDuplicate((row, earlier) => repeated.add(earlier).add(row));
  const given = toFrame(data);
  return resultTable((given.length === described.frame.length ? given : described.frame).take([...repeated]));
}

export interface CountOptions {
  /** The columns to count by; by default the model. */
  readonly by?: Names;
}

/** Beyond this many combinations, a complete grid of counts is surely a mistake, and only those that occur are given. */
const LARGEST_GRID = 1_000_000;

/**
 * The number of forecasts, observed or not, for each combination of the values in `by`, sorted by them. Combinations
 * with no forecast have a count of 0, so that gaps show.
 */
export function get_forecast_counts(data: TableLike, options: CountOptions = {}): ResultTable {
  checkOptions("get_forecast_counts", options, ["by"]);
  const { units } = packOf(toForecast(data)).rows;
  const by = nameList("by", options.by ?? modelColumn(units) ?? []);
  const keys = by.map((name) => encodeSorted(units.column(name, "Count by columns of the forecast unit.")));
  const size = keys.reduce((product, { values }) => product * values.length, 1);
  if (size > LARGEST_GRID) {
    const { ids, first, count } = groupRows(units.select(by));
    return resultTable(
      units
        .select(by)
        .take(first)
        .assign([["count", tally(ids, count)]]),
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
  return resultTable(new Frame([...grid, ["count", tally(cells, size)]]));
}

function tally(ids: Int32Array, count: number): Float64Array {
  const counts = new Float64Array(count);
  for (const id of ids) counts[id]++;
  return counts;
}
