// How many dates' forecasts overlap in time, and so err together.

import { cellNumber, encodeSorted, type Frame, isMissing, plainName, wholeOption } from "@forescore/frames/tables";
import type { AlignedGroup } from "../align.js";
import type { Comparison } from "../comparison.js";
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

function largestHorizon(frame: Frame, rows: readonly number[]): number {
  const name = frame.names.find((column) => plainName(column) === "horizon");
  if (name === undefined) return 1;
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
  if (given !== undefined) return () => given;
  const { frame, schema } = comparison.scores;
  const { round, targetDate } = schema.roles;
  const known = new Map<AlignedGroup, number>();
  const find = ({ models }: AlignedGroup): number => {
    const targets = new Set<number>();
    for (const model of models) for (const target of model.targets) targets.add(target);
    const rows = Array.from(targets, (target) => comparison.targets.first[target]);
    // Scores that are dated by their target, or by a label, overlap as their rounds do.
    for (const start of [timeName(comparison, options), round]) {
      if (start === undefined || targetDate === undefined || start === targetDate) continue;
      const spanned = mostRoundsSpanned(frame, rows, start, targetDate);
      if (spanned !== undefined) return spanned;
    }
    return largestHorizon(frame, rows);
  };
  return (group) => {
    const horizon = known.get(group) ?? find(group);
    known.set(group, horizon);
    return horizon;
  };
}
