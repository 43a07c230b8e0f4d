// Faults that only a hub's files together show.

import { ForescoreError } from "../error.js";
import type { Packed } from "../forecast/pack.js";
import { differentLevels, type QuantileBlock } from "../forecast/types/quantile.js";
import { unnamedTarget } from "../join/join-observations.js";
import { explainMismatch, type KeyValues } from "../join/mismatch.js";
import type { Problem } from "../result/problems.js";
import { constant } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { encode, keysAt, keyText } from "../table/keys.js";
import { show } from "../wording.js";
import type { OutputName } from "./output-names.js";

/** How many of a target's quantile forecasts have one set of levels. */
export interface LevelSet {
  readonly target: string | null;
  readonly levels: readonly number[];
  readonly count: number;
}

export function levelSetsOf({ rows, blocks, settings }: Packed, target: string): LevelSet[] {
  if (settings.type !== "quantile") return [];
  return (blocks as QuantileBlock[]).flatMap(({ forecasts, levels }) => {
    const { codes, values } = encode(rows.units.columns.get(target) ?? constant(null, rows.count), forecasts);
    return values.map((value, code) => ({
      target: keyText(value),
      levels: Array.from(levels),
      count: values.length === 1 ? codes.length : codes.filter((own) => own === code).length,
    }));
  });
}

function mergeLevelSets(sets: readonly LevelSet[]): LevelSet[] {
  const merged = new Map<string, LevelSet>();
  for (const set of sets) {
    const key = `${set.levels} ${set.target}`;
    merged.set(key, { ...set, count: set.count + (merged.get(key)?.count ?? 0) });
  }
  return [...merged].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, set]) => set);
}

/** One problem for each target whose forecasts differ in their levels. */
export function levelProblems(sets: readonly LevelSet[], column: string): Problem[] {
  const merged = mergeLevelSets(sets);
  return [...new Set(merged.map(({ target }) => target))].flatMap((target) => {
    const own = merged.filter((set) => set.target === target);
    const unit = target === null ? undefined : { [column]: target };
    return own.length > 1
      ? [{ code: "different_levels", message: differentLevels(own), unit, output: "quantile" }]
      : [];
  });
}

/** Why forecasts found no observation, given how many did. */
export function joinProblems(problems: readonly Problem[], observed: KeyValues, matched: number): Problem[] {
  const unmatched = problems.filter(({ code }) => code === "no_observation");
  const distinct = (name: string): string[] => {
    const values = new Set<unknown>();
    for (const { unit } of unmatched) values.add(unit?.[name]);
    return [...values]
      .map(keyText)
      .filter((text) => text !== null)
      .sort();
  };
  const keys = Object.fromEntries(Object.keys(observed).map((name) => [name, distinct(name)]));
  return explainMismatch(keys, observed, matched / (matched + unmatched.length));
}

/** Refuses observations that name no target when they have been joined to several: all but one would be wrong. */
export function refuseUnnamedTarget(joined: readonly Frame[], column: string, observed: KeyValues): void {
  if (Object.hasOwn(observed, column)) return;
  const targets = new Set(joined.flatMap((frame) => (frame.has(column) ? encode(frame.column(column)).values : [])));
  if (targets.size <= 1) return;
  const { code, message } = unnamedTarget(column, [...targets]);
  throw new ForescoreError(code, message);
}

/**
 * Finds forecasts that an earlier file has too. `units` holds each forecast's keys, file after file, and `placeOf` says
 * where a row came from. Gives 1 for each row to leave out.
 */
export function findRepeats(
  units: Frame,
  placeOf: (row: number) => Pick<Problem, "file" | "line">,
  output: OutputName,
  problems: Problem[],
): Uint8Array {
  const { ids, first } = groupRows(units);
  const repeated = new Uint8Array(units.length);
  for (let row = 0; row < ids.length; row++) {
    if (first[ids[row]] === row) continue;
    repeated[row] = 1;
    const message = `The forecast is in ${show(placeOf(first[ids[row]]).file)} too, and only that one is scored. Remove one.`;
    const { file, line } = placeOf(row);
    problems.push({ code: "duplicate_forecast", message, unit: keysAt(units, row), file, line, output });
  }
  return repeated;
}

/** For frames that are stacked, the place of a row of the stack. */
export function stackedPlaces(frames: readonly Frame[]): (row: number) => Pick<Problem, "file" | "line"> {
  return (row) => {
    let index = 0;
    let rest = row;
    while (rest >= frames[index].length) rest -= frames[index++].length;
    return frames[index].place(rest);
  };
}
