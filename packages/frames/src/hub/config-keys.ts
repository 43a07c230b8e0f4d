// What a hub's config says of the keys that a selection asks for.

import { MODEL_COLUMNS } from "../schema/key-roles.js";
import { columnsOfFilter, type Findings } from "../select/match-rows.js";
import type { RowFilter } from "../select/row-filter.js";
import { keyText } from "../table/keys.js";
import { plainName } from "../table/names.js";
import type { HubFile, Layout } from "./layout.js";
import type { Task } from "./tasks.js";

/** The ids of some tasks' rounds. */
export function roundsOfTasks(tasks: readonly Task[]): string[] {
  const ids = tasks.flatMap(({ round, values }) => ("id" in round ? round.id : (values.get(round.column) ?? [])));
  return [...new Set(ids.map(String))];
}

/**
 * The keys that a hub knows of, as if a file had held them all. Naming one is no mistake, even if the selected files lack it.
 * Where files were passed over, an exclusion of known keys may have matched in one of those.
 */
export function knownKeys(layout: Layout, files: readonly HubFile[], filter: RowFilter, passesOver: boolean): Findings {
  const { tasks } = layout.rules();
  const keysOf = (column: string): (string | null)[] => {
    if (MODEL_COLUMNS.includes(column)) return [...new Set(files.map(({ model }) => model))];
    const name = layout.keys.find((key) => plainName(key) === plainName(column)) ?? column;
    return [...new Set(tasks.flatMap(({ values }) => values.get(name) ?? []).map(keyText))];
  };
  const keys = new Map(columnsOfFilter(filter).map((column) => [column, keysOf(column)]));
  const usedExclusions = filter.exclusions.flatMap((exclusion, index) =>
    passesOver && exclusion.keys.every(([column, key]) => keys.get(column)?.includes(key)) ? index : [],
  );
  return { columns: [], keys: [...keys], usedExclusions, keptRows: 0 };
}
