import { scoredOnText } from "../../result/scored-on.js";
import { takeNumbers } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { distinctKeys } from "../../table/keys.js";
import { cellNumber, type Numbers, notANumber, toNumbers } from "../../table/numbers.js";
import { show } from "../../wording.js";
import { gather, listNonFinite, splitByPositions } from "../blocks.js";
import type { Block, ForecastType } from "../forecast-type.js";
import { observationsOf } from "../observations.js";
import { type ForecastRows, type RowReader, SCORED, UNDEFINED } from "../rows.js";
import { checkProbabilities } from "./binary.js";
import { labelIndices, matchRules, ordersOf } from "./orders.js";

export interface CdfBlock extends Block {
  /** Lowest first. */
  readonly thresholds: Float64Array;
  /** False where the thresholds are ordered labels: they and `observed` are then ranks, with no distance between them. */
  readonly numeric: boolean;
}

/** Cumulative sums in floating point may pass 1, or dip, by this much. */
const SLACK = 1e-9;

/** A column's numbers, or in rows whose thresholds are ordered labels, their ranks. */
function scaleValues(reader: RowReader, name: string): Numbers {
  const orders = ordersOf(reader.settings);
  if (orders.length === 0) return reader.numbers(name);
  const orderOf = matchRules(reader.frame, orders);
  const column = reader.frame.column(name);
  const numbers = toNumbers(column, (row) => {
    if (orderOf[row] === orders.length) reader.badCell(row, "not_numeric", notANumber(name, column.at(row)));
  });
  const ranks = labelIndices(
    reader,
    name,
    orders.map(({ levels }) => levels),
    orderOf,
  );
  return ranks.map((rank, row) => (orderOf[row] === orders.length ? numbers[row] : rank));
}

function readThresholds(reader: RowReader): Numbers {
  const thresholds = scaleValues(reader, "threshold");
  const predicted = reader.numbers("predicted");
  for (let row = 0; row < thresholds.length; row++) {
    if (Number.isFinite(thresholds[row]) || Number.isNaN(predicted[row])) continue;
    reader.badCell(
      row,
      "invalid_threshold",
      `"threshold" is ${show(thresholds[row])}. Give each probability a finite threshold.`,
    );
  }
  return thresholds;
}

function listDecreasing(rows: ForecastRows, { forecasts, predicted: { data, cols } }: Block): void {
  forecasts.forEach((forecast, i) => {
    for (let j = 1; j < cols; j++) {
      const [below, value] = [data[i * cols + j - 1], data[i * cols + j]];
      if (!(value < below - SLACK)) continue;
      const message = `The probability falls from ${below} to ${value} as the threshold rises. The forecast is scored as given. Give P(Y <= threshold), not the chance of exceeding it.`;
      rows.list(forecast, "decreasing_cdf", message, SCORED, rows.rowsOf(forecast)[j]);
      return;
    }
  });
}

/** Whether `high` is above `low`, and not just the same number with one of them stored in single precision. */
function isAbove(high: number, low: number): boolean {
  return high > low && Math.fround(high) !== low && Math.fround(low) !== high;
}

/** The CRPS adds up the error between the first threshold and the last, so it cannot see how far outside an observation is. */
function listOutside(rows: ForecastRows, { forecasts, observed, thresholds }: CdfBlock): void {
  const [first, last] = [thresholds[0], thresholds[thresholds.length - 1]];
  forecasts.forEach((forecast, i) => {
    if (!(isAbove(first, observed[i]) || isAbove(observed[i], last))) return;
    const message = `The observation is ${observed[i] < first ? "below" : "above"} the thresholds, which run from ${first} to ${last}. The CRPS counts only the error inside that range. Add thresholds that reach the observations.`;
    rows.list(forecast, "outside_thresholds", message);
  });
}

function scoredOn(rows: ForecastRows): string[] {
  const texts = new Array<string>(rows.count).fill("");
  for (const forecasts of splitByPositions(rows, undefined, UNDEFINED)) {
    const thresholds = takeNumbers(rows.positions as Numbers, rows.rowsOf(forecasts[0]));
    const text = scoredOnText(
      "thresholds",
      Array.from(thresholds, (value) => Number(value.toPrecision(7))),
    );
    for (const forecast of forecasts) texts[forecast] = text;
  }
  return texts;
}

/**
 * Whether `threshold` is only a key of binary forecasts, such as the chance of more than 10 mm of rain. It is if the
 * observations are booleans. It also is if they are all 0 or 1, and there is one threshold or all thresholds are above 1.
 */
function namesEvents(frame: Frame): boolean {
  const observed = distinctKeys(frame.columns.get("observed") ?? []).filter((cell) => cell !== null);
  if (observed.some((cell) => typeof cell === "boolean")) return true;
  if (observed.length === 0 || !observed.map(cellNumber).every((y) => y === 0 || y === 1)) return false;
  const thresholds = distinctKeys(frame.column("threshold")).filter((cell) => cell !== null);
  return thresholds.length === 1 || thresholds.every((cell) => (cellNumber(cell) ?? 0) > 1);
}

/** P(Y <= threshold) at given thresholds, a row each. With `levels`, thresholds and observations are ordered labels. */
export const cdf: ForecastType<CdfBlock> = {
  columns: ["threshold"],
  commonNames: true,
  settings: { levels: "optional", orders: "optional" },
  matches: (frame, { event }) => event === undefined && !namesEvents(frame),
  positions: readThresholds,
  scoredOn,
  pack(rows) {
    const orders = ordersOf(rows.reader.settings);
    const orderOf = matchRules(rows.units, orders);
    const observed = observationsOf(rows, scaleValues(rows.reader, "observed"));
    checkProbabilities(rows, SLACK);
    return splitByPositions(rows, orderOf).map((forecasts) => {
      const block = gather(rows, forecasts, observed);
      listNonFinite(rows, block, "The forecast has no scores.");
      listDecreasing(rows, block);
      const thresholds = takeNumbers(rows.positions as Numbers, rows.rowsOf(forecasts[0]));
      const packed = { ...block, thresholds, numeric: orderOf[forecasts[0]] === orders.length };
      if (packed.numeric && thresholds.length > 1) listOutside(rows, packed);
      return packed;
    });
  },
};
