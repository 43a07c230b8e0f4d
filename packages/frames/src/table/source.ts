import type { Place } from "../error.js";
import type { Column } from "./column.js";

/** Where a table's rows came from, so that messages can name the file and the line. */
export interface Source {
  readonly file?: string;
  /** The line, from 1, on which each row starts. Absent for formats that have no lines. */
  readonly lines?: ArrayLike<number>;
}

// Kept by column and not by table: Arquero's filter, select and rename share columns, so the source follows them,
// while a verb that moves rows makes new columns, so a line number can never go stale.
const sources = new WeakMap<Column, Source>();

export function setSource(columns: Iterable<Column>, source: Source): void {
  for (const column of columns) sources.set(column, source);
}

export function sourceOf(columns: Iterable<Column>): Source | undefined {
  for (const column of columns) if (sources.has(column)) return sources.get(column);
  return undefined;
}

export function placeOf(source: Source | undefined, row: number): Place {
  return source?.lines ? { file: source.file, line: source.lines[row] } : { file: source?.file, row: row + 1 };
}
