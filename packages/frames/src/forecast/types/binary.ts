import { ForescoreError } from "../../error.js";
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
export function outcomeOf(cell: unknown): number | undefined {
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
