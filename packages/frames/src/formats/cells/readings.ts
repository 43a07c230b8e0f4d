/** A cell's value under each of two conventions, such as day first and month first; undefined where it has none. */
export type Readings<T> = readonly [T | undefined, T | undefined];

/** One of the two conventions. */
export type Side = 0 | 1;

/** A whole column under both conventions. Cells are counted by their code. */
export interface ColumnReadings<T> {
  readonly values: readonly [(T | null)[], (T | null)[]];
  /** For each convention, the first cell that it cannot read, or -1. */
  readonly fails: readonly [number, number];
  /** The first cell that has two different values, or -1. */
  readonly differs: number;
}

/** Reads every text; null is missing. Undefined if a cell has no reading, or all are missing. */
export function readColumn<T>(
  count: number,
  read: (code: number) => Readings<T> | null | undefined,
): ColumnReadings<T> | undefined {
  const values: [(T | null)[], (T | null)[]] = [[], []];
  const fails: [number, number] = [-1, -1];
  let differs = -1;
  let any = false;
  for (let code = 0; code < count; code++) {
    const readings = read(code);
    if (readings === undefined) return undefined;
    values[0].push(readings?.[0] ?? null);
    values[1].push(readings?.[1] ?? null);
    if (readings === null) continue;
    any = true;
    const failed = readings.indexOf(undefined);
    if (failed >= 0 && fails[failed] < 0) fails[failed] = code;
    if (failed < 0 && differs < 0 && !Object.is(readings[0], readings[1])) differs = code;
  }
  return any ? { values, fails, differs } : undefined;
}

/** The convention that a column shows, by being readable in that one alone. */
export function shownSide({ fails }: ColumnReadings<unknown>): Side | undefined {
  if (fails[0] < 0 === fails[1] < 0) return undefined;
  return fails[0] < 0 ? 0 : 1;
}

/** The convention that some of the columns show and none contradicts. */
export function agreedSide(sides: readonly (Side | undefined)[]): Side | undefined {
  if (sides.includes(0) === sides.includes(1)) return undefined;
  return sides.includes(0) ? 0 : 1;
}
