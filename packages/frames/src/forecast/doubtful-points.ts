// A table with no sign of another type is taken for point forecasts. These are the tables for which that is likely wrong.

import type { Problem } from "../result/problems.js";
import { isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { variesWithin } from "../table/groups.js";
import { distinctKeys } from "../table/keys.js";
import { plainName } from "../table/names.js";
import { cellNumber } from "../table/numbers.js";
import { show } from "../wording.js";
import { outcomeOf } from "./types/binary.js";
import { unusedQuantiles } from "./wide/pivot.js";

/** Percentages of an event. */
function likelyPercentages(frame: Frame): Problem[] {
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

/** Probabilities of an event whose outcomes are coded as -1 and 1 or as 1 and 2, or have a code such as -999 among them. */
function likelyBinary(frame: Frame): Problem[] {
  const outcomes = new Set<number | undefined>();
  for (const cell of frame.column("observed"))
    if (!isMissing(cell) && outcomes.add(outcomeOf(cell) ?? cellNumber(cell)).size > 3) return [];
  const [code] = [...outcomes].filter((value) => value !== 0 && value !== 1);
  if (code === undefined || !outcomes.has(1)) return [];
  const isCoded = outcomes.size === 2 && (code === -1 || code === 2);
  if (!isCoded && !(outcomes.has(0) && (code < 0 || code >= 9))) return [];
  const isProbability = (cell: unknown): boolean => isMissing(cell) || Math.abs((cellNumber(cell) ?? 2) - 0.5) <= 0.5;
  if (!Array.from(frame.column("predicted")).every(isProbability)) return [];
  const [found, fix] = isCoded
    ? [`1 or ${code}`, 'Name the outcome that they are the probability of with the option "event".']
    : [`0 or 1 but for ${code}`, `If ${code} marks a missing outcome, leave those cells empty.`];
  const message = `The predictions look like probabilities, and every observation is ${found}. They are scored as point forecasts. ${fix} For point forecasts, give "point" as the option "type".`;
  return [{ code: "likely_binary", message }];
}

const DRAWS =
  /^(draw|sample|member|ensemble|ens|realization|realisation|iter|iteration|sim|simulation|trajectory)(_?(id|no|number|index|member))?$/;
const LEVELS = /^(q|tau|alpha|level|prob|probability|percentile|quantiles?)$/;

/** Draws or quantiles whose column has another name than `sample_id` or `quantile_level`. */
function likelyPositions(frame: Frame): Problem[] {
  const keys = frame.drop(["observed", "predicted"]).names;
  return keys.flatMap((name) => {
    const isLevel = (key: unknown): boolean =>
      typeof key === "number" && key > 0 && key < (plainName(name) === "percentile" ? 100 : 1);
    const areLevels = LEVELS.test(plainName(name)) && distinctKeys(frame.column(name)).every(isLevel);
    const others = keys.filter((other) => other !== name);
    if (!(areLevels || DRAWS.test(plainName(name))) || !variesWithin(frame, name, others)) return [];
    // Rows with observations of their own, such as those of a laboratory's samples, are separate forecasts.
    if (variesWithin(frame, "observed", others)) return [];
    const [what, role] = areLevels ? ["quantiles", "quantile_level"] : ["draws", "sample_id"];
    const message = `The column ${show(name)} seems to tell ${what} apart, but each row is scored as a point forecast of its own. Rename it to "${role}". For point forecasts, give "point" as the option "type".`;
    return { code: "likely_probabilistic", message };
  });
}

/** The codes of the problems below, which the option "type" answers. */
export const DOUBTS_OF_TYPE = ["likely_percentages", "likely_binary", "likely_probabilistic"];

export function doubtsOfPoints(frame: Frame): Problem[] {
  return [...likelyPercentages(frame), ...likelyBinary(frame), ...likelyPositions(frame), ...unusedQuantiles(frame)];
}
