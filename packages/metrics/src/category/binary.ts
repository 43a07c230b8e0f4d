import { mistake } from "../input/describe.js";
import { readObservations, readValuePerObservation, scoreEach } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import type { Scored, Value, Vector } from "../input/types.js";

/** Whether the event happened: 1 or true if it did, 0 or false if not. */
export type Outcome = boolean | Value;

type Outcomes = ArrayLike<Outcome>;

/** Brier score, (p - y)², for the probability p of the event. NaN if p is outside [0, 1]. */
export function brier_score(observed: Outcome, predicted: Value): number;
export function brier_score(observed: Outcomes, predicted: Vector): Float64Array;
export function brier_score(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scoreBinary("brier_score", observed, predicted, options, (y, p) => (p - y) * (p - y));
}

/** Log score: -ln p if the event happened, else -ln(1 - p). NaN if p is outside [0, 1]. */
export function logs_binary(observed: Outcome, predicted: Value): number;
export function logs_binary(observed: Outcomes, predicted: Vector): Float64Array;
export function logs_binary(observed: unknown, predicted: unknown, options?: unknown): Scored {
  return scoreBinary(
    "logs_binary",
    observed,
    predicted,
    options,
    (y, p) => 0 - (y === 1 ? Math.log(p) : Math.log1p(-p)),
  );
}

function outcomeAsNumber(outcome: unknown): unknown {
  return typeof outcome === "boolean" ? Number(outcome) : outcome;
}

function scoreBinary(
  rule: string,
  observed: unknown,
  predicted: unknown,
  options: unknown,
  kernel: (y: number, p: number) => number,
): Scored {
  checkOptions(rule, options);
  const outcomes = readObservations(
    rule,
    Array.isArray(observed) ? observed.map(outcomeAsNumber) : outcomeAsNumber(observed),
  );
  const probabilities = readValuePerObservation(outcomes, "predicted", predicted);
  return scoreEach(outcomes, (y, row) => {
    if (!Number.isFinite(y)) return NaN;
    if (y !== 0 && y !== 1) {
      const place = outcomes.single ? "observed" : `observed[${row}]`;
      throw new RangeError(mistake(rule, place, y, "Give 1 or true if the event happened, and 0 or false if not."));
    }
    const p = probabilities[row];
    return p >= 0 && p <= 1 ? kernel(y, p) : NaN;
  });
}
