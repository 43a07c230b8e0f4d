import { DictionaryColumn } from "../table/column.js";
import type { Numbers } from "../table/numbers.js";
import { show } from "../wording.js";
import { type ForecastRows, OMITTED, SCORED } from "./rows.js";

/** The one observation that some rows share, or NaN if none has any. Two different ones are refused. */
export function commonObservation(rows: ForecastRows, observed: Numbers, start: number, end: number): number {
  let found = -1;
  for (let i = start; i < end; i++) {
    const row = rows.order[i];
    if (Number.isNaN(observed[row])) continue;
    if (found < 0) found = row;
    else if (observed[row] !== observed[found]) {
      const cells = rows.reader.frame.column("observed");
      rows.reject(
        row,
        "conflicting_observations",
        `"observed" is ${show(cells.at(row))} here and ${show(cells.at(found))} at ${rows.showRow(found)}, in one ` +
          "forecast. Keep one observation, or add the column that tells these forecasts apart.",
      );
      break;
    }
  }
  return found < 0 ? Number.NaN : observed[found];
}

export const NO_OBSERVATION = {
  code: "no_observation",
  message: "The forecast has no observation, so it is not scored.",
};

export function listNoObservation(rows: ForecastRows, forecast: number): void {
  if (rows.status[forecast] !== SCORED) rows.status[forecast] = OMITTED;
  else if (rows.strictness === "strict") rows.list(forecast, NO_OBSERVATION.code, NO_OBSERVATION.message, OMITTED);
  else {
    rows.unobserved.push(forecast);
    if (rows.strictness !== "check") rows.status[forecast] = OMITTED;
  }
}

/** Each forecast's observation, from a column with one a row. Forecasts with none are listed and left out. */
export function observationsOf(rows: ForecastRows, column: Numbers): Float64Array {
  rows.rejectBadCells();
  const observed = new Float64Array(rows.count);
  for (let forecast = 0; forecast < rows.count; forecast++) {
    observed[forecast] = commonObservation(rows, column, rows.offsets[forecast], rows.offsets[forecast + 1]);
    if (Number.isNaN(observed[forecast])) listNoObservation(rows, forecast);
  }
  return observed;
}

/** Each forecast's observation, from the column `observed` of numbers. */
export function numericObservations(rows: ForecastRows): Float64Array {
  const column = rows.reader.frame.column("observed");
  // A hub's join gives a value a forecast, so its rows need not be compared.
  const joined =
    column instanceof DictionaryColumn &&
    column.codes === rows.ids &&
    column.values.every((value) => value === null || typeof value === "number");
  if (!joined) return observationsOf(rows, rows.reader.numbers("observed"));
  const observed = new Float64Array(rows.count);
  for (let forecast = 0; forecast < rows.count; forecast++) {
    observed[forecast] = column.values[forecast] ?? Number.NaN;
    if (Number.isNaN(observed[forecast])) listNoObservation(rows, forecast);
  }
  return observed;
}
