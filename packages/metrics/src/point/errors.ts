import { readObservations, readValuePerObservation, scoreEach } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Scored, Value, Vector } from "../input/types.js";
import { differenceOver } from "../numeric/overflow.js";

/** Absolute error, |y - x|. The median minimises its expectation. */
export function ae_point(observed: Value, predicted: Value): number;
export function ae_point(observed: Vector, predicted: Vector): Float64Array;
export function ae_point(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePoints("ae_point", observed, predicted, options, (y, x) => Math.abs(y - x));
}

/** Squared error, (y - x)². The mean minimises its expectation. */
export function se_point(observed: Value, predicted: Value): number;
export function se_point(observed: Vector, predicted: Vector): Float64Array;
export function se_point(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePoints("se_point", observed, predicted, options, (y, x) => (y - x) * (y - x));
}

/** Absolute percentage error as a fraction, |y - x| / |y|. At y = 0 it is infinite, or NaN if x is 0 too. */
export function ape(observed: Value, predicted: Value): number;
export function ape(observed: Vector, predicted: Vector): Float64Array;
export function ape(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scorePoints("ape", observed, predicted, options, (y, x) => Math.abs(differenceOver(y, x, y)));
}

function scorePoints(
  rule: string,
  observed: unknown,
  predicted: unknown,
  options: unknown,
  kernel: (y: number, x: number) => number,
): Scored {
  checkOptions(rule, options);
  const observations = readObservations(rule, observed);
  const points = readValuePerObservation(observations, "predicted", predicted);
  return scoreEach(observations, (y, row) => kernel(y, points[row]));
}
