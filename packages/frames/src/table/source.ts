import type { Place } from "../error.js";
import type { Column } from "./column.js";

/** Where a table's rows came from, so that messages can name the file and the line. */
export interface Source {
  readonly file?: string;
  /** The line, from 1, on which each row starts. Absent for formats that have no lines. */
  readonly lines?: ArrayLike<number>;
  /** The columns as the file names them, before any is respelt, renamed for its role, or added by a join. */
  readonly header?: readonly string[];
}

// Kept by column and not by table: Arquero's filter, select and rename share columns, so the source follows them,
// while a verb that moves rows makes new columns, so a line number can never go stale.
const sources = new WeakMap<Column, { readonly source: Source; readonly names: readonly string[] }>();

export function setSource(columns: ReadonlyMap<string, Column>, source: Source): void {
  const names = [...columns.keys()];
  for (const column of columns.values()) sources.set(column, { source, names });
}

/** The source of a table's columns. It has no header if the user has since added, dropped or renamed any of them. */
export function sourceOf(columns: ReadonlyMap<string, Column>): Source | undefined {
  for (const column of columns.values()) {
    const known = sources.get(column);
    if (!known) continue;
    const { source, names } = known;
    const unchanged = names.length === columns.size && names.every((name) => columns.has(name));
    return unchanged || !source.header ? source : { ...source, header: undefined };
  }
  return undefined;
}

export function placeOf(source: Source | undefined, row: number): Place {
  return source?.lines ? { file: source.file, line: source.lines[row] } : { file: source?.file, row: row + 1 };
}
