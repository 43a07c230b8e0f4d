import { ForescoreError } from "../../error.js";
import type { Problem } from "../../result/problems.js";
import { type Column, isMissing } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { encode, keyText } from "../../table/keys.js";
import { plainName } from "../../table/names.js";
import { cellNumber } from "../../table/numbers.js";
import { show, showList } from "../../wording.js";
import type { ForecastType } from "../forecast-type.js";
import { observationsOf } from "../observations.js";
import { type ForecastRows, type RowReader, SCORED, UNDEFINED } from "../rows.js";
import { packSingleValues } from "./point.js";

/** 1 or 0 for a cell that says whether the event happened, NaN for a missing one, else undefined. */
function outcomeOf(cell: unknown): number | undefined {
  if (typeof cell === "boolean") return Number(cell);
  if (typeof cell === "string" && /^(true|false|yes|no|[tfyn])$/i.test(cell.trim()))
    return Number(/^[ty]/i.test(cell.trim()));
  const value = cellNumber(cell);
  return value === 0 || value === 1 || Number.isNaN(value) ? value : undefined;
}

function labelledOutcomes(column: Column, event: unknown): Float64Array {
  const { codes, values } = encode(column);
  const labels = values.filter((label) => label !== null);
  // The reader makes booleans of TRUE and True, which the event may still spell as the file does.
  const isEvent = (label: unknown): boolean =>
    typeof label === "boolean" || typeof event === "boolean"
      ? outcomeOf(label) === outcomeOf(event)
      : keyText(label) === keyText(event);
  const others = labels.filter((label) => !isEvent(label));
  // One label alone may be the other outcome, but not if it is the event in another spelling.
  const plain = (label: unknown): unknown => outcomeOf(label) ?? plainName(keyText(label) ?? "");
  if (others.length > 1 || (labels.length === 1 && others.length === 1 && plain(others[0]) === plain(event))) {
    throw new ForescoreError(
      "invalid_outcome",
      `"observed" holds ${showList(labels)}, and the event is ${show(event)}. A binary forecast has two outcomes, ` +
        "of which the event is one. Correct the labels or the event.",
    );
  }
  const outcomes = values.map((label) => (label === null ? Number.NaN : Number(label !== others[0])));
  return Float64Array.from(codes, (code) => outcomes[code]);
}

function outcomes(reader: RowReader): Float64Array {
  const column = reader.frame.column("observed");
  if (reader.settings.event !== undefined) return labelledOutcomes(column, reader.settings.event);
  return Float64Array.from(column, (cell, row) => {
    const outcome = outcomeOf(cell);
    if (outcome !== undefined) return outcome;
    const fix =
      'Write true/false, yes/no or 1/0, or name the label whose probability is predicted with the option "event".';
    reader.badCell(row, "invalid_outcome", `"observed" is ${show(cell)}, which is not a binary outcome. ${fix}`);
    return Number.NaN;
  });
}

/** Lists, and leaves without scores, a forecast with a prediction outside [0, 1]. */
export function checkProbabilities(rows: ForecastRows, slack = 0): void {
  const predicted = rows.reader.numbers("predicted");
  for (const row of rows.order) {
    const forecast = rows.ids[row];
    if (rows.status[forecast] !== SCORED || !(predicted[row] < -slack || predicted[row] > 1 + slack)) continue;
    const message = `"predicted" is ${predicted[row]}, which is not a probability. Write a number from 0 to 1.`;
    rows.list(forecast, "invalid_probability", message, UNDEFINED, row);
  }
}

/**
 * Booleans are outcomes. Other cells could be a point forecast's, so they count only where most predictions are
 * probabilities, and they are all 0 or 1, or all labels.
 */
function looksBinary(frame: Frame): boolean {
  let numbers = 0;
  let labels = 0;
  for (const cell of frame.column("observed")) {
    if (isMissing(cell)) continue;
    if (typeof cell === "boolean") return true;
    const value = cellNumber(cell);
    if (value === undefined) labels++;
    else if (value === 0 || value === 1) numbers++;
    else if (!Number.isNaN(value)) return false;
  }
  let balance = 0;
  for (const cell of frame.column("predicted")) {
    const value = cellNumber(cell) ?? Number.NaN;
    if (!Number.isNaN(value)) balance += value >= 0 && value <= 1 ? 1 : -1;
  }
  return numbers + labels > 0 && balance >= 0;
}

/** The problem of a table that was taken for point forecasts, if it looks like percentages of an event. */
export function likelyPercentages(frame: Frame): Problem[] {
  const outcomes = new Set<number | undefined>();
  for (const cell of frame.column("observed")) if (outcomes.add(outcomeOf(cell)).has(undefined)) return [];
  const predicted = Array.from(frame.column("predicted"), (cell) => cellNumber(cell) ?? -1).filter(
    (value) => !Number.isNaN(value),
  );
  const largest = predicted.reduce((most, value) => Math.max(most, value), 0);
  const plausible = (outcomes.has(0) && outcomes.has(1)) || ((outcomes.has(0) || outcomes.has(1)) && largest > 10);
  if (!plausible || largest > 100 || predicted.some((value) => value < 0)) return [];
  const message = `Every observation is 0 or 1, and the predictions reach ${largest}, so they look like percentages. They are scored as point forecasts. For probabilities, divide them by 100 and give "binary" as the option "type". For point forecasts, give "point".`;
  return [{ code: "likely_percentages", message }];
}

/** The problem of a table that was taken for point forecasts, if it is binary but for a code such as -999 or 99. */
export function likelyBinary(frame: Frame): Problem[] {
  const outcomes = new Set<unknown>();
  for (const cell of frame.column("observed"))
    if (!isMissing(cell) && outcomes.add(outcomeOf(cell) ?? cellNumber(cell)).size > 3) return [];
  const code = [...outcomes].find((value) => typeof value === "number" && (value < 0 || value >= 9));
  const isProbability = (cell: unknown): boolean => isMissing(cell) || Math.abs((cellNumber(cell) ?? 2) - 0.5) <= 0.5;
  if (code === undefined || !outcomes.has(0) || !outcomes.has(1)) return [];
  if (!Array.from(frame.column("predicted")).every(isProbability)) return [];
  const message = `The predictions look like probabilities, and every observation is 0 or 1 but for ${code}, so they are scored as point forecasts. If ${code} marks a missing outcome, leave those cells empty. For point forecasts, give "point" as the option "type".`;
  return [{ code: "likely_binary", message }];
}

/** The probability of an event. */
export const binary: ForecastType = {
  columns: [],
  settings: { event: "optional" },
  matches: (frame, { event }) => event !== undefined || looksBinary(frame),
  pack(rows) {
    const observed = observationsOf(rows, outcomes(rows.reader));
    checkProbabilities(rows);
    return packSingleValues(rows, observed);
  },
};
