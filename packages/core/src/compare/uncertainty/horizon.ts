// How many dates' forecasts overlap in time, and so err together.

import { namesHorizon, namesRound } from "@forescore/frames/forecasts";
import {
  cellNumber,
  encodeSorted,
  type Frame,
  holdsDates,
  isMissing,
  plainName,
  show,
  wholeOption,
} from "@forescore/frames/tables";
import type { AlignedGroup } from "../align.js";
import { type Comparison, listProblem } from "../comparison.js";
import { encodeTimes, sortsByTime, type TimeOptions, timeName } from "./dates.js";

export interface HorizonOptions extends TimeOptions {
  /**
   * How many dates' forecasts overlap. By default the most rounds from a forecast's round to its target date, both
   * included; with no target date, the largest value of the column `horizon`; else 1.
   */
  readonly horizon?: number;
}

/** The most rounds from a forecast's round to its target date; undefined if the two columns cannot be put in one order. */
function mostRoundsSpanned(frame: Frame, rows: readonly number[], round: string, end: string): number | undefined {
  const [starts, ends] = [round, end].map((name) => frame.column(name));
  const made = rows.filter((row) => !isMissing(starts.at(row)));
  const dated = made.filter((row) => !isMissing(ends.at(row)));
  const { codes, values } = encodeTimes([
    ...dated.map((row) => ends.at(row)),
    ...dated.map((row) => starts.at(row)),
    ...made.map((row) => starts.at(row)),
  ]);
  if (dated.length === 0 || !sortsByTime(values)) return undefined;
  const roundsUpTo = new Int32Array(values.length);
  for (const code of codes.subarray(dated.length)) roundsUpTo[code] = 1;
  for (let code = 1; code < values.length; code++) roundsUpTo[code] += roundsUpTo[code - 1];
  return dated.reduce(
    (most, _, k) => Math.max(most, roundsUpTo[codes[k]] - roundsUpTo[codes[dated.length + k]] + 1),
    1,
  );
}

function largestHorizon(frame: Frame, rows: readonly number[]): number | undefined {
  const name = frame.names.find((column) => plainName(column) === "horizon");
  if (name === undefined) return undefined;
  const column = frame.column(name);
  // A label such as "4 wk ahead" counts by its number.
  const steps = encodeSorted(rows.map((row) => column.at(row))).values.map(
    (key) => cellNumber(key) ?? Number.parseFloat(`${key}`),
  );
  return steps.filter(Number.isFinite).reduce((most, step) => Math.max(most, Math.ceil(step)), 1);
}

/** Makes the function that gives a group's horizon: the one in the options, or else that of its own forecasts. */
export function horizonFinder(comparison: Comparison, options: HorizonOptions): (group: AlignedGroup) => number {
  const given = wholeOption("horizon", options.horizon, 1);
  const { scores, unit, horizons } = comparison;
  const { frame, schema } = scores;
  const { round, targetDate } = schema.roles;
  const time = timeName(comparison, options);
  const holdsLaterDates = (name: string): boolean =>
    name !== time && name !== round && !namesRound(name) && holdsDates(frame.column(name));
  const end = targetDate ?? unit.find(holdsLaterDates);
  const find = (group: AlignedGroup): number => {
    const [lone, shared] = [new Set<number>(), new Set<number>()];
    const counts = new Uint8Array(comparison.cases.count);
    for (const model of group.models) for (const caseId of model.cases) counts[caseId] = counts[caseId] === 0 ? 1 : 2;
    for (const [caseId, count] of counts.entries()) if (count > 0) (count > 1 ? shared : lone).add(caseId);
    // The rounds of a forecast that is compared with no other are not among those that are tested.
    const rows = Array.from(shared.size > 0 ? shared : lone, (caseId) => comparison.cases.first[caseId]);
    // Scores that are dated by their target, or by a label, overlap as their rounds do.
    for (const start of [time, round]) {
      if (start === undefined || end === undefined || start === end) continue;
      const spanned = mostRoundsSpanned(frame, rows, start, end);
      if (spanned !== undefined) return spanned;
    }
    const largest = largestHorizon(frame, rows);
    const hint = unit.find(namesHorizon) ?? (end === time ? undefined : end);
    if (largest === undefined && hint !== undefined) {
      const message = `${show(hint)} does not tell how many dates' forecasts overlap, so none are taken to. If they do, intervals are too narrow and p-values too small. Give the option "horizon": 1 if each forecast is of the next date, 2 if of the one after, and so on.`;
      listProblem(comparison, group, "unknown_horizon", message);
    }
    return largest ?? 1;
  };
  return (group) => {
    const horizon = given ?? horizons.get(group) ?? find(group);
    horizons.set(group, horizon);
    return horizon;
  };
}
