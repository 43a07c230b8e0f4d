import { quantileSorted } from "simple-statistics";
import { ForescoreError } from "../error.js";
import { invalidOption } from "../options.js";
import { takeNumbers } from "../table/column.js";
import { keysAt } from "../table/keys.js";
import type { ForecastOptions } from "./describe.js";
import type { ForecastTypeName } from "./forecast-type.js";
import { sharedObservation } from "./observations.js";
import { type Described, type EarlierProblem, pack } from "./pack.js";
import type { ForecastRows } from "./rows.js";
import { roundLevel } from "./types/quantile.js";

type Conversion = (described: Described, options: ForecastOptions) => Described;

/**
 * Makes `levels.length` rows of each forecast, observed or not, with the values that `valuesOf` gives. Rows that hold
 * only an observation stay, one each.
 */
export function rebuild(
  described: Described,
  type: "quantile" | "point",
  levels: readonly number[],
  valuesOf: (rows: ForecastRows, forecast: number) => readonly number[],
): Described {
  const { rows } = pack(described);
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
      const y = sharedObservation(rows, column, rows.offsets[forecast], rows.offsets[forecast + 1]);
      for (const [j, value] of valuesOf(rows, forecast).entries()) add(row, y, value, levels[j]);
    }
  });
  const values = { observed, predicted, ...(type === "quantile" && { quantile_level: level }) };
  const frame = described.frame
    .select(rows.units.names)
    .take(sources)
    .assign(Object.entries(values).map(([name, cells]) => [name, Float64Array.from(cells)]));
  return { frame, settings: { type }, earlier: described.earlier };
}

/** Type 7 quantiles of each forecast's draws. Missing draws are left out, and listed. */
function fromDraws(described: Described, type: "quantile" | "point", levels: readonly number[]): Described {
  const notes: EarlierProblem[] = [];
  const converted = rebuild(described, type, levels, (rows, forecast) => {
    const all = takeNumbers(rows.reader.numbers("predicted"), rows.rowsOf(forecast));
    const draws = Array.from(all.filter((draw) => !Number.isNaN(draw)).sort());
    if (draws.length < all.length) {
      const message = "Some draws are missing, and were left out in the conversion.";
      notes.push({ code: "missing_draws", message, unit: keysAt(rows.units, forecast) });
    }
    return levels.map((level) => (draws.length > 0 ? quantileSorted(draws, level) : Number.NaN));
  });
  return { ...converted, earlier: [...(described.earlier ?? []), ...notes] };
}

/** The levels of a conversion to quantiles, lowest first. */
export function quantileLevels({ quantile_levels = [0.05, 0.25, 0.5, 0.75, 0.95] }: ForecastOptions): number[] {
  const levels = typeof quantile_levels === "number" ? [quantile_levels] : Array.from(quantile_levels);
  if (levels.length === 0 || !levels.every((level) => typeof level === "number" && level >= 0 && level <= 1)) {
    throw invalidOption("quantile_levels", levels, "an array of levels from 0 to 1");
  }
  return [...new Set(levels.map(roundLevel))].sort((a, b) => a - b);
}

function medians(described: Described): Described {
  let found = false;
  const notes: EarlierProblem[] = [];
  const converted = rebuild(described, "point", [0.5], (rows, forecast) => {
    const row = rows.rowsOf(forecast).find((own) => rows.positions?.[own] === 0.5);
    found ||= row !== undefined;
    const median = row === undefined ? Number.NaN : rows.reader.numbers("predicted")[row];
    if (Number.isNaN(median)) {
      const message = "The forecast has no quantile at level 0.5, so it has no point forecast.";
      notes.push({ code: "no_median", message, unit: keysAt(rows.units, forecast), voids: true });
    }
    return [median];
  });
  if (found) return { ...converted, earlier: [...(described.earlier ?? []), ...notes] };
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
  "sample to quantile": (described, options) => fromDraws(described, "quantile", quantileLevels(options)),
  "sample to point": (described) => fromDraws(described, "point", [0.5]),
  "quantile to point": medians,
};

export function conversionTo(
  to: ForecastTypeName,
  from: ForecastTypeName,
  more: Conversions = {},
): Conversion | undefined {
  return more[`${from} to ${to}`] ?? CONVERSIONS[`${from} to ${to}`];
}
