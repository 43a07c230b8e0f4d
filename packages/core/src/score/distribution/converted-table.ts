// Makes the table of a conversion from the rows that each forecast becomes.

import {
  commonObservation,
  forecastType,
  type InheritedProblem,
  nameClash,
  type SettledTable,
} from "@forescore/frames/forecasts";
import { type Column, keysAt, type Label, type Settings } from "@forescore/frames/tables";
import { type Fault, isFault, missingDraws, readSoundForecasts, type SoundForecast } from "./sound-forecasts.js";

/** What a conversion makes of each forecast. `row` is one of the forecast's rows in the table that is converted. */
export interface Recipe {
  readonly settings: Settings;
  /** The column that tells the new rows of one forecast apart. */
  readonly column: string;
  /** That column's cell in each new row. They are `optional` for a row that holds only an observation. */
  positions(row: number, optional?: boolean): readonly Label[];
  /** The prediction in each new row. NaN is for a threshold that a cdf lacks. */
  predict(forecast: SoundForecast, row: number): readonly number[] | Fault;
  /** The observation in the new row number `index`. By default it stays as it is. */
  observe?(observed: number, row: number, index: number): Label;
}

const INFINITE_OBSERVATION: Fault = {
  code: "infinite_value",
  message: "The observation is infinite, and was taken to lie beyond every threshold. Check it.",
};

const MISSING_THRESHOLD: Fault = {
  code: "missing_threshold",
  message:
    "The cdf lacks a threshold that was asked for, and what needs it has no scores. Use thresholds that all forecasts have.",
};

/**
 * Converts each forecast, observed or not. One that cannot be converted keeps its rows, with no predictions, and is listed.
 * Rows that hold only an observation stay.
 */
export function convertedTable(table: SettledTable, recipe: Recipe): SettledTable {
  const { settings, column, observe } = recipe;
  const { rows, forecasts } = readSoundForecasts(table, "the forecast is not converted");
  if (rows.units.has(column))
    throw nameClash(column, `converted ${settings.type} forecasts use for a column of their own`);
  const isKey = !forecastType(settings.type).columns.includes(column);
  const observations = rows.reader.numbers("observed");
  const [sources, predicted]: number[][] = [[], []];
  const [positions, observed]: (Label | null)[][] = [[], []];
  const notes: InheritedProblem[] = [];
  const add = (row: number, y: number, own: readonly (Label | null)[], values: readonly number[]): void =>
    own.forEach((position, index) => {
      sources.push(row);
      positions.push(position);
      predicted.push(values[index] ?? Number.NaN);
      observed.push(!observe ? y : Number.isNaN(y) ? null : observe(y, row, index));
    });
  const predict = (forecast: number, row: number, y: number): readonly number[] => {
    const list = (fault: Fault | undefined, blocksScores = false): void => {
      if (fault) notes.push({ ...fault, unit: keysAt(rows.units, forecast), blocksScores });
    };
    const own = forecasts[forecast];
    const values = isFault(own) ? own : recipe.predict(own, row);
    if (isFault(values)) {
      list(values, true);
      return [];
    }
    if (values.includes(Number.NaN)) list(MISSING_THRESHOLD, true);
    else if (observe && Math.abs(y) === Number.POSITIVE_INFINITY) list(INFINITE_OBSERVATION);
    else list(missingDraws(own as SoundForecast));
    return values;
  };
  rows.ids.forEach((forecast, row) => {
    if (forecast < 0) {
      const own = recipe.positions(row, true);
      if (own.length > 0) add(row, observations[row], isKey ? own : [null], []);
    } else if (row === rows.order[rows.offsets[forecast]]) {
      const y = commonObservation(rows, observations, rows.offsets[forecast], rows.offsets[forecast + 1]);
      add(row, y, recipe.positions(row), predict(forecast, row, y));
    }
  });

  const values: [string, Column][] = [
    ["predicted", Float64Array.from(predicted)],
    [column, positions],
  ];
  if (table.frame.has("observed")) values.unshift(["observed", observed]);
  const frame = table.frame.select(rows.units.names).take(sources).assign(values);
  const unit = isKey ? [...table.schema.unit, column] : table.schema.unit;
  const { carried, schema, inherited = [] } = table;
  return { frame, carried, schema: { ...schema, settings, unit }, inherited: [...inherited, ...notes] };
}
