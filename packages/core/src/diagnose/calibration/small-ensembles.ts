// Quantiles of draws lie between the lowest draw and the highest, so a small ensemble has no wide intervals.

import { counted, type Frame, groupRows, keysAt, numberColumn, type Problem } from "@forescore/frames/tables";

export const COVERAGE_LIMIT = "coverage_limit";

/** The chance that the observation lies outside all of m calibrated draws: it has two of m + 1 equally likely ranks. */
export function chanceBeyondDraws(size: number): number {
  return 2 / (size + 1);
}

const ROUNDING = 1e-9;

/** A group of a table of coverage whose ensembles are too small for some of its intervals. */
export interface SmallEnsemble {
  readonly keys: Record<string, unknown>;
  /** The share of observations between the lowest and the highest of calibrated draws. */
  readonly limit: number;
  /** The intervals that are out of reach, in percent, from the narrowest. */
  readonly ranges: readonly number[];
}

/** An interval that has its nominal coverage all the same, as those of tied counts may, is not out of reach. */
export function smallEnsembles(coverage: Frame, by: readonly string[]): SmallEnsemble[] {
  const names = [COVERAGE_LIMIT, "interval_range", "interval_coverage"];
  if (!names.every((name) => coverage.has(name))) return [];
  const [limits, ranges, covered] = names.map((name) => numberColumn(coverage, name));
  const keys = coverage.select(by);
  const { ids } = groupRows(keys);
  const found = new Map<number, SmallEnsemble>();
  ranges.forEach((range, row) => {
    const nominal = range / 100 - ROUNDING;
    if (!(limits[row] < nominal) || covered[row] >= nominal) return;
    const all = new Set([...(found.get(ids[row])?.ranges ?? []), range]);
    found.set(ids[row], { keys: keysAt(keys, row), limit: limits[row], ranges: [...all].sort((a, b) => a - b) });
  });
  return [...found.values()];
}

/** The number of members that has this limit. It is "about" that many where a group's ensembles differ in size. */
export function showEnsembleSize(limit: number): string {
  const size = (1 + limit) / (1 - limit);
  return `${Math.abs(size - Math.round(size)) > 1e-6 ? "about " : ""}${counted(Math.round(size), "draw")}`;
}

export function smallEnsembleProblem({ keys, limit, ranges }: SmallEnsemble): Problem {
  const message = `With ${showEnsembleSize(limit)}, the whole range of a calibrated ensemble covers ${Number((100 * limit).toFixed(1))}%, so intervals of ${ranges[0]}% or more are out of reach, and narrower ones fall short too. Judge it by get_pit_histogram, which allows for its size.`;
  return { code: "small_ensemble", message, unit: keys };
}
