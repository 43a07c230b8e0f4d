import {
  cellNumber,
  counted,
  encode,
  encodeSorted,
  ForescoreError,
  invalidOption,
  show,
  showList,
  variesWithin,
  wholeOption,
} from "@forescore/frames/tables";
import type { BlockBootstrap } from "@forescore/metrics/kernels";
import type { ScoreTable } from "../../summarise/score-table.js";
import type { AlignedGroup } from "../align.js";
import type { Comparison } from "../comparison.js";

export interface TimeOptions {
  /**
   * The column of the date on which each forecast was made: ISO dates, numbers, or labels of one pattern such as
   * `2024-W03`. By default a hub's round, or a usual column such as `forecast_date`.
   */
  readonly time?: string;
}

export interface ResamplingOptions extends TimeOptions {
  /** The confidence level; by default 0.95. */
  readonly level?: number;
  /** For the bootstrap: how many consecutive dates are drawn together; by default the cube root of their number, rounded up. */
  readonly block_length?: number;
  /** For the bootstrap: the number of resamples; by default 1,000. */
  readonly replicates?: number;
  /** The bootstrap's seed, which has a fixed default. */
  readonly seed?: number;
}

export const RESAMPLING_OPTIONS: readonly string[] = ["time", "level", "block_length", "replicates", "seed"];

/** With fewer dates than this, their spread says too little for any of these methods. */
export const FEWEST_DATES = 5;

export function tooFewDates(count: number, needed: number, what: string): string {
  return `There ${count === 1 ? "is" : "are"} ${counted(count, "date")} with scores, and ${what} needs ${needed}.`;
}

/** How a group with this many dates is resampled, and how many it needs: at least two blocks. */
export function bootstrapFor(dates: number, options: ResamplingOptions): BlockBootstrap & { readonly needed: number } {
  const blockLength =
    wholeOption("block_length", options.block_length, 1) ?? Math.max(1, Math.ceil(Math.cbrt(dates) - 1e-9));
  const replicates = wholeOption("replicates", options.replicates, 10) ?? 1000;
  return { blockLength, replicates, seed: options.seed, needed: Math.max(FEWEST_DATES, 2 * blockLength) };
}

/** Whether sorting puts keys in order of time: numbers, ISO dates, or labels of one pattern such as 2024-W03 or round07. */
export function sortsByTime(keys: readonly unknown[]): boolean {
  if (keys.every((key) => cellNumber(key) !== undefined)) return true;
  if (keys.every((key) => /^\d{4}-\d\d-\d\d/.test(`${key}`))) return true;
  const [pattern, ...others] = new Set(keys.map((key) => `${key}`.replace(/\d/g, "0")));
  return others.length === 0 && /^\D*(0+\D*$|0000)/.test(pattern);
}

/** Numbers cells in sorted order. Numbers that are kept as text count as numbers, or 10 would sort before 9. */
export function encodeTimes(cells: readonly unknown[]): ReturnType<typeof encodeSorted> {
  return encodeSorted(cells.every((cell) => cellNumber(cell) !== undefined) ? cells.map(cellNumber) : cells);
}

/** The column of the rounds, if every score has one and their order in time is known. */
export function usableRounds({ frame, schema }: Pick<ScoreTable, "frame" | "schema">): string | undefined {
  const { round } = schema.roles;
  const dates = round === undefined ? [null] : encode(frame.column(round)).values;
  return !dates.includes(null) && sortsByTime(dates) ? round : undefined;
}

export function timeName({ scores }: Comparison, { time }: TimeOptions): string {
  return time ?? scores.schema.roles.round ?? "forecast_date";
}

/** Each case's date, numbered in order of time. */
export function datesOfCases(comparison: Comparison, options: TimeOptions): Int32Array {
  const { scores, unit, compare, cases, pooling, metric } = comparison;
  if (pooling?.series) throw invalidOption("metric", metric, "one that adds up over dates, such as mase or rmse");
  const name = timeName(comparison, options);
  const column = scores.frame.column(name, 'Name the column of forecast dates with the option "time".');
  // A column that was added after scoring serves too, if all models have one value of it for a case.
  const isKey = scores.keys.includes(name) && name !== compare;
  const caseColumns = unit.filter((key) => key !== compare);
  if (!isKey || (!unit.includes(name) && variesWithin(scores.frame, name, caseColumns)))
    throw invalidOption("time", name, "a key column of dates");
  const { codes, values } = encodeTimes(Array.from(cases.first, (row) => column.at(row)));
  if (values.includes(null)) {
    throw new ForescoreError(
      "missing_time",
      `${show(name)} is missing for some scores. Filter those out, or name another column with the option "time".`,
    );
  }
  if (sortsByTime(values)) return codes;
  const message = `${show(name)} has ${showList(values, 4)}, whose order in time is not known. Write dates as YYYY-MM-DD, or number them.`;
  throw new ForescoreError("invalid_time", message);
}

/** The dates on which a group has scores: how many, and each case's place among them. */
export function datesOfGroup(
  { models }: AlignedGroup,
  dates: Int32Array,
): { count: number; of(caseId: number): number } {
  const present = new Set<number>();
  for (const { cases } of models) for (const caseId of cases) present.add(dates[caseId]);
  const sorted = Int32Array.from(present).sort();
  const places = new Int32Array((sorted.at(-1) ?? 0) + 1);
  for (const [place, date] of sorted.entries()) places[date] = place;
  return { count: sorted.length, of: (caseId) => places[dates[caseId]] };
}
