import { type Column, DictionaryColumn, takeNumbers } from "../../table/column.js";
import type { Numbers } from "../../table/numbers.js";
import { counted, show, showList } from "../../wording.js";
import { gather, listNonFinite, splitByPositions } from "../blocks.js";
import type { Block, ForecastType } from "../forecast-type.js";
import { numericObservations } from "../observations.js";
import { type ForecastRows, type RowReader, SCORED } from "../rows.js";

export interface QuantileBlock extends Block {
  /** Rounded by `roundLevel`, lowest first. */
  readonly levels: Float64Array;
  /** Whether every level t has its mirror 1 - t. */
  readonly paired: boolean;
}

/** Levels are equal when they agree to 9 decimals, so that 0.1 + 0.05 is 0.15. */
export function roundLevel(level: number): number {
  return Math.round(level * 1e9) / 1e9;
}

/**
 * A level as it was meant. Stored in single precision, as parquet allows, 0.1 comes back as 0.10000000149. Single precision
 * tells all decimals of six significant digits apart, so those are restored, as they are in the rules.
 */
export function levelMeant(given: number): number {
  const level = roundLevel(given);
  if (level === given || Math.fround(given) !== given) return level;
  const decimal = Number(given.toPrecision(6));
  return Math.fround(decimal) === given ? roundLevel(decimal) : level;
}

/** Where a level stands among a block's levels, or -1. */
export function levelIndex(levels: Float64Array, level: number): number {
  return levels.indexOf(roundLevel(level));
}

/** Whether every row has a level that needs no rounding. A hub's file has few distinct levels, and each is looked at once. */
function hasExactLevels(column: Column): boolean {
  if (!(column instanceof DictionaryColumn)) return false;
  const { codes, values } = column;
  const isExact = values.map(
    (level) => typeof level === "number" && level >= 0 && level <= 1 && roundLevel(level) === level,
  );
  if (!isExact.includes(false)) return true;
  for (let row = 0; row < codes.length; row++) if (!isExact[codes[row]]) return false;
  return true;
}

function readLevels(reader: RowReader): Numbers {
  const given = reader.numbers("quantile_level");
  if (hasExactLevels(reader.frame.column("quantile_level"))) return given;
  const predicted = reader.numbers("predicted");
  // Copied only if rounding changes a level, which is rare.
  let rounded: Float64Array | undefined;
  for (let row = 0; row < given.length; row++) {
    const level = levelMeant(given[row]);
    if (level !== given[row] && !Number.isNaN(level)) {
      rounded ??= new Float64Array(given);
      rounded[row] = level;
    }
    if ((level >= 0 && level <= 1) || (Number.isNaN(level) && Number.isNaN(predicted[row]))) continue;
    const fix = level > 1 && level <= 100 ? "Divide percentages by 100." : "Give each quantile a level from 0 to 1.";
    reader.badCell(row, "invalid_level", `"quantile_level" is ${show(given[row])}, which is not a level. ${fix}`);
  }
  return rounded ?? given;
}

function listCrossing(rows: ForecastRows, { forecasts, levels, predicted: { data, cols } }: QuantileBlock): void {
  for (let i = 0; i < forecasts.length; i++) {
    let highest = Number.NEGATIVE_INFINITY;
    for (let j = 0; j < cols; j++) {
      const value = data[i * cols + j];
      if (value < highest) {
        const message =
          `The quantile at level ${levels[j]} is ${value}, below the ${highest} at a lower level. ` +
          "The forecast is scored as given and has no bias. Sort its quantiles.";
        rows.list(forecasts[i], "crossing_quantiles", message, SCORED, rows.rowsOf(forecasts[i])[j]);
        break;
      }
      if (value > highest) highest = value;
    }
  }
}

function packLevelSet(rows: ForecastRows, forecasts: Int32Array, observed: Float64Array): QuantileBlock {
  const levels = takeNumbers(rows.positions as Numbers, rows.rowsOf(forecasts[0]));
  const unpaired = [...levels].filter((level) => levelIndex(levels, 1 - level) < 0);
  const block = { ...gather(rows, forecasts, observed), levels, paired: unpaired.length === 0 };
  listNonFinite(rows, block, "The scores that need this quantile are missing.");
  listCrossing(rows, block);
  if (!block.paired) {
    const message =
      `No level 1 - t mirrors the level t = ${showList(unpaired)}, so wis and its parts are missing. ` +
      'Add the mirror, or use the metric "quantile_score", which takes any levels.';
    for (const forecast of forecasts) rows.list(forecast, "unpaired_levels", message);
  }
  return block;
}

/** The problem to list when forecasts that will be compared do not all have the same levels. */
export function differentLevels(sets: readonly { levels: ArrayLike<number>; count: number }[]): string {
  const commonest = sets.toSorted((a, b) => b.count - a.count || b.levels.length - a.levels.length).slice(0, 3);
  const shown = commonest.map(
    ({ levels, count }) => `${counted(count, "forecast")} with ${counted(levels.length, "level")}`,
  );
  return (
    `The forecasts have ${sets.length} different sets of quantile levels (${shown.join("; ")}` +
    `${sets.length > 3 ? "; ..." : ""}). Each is scored on its own levels. To compare like with like, keep the shared ones.`
  );
}

/** Quantiles at given levels, a row each. */
export const quantile: ForecastType<QuantileBlock> = {
  columns: ["quantile_level"],
  transformable: true,
  positions: readLevels,
  pack(rows) {
    const observed = numericObservations(rows);
    const blocks = splitByPositions(rows).map((forecasts) => packLevelSet(rows, forecasts, observed));
    if (blocks.length > 1) {
      const sets = blocks.map(({ levels, forecasts }) => ({ levels, count: forecasts.length }));
      rows.problems.push({ code: "different_levels", message: differentLevels(sets) });
    }
    return blocks;
  },
};
