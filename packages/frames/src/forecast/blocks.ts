import { takeNumbers } from "../table/column.js";
import type { Numbers } from "../table/numbers.js";
import type { Block } from "./forecast-type.js";
import { type ForecastRows, SCORED } from "./rows.js";

/** The forecasts that can be scored, or all up to the status `worst`, split by the shape that `shapeOf` names. */
export function splitByShape(rows: ForecastRows, shapeOf: (forecast: number) => unknown, worst = SCORED): Int32Array[] {
  const shapes = new Map<unknown, number[]>();
  let last: unknown;
  let same: number[] | undefined;
  for (let forecast = 0; forecast < rows.count; forecast++) {
    if (rows.status[forecast] > worst) continue;
    const shape = shapeOf(forecast);
    if (!same || shape !== last) {
      same = shapes.get(shape) ?? [];
      shapes.set(shape, same);
      last = shape;
    }
    same.push(forecast);
  }
  return [...shapes.values()].map((forecasts) => new Int32Array(forecasts));
}

/** As `splitByShape`. The forecasts of a part have the same levels, labels or thresholds, and the same entry in `kinds`. */
export function splitByPositions(rows: ForecastRows, kinds?: Int32Array, worst = SCORED): Int32Array[] {
  const { order, offsets } = rows;
  const positions = rows.positions as Numbers;
  let last = new Float64Array(0);
  let shape = "";
  let kind: number | undefined;
  // Neighbours nearly always share a set, so its name is made only when it changes.
  return splitByShape(
    rows,
    (forecast) => {
      const start = offsets[forecast];
      let same = offsets[forecast + 1] - start === last.length && kinds?.[forecast] === kind;
      for (let i = 0; same && i < last.length; i++) same = positions[order[start + i]] === last[i];
      if (!same) {
        last = takeNumbers(positions, rows.rowsOf(forecast)) as typeof last;
        kind = kinds?.[forecast];
        shape = `${kind} ${last.join()}`;
      }
      return shape;
    },
    worst,
  );
}

/** The predictions of forecasts with `cols` rows each: a view of the column where they lie there in order, else a copy. */
function predictionsOf({ order, offsets, reader }: ForecastRows, forecasts: Int32Array, cols: number): Float64Array {
  const values = reader.numbers("predicted");
  const first = order[offsets[forecasts[0]]];
  let inOrder = values instanceof Float64Array;
  for (let i = 0; inOrder && i < forecasts.length; i++) {
    const start = offsets[forecasts[i]];
    for (let j = 0; j < cols; j++) if (order[start + j] !== first + i * cols + j) inOrder = false;
  }
  if (inOrder) return (values as Float64Array).subarray(first, first + forecasts.length * cols);
  const data = new Float64Array(forecasts.length * cols);
  for (let i = 0, end = 0; i < forecasts.length; i++) {
    const start = offsets[forecasts[i]];
    for (let j = 0; j < cols; j++) data[end++] = values[order[start + j]];
  }
  return data;
}

/** Makes a block of forecasts that have one number of rows. */
export function gather(rows: ForecastRows, forecasts: Int32Array, observed: Float64Array): Block {
  const cols = rows.rowsOf(forecasts[0]).length;
  const predicted = { data: predictionsOf(rows, forecasts, cols), rows: forecasts.length, cols };
  return { forecasts, observed: takeNumbers(observed, forecasts), predicted };
}

/** Lists a block's forecasts that have a missing or an infinite value; `effect` says what a missing one costs. */
export function listNonFinite(rows: ForecastRows, { forecasts, observed, predicted }: Block, effect: string): void {
  const { data, cols } = predicted;
  for (let i = 0; i < forecasts.length; i++) {
    let missing = -1;
    let infinite = isInfinite(observed[i]) ? 0 : -1;
    for (let j = cols - 1; j >= 0; j--) {
      const value = data[i * cols + j];
      if (Number.isFinite(value)) continue;
      if (Number.isNaN(value)) missing = j;
      else infinite = j;
    }
    const forecast = forecasts[i];
    if (missing >= 0) {
      rows.list(
        forecast,
        "missing_prediction",
        `"predicted" is missing. ${effect}`,
        SCORED,
        rows.rowsOf(forecast)[missing],
      );
    }
    if (infinite >= 0) listInfinite(rows, forecast, rows.rowsOf(forecast)[infinite]);
  }
}

export function isInfinite(value: number): boolean {
  return Math.abs(value) === Number.POSITIVE_INFINITY;
}

export function listInfinite(rows: ForecastRows, forecast: number, row: number): void {
  const message = "The forecast or its observation has an infinite value, so its scores may be infinite or missing.";
  rows.list(forecast, "infinite_value", message, SCORED, row);
}

/** The predictions of a block's forecast number `index`, with no copy. */
export function predictionsAt({ predicted: { data, cols } }: Block, index: number): Float64Array {
  return data.subarray(index * cols, (index + 1) * cols);
}
