import { quantileSorted } from "simple-statistics";
import { ForescoreError } from "../error.js";
import { invalidOption } from "../options.js";
import type { ForecastTypeName } from "../schema/settings.js";
import { takeNumbers } from "../table/column.js";
import { keysAt } from "../table/keys.js";
import { commonObservation } from "./observations.js";
import type { ForecastOptions } from "./options.js";
import { type InheritedProblem, pack, type SettledTable } from "./pack.js";
import type { ForecastRows } from "./rows.js";
import { levelMeant } from "./types/quantile.js";

export type Conversion = (table: SettledTable, options: ForecastOptions) => SettledTable;

/**
 * Makes `levels.length` rows of each forecast, observed or not, with the values that `valuesOf` gives. Rows that hold
 * only an observation stay, one each.
 */
export function rebuild(
  table: SettledTable,
  type: "quantile" | "point",
  levels: readonly number[],
  valuesOf: (rows: ForecastRows, forecast: number) => readonly number[],
): SettledTable {
  const { rows } = pack(table);
  const column = rows.reader.numbers("observed");
  const [sources, observed, predicted, level]: number[][] = [[], [], [], []];
  const add = (row: number, y: number, value: number, at: number): void => {
    sources.push(row);
    observed.push(y);
    predicted.push(value);
    level.push(at);
  };
  rows.ids.forEach((forecast, row) => {
    if (forecast < 0) add(row, column[row], Number.NaN, Number.NaN);
    else if (row === rows.order[rows.offsets[forecast]]) {
      const y = commonObservation(rows, column, rows.offsets[forecast], rows.offsets[forecast + 1]);
      for (const [j, value] of valuesOf(rows, forecast).entries()) add(row, y, value, levels[j]);
    }
  });
  const values = { observed, predicted, ...(type === "quantile" && { quantile_level: level }) };
  const frame = table.frame
    .select(rows.units.names)
    .take(sources)
    .assign(Object.entries(values).map(([name, cells]) => [name, Float64Array.from(cells)]));
  return { ...table, frame, schema: { ...table.schema, settings: { type } } };
}

/** Type 7 quantiles of each forecast's draws. Missing draws are left out, and listed. */
function fromDraws(table: SettledTable, type: "quantile" | "point", levels: readonly number[]): SettledTable {
  const notes: InheritedProblem[] = [];
  const converted = rebuild(table, type, levels, (rows, forecast) => {
    const all = takeNumbers(rows.reader.numbers("predicted"), rows.rowsOf(forecast));
    const draws = Array.from(all.filter((draw) => !Number.isNaN(draw)).sort());
    if (draws.length < all.length) {
      const message = "Some draws are missing, and were left out in the conversion.";
      notes.push({ code: "missing_draws", message, unit: keysAt(rows.units, forecast) });
    }
    return levels.map((level) => (draws.length > 0 ? quantileSorted(draws, level) : Number.NaN));
  });
  return { ...converted, inherited: [...(table.inherited ?? []), ...notes] };
}

/** The levels of a conversion to quantiles, lowest first. */
export function quantileLevels({ quantile_levels = [0.05, 0.25, 0.5, 0.75, 0.95] }: ForecastOptions): number[] {
  const levels = typeof quantile_levels === "number" ? [quantile_levels] : Array.from(quantile_levels);
  if (levels.length === 0 || !levels.every((level) => typeof level === "number" && level >= 0 && level <= 1)) {
    throw invalidOption("quantile_levels", levels, "an array of levels from 0 to 1");
  }
  return [...new Set(levels.map(levelMeant))].sort((a, b) => a - b);
}

function medians(table: SettledTable): SettledTable {
  let found = false;
  const notes: InheritedProblem[] = [];
  const converted = rebuild(table, "point", [0.5], (rows, forecast) => {
    const row = rows.rowsOf(forecast).find((own) => rows.positions?.[own] === 0.5);
    found ||= row !== undefined;
    const median = row === undefined ? Number.NaN : rows.reader.numbers("predicted")[row];
    if (Number.isNaN(median)) {
      const message = "The forecast has no quantile at level 0.5, so it has no point forecast.";
      notes.push({ code: "no_median", message, unit: keysAt(rows.units, forecast), blocksScores: true });
    }
    return [median];
  });
  if (found) return { ...converted, inherited: [...(table.inherited ?? []), ...notes] };
  throw new ForescoreError("no_median", 'No forecast has "quantile_level" 0.5, the point forecast. Add the medians.');
}

function needsRules(): never {
  const fix = 'Use as_forecast_quantile or as_forecast_point from "forescore".';
  throw new ForescoreError("no_conversion", `Converting distributions takes their quantile functions. ${fix}`);
}

export type Conversions = Partial<Record<`${ForecastTypeName} to ${ForecastTypeName}`, Conversion>>;

const CONVERSIONS: Conversions = {
  "distribution to quantile": needsRules,
  "distribution to point": needsRules,
  "sample to quantile": (table, options) => fromDraws(table, "quantile", quantileLevels(options)),
  "sample to point": (table) => fromDraws(table, "point", [0.5]),
  "quantile to point": medians,
};

export function conversionTo(
  to: ForecastTypeName,
  from: ForecastTypeName,
  more: Conversions = {},
): Conversion | undefined {
  return more[`${from} to ${to}`] ?? CONVERSIONS[`${from} to ${to}`];
}
