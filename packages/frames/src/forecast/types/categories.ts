import type { Label } from "../../schema/settings.js";
import { distinctKeys, encodeSorted } from "../../table/keys.js";
import type { Numbers } from "../../table/numbers.js";
import { show } from "../../wording.js";
import { gather, splitByPositions } from "../blocks.js";
import type { Block, ForecastType } from "../forecast-type.js";
import { observationsOf } from "../observations.js";
import { type ForecastRows, type RowReader, SCORED, UNDEFINED } from "../rows.js";
import { checkProbabilities } from "./binary.js";
import { labelIndices, matchRules, ordersOf } from "./orders.js";

/** `observed` holds indices into `labels`. */
export interface CategoryBlock extends Block {
  /** One a column of `predicted`; lowest first for ordinal forecasts. */
  readonly labels: readonly Label[];
  readonly ordered: boolean;
}

/** How far from 1 a forecast's probabilities may sum, which allows for rounding in files. */
const SUM_TOLERANCE = 1e-4;

/** The lists that labels are numbered in: one for each order, and last every label of the table, for rows with no order. */
function labelLists({ frame, settings }: RowReader): (readonly Label[])[] {
  const distinct = ["predicted_label", "observed"].flatMap((name) => distinctKeys(frame.column(name)));
  const all = encodeSorted(distinct).values.filter((label) => label !== null) as Label[];
  return [...ordersOf(settings).map(({ levels }) => levels), all];
}

function indicesOf(reader: RowReader, name: string): Float64Array {
  return labelIndices(reader, name, labelLists(reader), matchRules(reader.frame, ordersOf(reader.settings)));
}

function checkForecast(rows: ForecastRows, forecast: number, outcome: number, unordered?: readonly Label[]): void {
  const predicted = rows.reader.numbers("predicted");
  let total = 0;
  let covered = !unordered || Number.isNaN(outcome);
  for (const row of rows.rowsOf(forecast)) {
    if (Number.isNaN(predicted[row])) {
      rows.list(forecast, "missing_prediction", '"predicted" is missing. The forecast has no scores.', UNDEFINED, row);
      return;
    }
    total += predicted[row];
    covered ||= rows.positions?.[row] === outcome;
  }
  if (Math.abs(total - 1) > SUM_TOLERANCE) {
    const message = `The probabilities sum to ${Number(total.toPrecision(7))}, so the forecast has no scores. Make them sum to 1.`;
    rows.list(forecast, "probability_sum", message, UNDEFINED);
  } else if (!covered) {
    const message =
      `The observed label ${show(unordered?.[outcome])} is not among the forecast's labels, so it has no scores. ` +
      "Correct the spelling, or give that label a probability, even 0.";
    rows.list(forecast, "unknown_outcome", message, UNDEFINED);
  }
}

/** Spreads a block over all the ordinal levels: the probabilities sum to 1, so a level with no row has none. */
function overAllLevels(block: Block, present: readonly number[], labels: readonly Label[]): CategoryBlock {
  const { data, rows, cols } = block.predicted;
  const spread = new Float64Array(rows * labels.length);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) spread[i * labels.length + present[j]] = data[i * cols + j];
  }
  return { ...block, predicted: { data: spread, rows, cols: labels.length }, labels, ordered: true };
}

/** A probability for each of some unordered labels, a row each. */
export const nominal: ForecastType<CategoryBlock> = {
  columns: ["predicted_label"],
  positions: (reader) => indicesOf(reader, "predicted_label"),
  pack(rows) {
    const lists = labelLists(rows.reader);
    const listOf = matchRules(rows.units, ordersOf(rows.reader.settings));
    const unordered = (forecast: number): readonly Label[] | undefined =>
      listOf[forecast] === lists.length - 1 ? lists[listOf[forecast]] : undefined;
    const outcomes = observationsOf(rows, indicesOf(rows.reader, "observed"));
    checkProbabilities(rows);
    for (let forecast = 0; forecast < rows.count; forecast++) {
      if (rows.status[forecast] === SCORED) checkForecast(rows, forecast, outcomes[forecast], unordered(forecast));
    }
    return splitByPositions(rows, listOf).map((forecasts) => {
      const block = gather(rows, forecasts, outcomes);
      const labels = lists[listOf[forecasts[0]]];
      const present = Array.from(rows.rowsOf(forecasts[0]), (row) => (rows.positions as Numbers)[row]);
      if (!unordered(forecasts[0])) return overAllLevels(block, present, labels);
      const observed = block.observed.map((outcome) => present.indexOf(outcome));
      return { ...block, observed, labels: present.map((index) => labels[index]), ordered: false };
    });
  },
};

/** As nominal, with the labels' order given by `levels`. */
export const ordinal: ForecastType<CategoryBlock> = {
  ...nominal,
  settings: { levels: "required", orders: "optional" },
  matches: (_, { levels }) => levels !== undefined,
};
