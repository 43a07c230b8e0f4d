import { isContainer } from "./list.js";
import { type Rows, readRows, singleRow } from "./rows.js";
import type { Scored } from "./types.js";
import { checkLength, readNumber, readVector } from "./vector.js";

const ONE_FORECAST = "A single observation takes one forecast. To score many, give an array of observations.";

/** The observations of one call. Their shape decides that of the other arguments and of the result. */
export interface Observations {
  readonly rule: string;
  readonly values: Float64Array;
  /** Whether the caller gave one observation, not a vector. */
  readonly single: boolean;
}

/** One numeric observation or a vector of them. */
export function readObservations(rule: string, observed: unknown): Observations {
  const single = !isContainer(observed);
  const values = single
    ? Float64Array.of(readNumber(rule, "observed", observed))
    : readVector(rule, "observed", observed);
  return { rule, values, single };
}

/** An argument that has one number for each observation. */
export function readValuePerObservation(
  { rule, values, single }: Observations,
  place: string,
  value: unknown,
): Float64Array {
  if (single) return Float64Array.of(readNumber(rule, place, value, `Give a number. ${ONE_FORECAST}`));
  const numbers = readVector(rule, place, value, "Give an array with a number for each observation.");
  checkLength(rule, place, numbers.length, values.length, "observation");
  return numbers;
}

/** The `predicted` argument of a rule whose forecasts are rows of numbers. */
export function readRowPerObservation({ rule, values, single }: Observations, predicted: unknown): Rows {
  if (single) {
    const nested = Array.isArray(predicted) && isContainer(predicted[0]);
    const fix = `Give a flat array of numbers. ${ONE_FORECAST}`;
    if (nested) readNumber(rule, "predicted[0]", predicted[0], fix);
    return singleRow(readVector(rule, "predicted", predicted, fix));
  }
  const rows = readRows(rule, "predicted", predicted, "observation");
  checkLength(rule, "predicted", rows.count, values.length, "observation: a row is one forecast");
  return rows;
}

/** Scores every forecast that has an observation, and gives the result the shape of `observed`. */
export function scoreEach({ values, single }: Observations, score: (y: number, row: number) => number): Scored {
  const scores = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const y = values[row];
    scores[row] = Number.isNaN(y) ? NaN : score(y, row);
  }
  return single ? scores[0] : scores;
}
