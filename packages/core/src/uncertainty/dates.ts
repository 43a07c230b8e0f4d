import { ForescoreError } from "@forescore/frames/error";
import { ROUND_COLUMNS } from "@forescore/frames/hub/layout";
import { invalidOption } from "@forescore/frames/options";
import { encodeSorted } from "@forescore/frames/table/keys";
import { cellNumber } from "@forescore/frames/table/numbers";
import { counted, show } from "@forescore/frames/wording";
import type { BlockBootstrap } from "@forescore/metrics/statistics/block-bootstrap";
import type { AlignedGroup } from "../compare/align.js";
import type { Comparison } from "../compare/comparison.js";

export interface TimeOptions {
  /** The column of the date on which each forecast was made. By default a usual one, such as `forecast_date`. */
  readonly time?: string;
}

export interface ResamplingOptions extends TimeOptions {
  /** The confidence level; by default 0.95. */
  readonly level?: number;
  /** The number of consecutive dates that are drawn together; by default the cube root of their number, rounded up. */
  readonly block_length?: number;
  /** By default 1,000. */
  readonly replicates?: number;
  readonly seed?: number;
}

export const RESAMPLING_OPTIONS: readonly string[] = ["time", "level", "block_length", "replicates", "seed"];

/** With fewer dates than this, their spread says too little for any of these methods. */
export const FEWEST_DATES = 5;

export function tooFewDates(count: number, needed: number, what: string): string {
  return `There ${count === 1 ? "is" : "are"} ${counted(count, "date")} with scores, and ${what} needs ${needed}.`;
}

export function wholeOption(name: string, value: number | undefined, least: number): number | undefined {
  if (value === undefined || (Number.isInteger(value) && value >= least)) return value;
  throw invalidOption(name, value, `a whole number of ${least} or more`);
}

export function confidenceLevel({ level = 0.95 }: Pick<ResamplingOptions, "level">): number {
  if (typeof level === "number" && level > 0 && level < 1) return level;
  throw invalidOption("level", level, "a number between 0 and 1, such as 0.95");
}

/** How a group with this many dates is resampled, and how many it needs: at least two blocks. */
export function bootstrapFor(dates: number, options: ResamplingOptions): BlockBootstrap & { readonly needed: number } {
  const blockLength =
    wholeOption("block_length", options.block_length, 1) ?? Math.max(1, Math.ceil(Math.cbrt(dates) - 1e-9));
  const replicates = wholeOption("replicates", options.replicates, 10) ?? 1000;
  return { blockLength, replicates, seed: options.seed, needed: Math.max(FEWEST_DATES, 2 * blockLength) };
}

/** Each target's date, numbered in order of time. */
export function datesOfTargets({ scores, compare, targets }: Comparison, { time }: TimeOptions): Int32Array {
  const name = time ?? ROUND_COLUMNS.find((column) => scores.frame.has(column)) ?? "forecast_date";
  const column = scores.frame.column(name, 'Name the column of forecast dates with the option "time".');
  if (!scores.unit.includes(name) || name === compare) throw invalidOption("time", name, "a key column of dates");
  const cells = Array.from(targets.first, (row) => column.at(row));
  // Numbers kept as text would sort 10 before 9.
  const numeric = cells.every((cell) => cellNumber(cell) !== undefined);
  const { codes, values } = encodeSorted(numeric ? cells.map(cellNumber) : cells);
  if (values.includes(null)) {
    throw new ForescoreError(
      "missing_time",
      `${show(name)} is missing for some scores. Filter those out, or name another column with the option "time".`,
    );
  }
  return codes;
}

/** The dates on which a group has scores: how many, and each target's place among them. */
export function datesOfGroup(
  { models }: AlignedGroup,
  dates: Int32Array,
): { count: number; of(target: number): number } {
  const present = new Set<number>();
  for (const { targets } of models) for (const target of targets) present.add(dates[target]);
  const sorted = Int32Array.from(present).sort();
  const places = new Int32Array((sorted.at(-1) ?? 0) + 1);
  for (const [place, date] of sorted.entries()) places[date] = place;
  return { count: sorted.length, of: (target) => places[dates[target]] };
}
