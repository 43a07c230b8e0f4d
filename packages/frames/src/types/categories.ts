import { gather, splitByPositions } from "../forecast/blocks.js";
import type { Block, ForecastType, Label } from "../forecast/forecast-type.js";
import { observationsOf } from "../forecast/observations.js";
import { type ForecastRows, type RowReader, SCORED, UNDEFINED } from "../forecast/rows.js";
import { concatenate, isMissing } from "../table/column.js";
import { encodeSorted, keyText } from "../table/keys.js";
import type { Numbers } from "../table/numbers.js";
import { show, showList } from "../wording.js";
import { checkProbabilities } from "./binary.js";

/** `observed` holds indices into `labels`. */
export interface CategoryBlock extends Block {
  /** One a column of `predicted`; lowest first for ordinal forecasts. */
  readonly labels: readonly Label[];
}

/** How far from 1 a forecast's probabilities may sum, which allows for rounding in files. */
const SUM_TOLERANCE = 1e-4;

/** The ordinal levels, or else every label of the table in the order of its key. */
function allLabels({ frame, settings }: RowReader): readonly Label[] {
  if (settings.levels) return settings.levels;
  const { values } = encodeSorted(concatenate([frame.column("predicted_label"), frame.column("observed")]));
  return values.filter((label) => label !== null) as Label[];
}

/** A column of labels as indices into `allLabels`, NaN where missing. */
function labelIndices(reader: RowReader, name: string, labels: readonly Label[]): Float64Array {
  const indices = new Map(labels.map((label, index) => [keyText(label), index]));
  const predicted = reader.numbers("predicted");
  return Float64Array.from(reader.frame.column(name), (cell, row) => {
    const index = indices.get(keyText(cell));
    if (index !== undefined) return index;
    if (!isMissing(cell) || (name === "predicted_label" && !Number.isNaN(predicted[row]))) {
      const fix = isMissing(cell) ? "Give each probability a label." : 'Correct it, or add it to the option "levels".';
      reader.badCell(row, "unknown_label", `"${name}" is ${show(cell)}, not one of ${showList(labels)}. ${fix}`);
    }
    return Number.NaN;
  });
}

function checkForecast(rows: ForecastRows, forecast: number, outcome: number, labels: readonly Label[]): void {
  const predicted = rows.reader.numbers("predicted");
  let total = 0;
  let covered = rows.reader.settings.levels !== undefined || Number.isNaN(outcome);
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
      `The observed label ${show(labels[outcome])} is not among the forecast's labels, so it has no scores. ` +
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
  return { ...block, predicted: { data: spread, rows, cols: labels.length }, labels };
}

/** A probability for each of some unordered labels, a row each. */
export const nominal: ForecastType<CategoryBlock> = {
  columns: ["predicted_label"],
  positions: (reader) => labelIndices(reader, "predicted_label", allLabels(reader)),
  pack(rows) {
    const labels = allLabels(rows.reader);
    const outcomes = observationsOf(rows, labelIndices(rows.reader, "observed", labels));
    checkProbabilities(rows);
    for (let forecast = 0; forecast < rows.count; forecast++) {
      if (rows.status[forecast] === SCORED) checkForecast(rows, forecast, outcomes[forecast], labels);
    }
    return splitByPositions(rows).map((forecasts) => {
      const block = gather(rows, forecasts, outcomes);
      const present = Array.from(rows.rowsOf(forecasts[0]), (row) => (rows.positions as Numbers)[row]);
      if (rows.reader.settings.levels) return overAllLevels(block, present, labels);
      const observed = block.observed.map((outcome) => present.indexOf(outcome));
      return { ...block, observed, labels: present.map((index) => labels[index]) };
    });
  },
};

/** As nominal, with the labels' order given by `levels`. */
export const ordinal: ForecastType<CategoryBlock> = {
  ...nominal,
  settings: { levels: "required" },
  matches: (_, { levels }) => levels !== undefined,
};
