// Faults that only a hub's files together show.

import type { Packed } from "../forecast/pack.js";
import { differentLevels, type QuantileBlock } from "../forecast/types/quantile.js";
import type { Problem } from "../result/problems.js";
import { constant } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { encode, keysAt, keyText } from "../table/keys.js";
import { show } from "../wording.js";
import type { OutputKey } from "./output-names.js";

/** How many of a target's quantile forecasts have one set of levels. */
export interface LevelSet {
  readonly target: string | null;
  readonly levels: readonly number[];
  readonly count: number;
}

export function levelSetsOf({ rows, blocks, table }: Packed): LevelSet[] {
  if (table.schema.settings.type !== "quantile") return [];
  const [target = ""] = table.schema.roles.targets;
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

/**
 * Finds forecasts that an earlier file has too. `units` holds each forecast's keys, file after file, and `placeOf` says
 * where a row came from. Gives 1 for each row to leave out.
 */
export function findRepeats(
  units: Frame,
  placeOf: (row: number) => Pick<Problem, "file" | "line">,
  output: OutputKey,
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
