// The tables of coverage and of the PIT that a tally gives.

import { roundLevel } from "@forescore/frames/forecasts";
import { type Frame, numberColumn } from "@forescore/frames/tables";
import { rangeOfLevel } from "../../score/metric-sets/coverage-name.js";
import type { PitMethod } from "./pit-range.js";
import { COVERAGE_LIMIT } from "./small-ensembles.js";
import { BELOW, BEYOND_DRAWS, COUNT, fromTally, INSIDE, INTERVALS, PIT_BELOW } from "./tally.js";

export const COVERAGE_COLUMNS: readonly string[] = [
  "quantile_level",
  "interval_range",
  "interval_coverage",
  "interval_coverage_deviation",
  "quantile_coverage",
  "quantile_coverage_deviation",
  "count",
  COVERAGE_LIMIT,
];

/** The column of the limit is there only if some of the forecasts are ensembles. */
export function coverageFromTally(tally: Frame, by: readonly string[]): Frame {
  const coverage = fromTally(tally, by, COVERAGE_COLUMNS, (counts) =>
    counts.map(([level, own]) => {
      const width = roundLevel(Math.abs(1 - 2 * level));
      const [inside, below] = [own[INSIDE] / own[INTERVALS], own[BELOW] / own[COUNT]];
      const limit = 1 - own[BEYOND_DRAWS] / own[COUNT];
      return [level, rangeOfLevel(level), inside, inside - width, below, below - level, own[COUNT], limit];
    }),
  );
  return numberColumn(coverage, COVERAGE_LIMIT).some((limit) => limit < 1) ? coverage : coverage.drop([COVERAGE_LIMIT]);
}

export const PIT_COLUMNS = ["bin_lower", "bin_upper", "density", "count"];

function hasRanks(counts: readonly [number, Float64Array][]): boolean {
  return counts.every(([, own]) => !Number.isNaN(own[PIT_BELOW]));
}

/** The keys of the groups that have no PIT by rank, since the first release tallied some of their forecasts. */
export function groupsWithoutRanks(tally: Frame, by: readonly string[]): Frame {
  return fromTally(tally, by, [], (counts) => (hasRanks(counts) ? [] : [[]]));
}

/**
 * Bins run between the levels that all of a group's forecasts have, or those of them in `edges`: steps in the coverage
 * of different forecasts could be negative. So could those of crossing quantiles, which count as level.
 * A group that has no PIT by rank gets the steps in its coverage, so that no histogram mixes the two methods.
 */
export function pitFromTally(tally: Frame, by: readonly string[], method: PitMethod, edges?: readonly number[]): Frame {
  return fromTally(tally, by, PIT_COLUMNS, (counts, total) => {
    const usable = ([level, own]: [number, Float64Array]): boolean =>
      own[COUNT] === total && level > 0 && level < 1 && (edges?.includes(level) ?? true);
    const column = method === "rank" && hasRanks(counts) ? PIT_BELOW : BELOW;
    let [lower, reached] = [0, 0];
    return [...counts.filter(usable).map(([level, own]) => [level, own[column]]), [1, total]].map(([upper, below]) => {
      const bin = [lower, upper, Math.max(0, below - reached) / total / (upper - lower), total];
      [lower, reached] = [upper, Math.max(reached, below)];
      return bin;
    });
  });
}
