/** A cell's value under each of two conventions, such as day first and month first; undefined where it has none. */
export type Readings<T> = readonly [T | undefined, T | undefined];

/**
 * A convention, as an index into `Readings`: 0 is the decimal point or day first, and 1 the decimal comma or month
 * first.
 */
export type Convention = 0 | 1;

/** A whole column under both conventions. Cells are counted by their code. */
export interface ColumnReadings<T> {
  readonly values: readonly [(T | null)[], (T | null)[]];
  /** For each convention, the first cell that it cannot read, or -1. */
  readonly fails: readonly [number, number];
  /** The first cell that has two different values, or -1. */
  readonly differs: number;
}

/**
 * Reads each distinct cell of a column. `read` gives null for a missing cell. The result is undefined if any cell
 * cannot be read, or if all are missing.
 */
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

/**
 * The convention that a column proves, because only that one can read all its cells. It is undefined if both can, or
 * neither.
 */
export function provenConvention({ fails }: ColumnReadings<unknown>): Convention | undefined {
  if (fails[0] < 0 === fails[1] < 0) return undefined;
  return fails[0] < 0 ? 0 : 1;
}

/** The convention that at least one column proves, unless another column proves the opposite. */
export function agreedConvention(proven: readonly (Convention | undefined)[]): Convention | undefined {
  if (proven.includes(0) === proven.includes(1)) return undefined;
  return proven.includes(0) ? 0 : 1;
}
