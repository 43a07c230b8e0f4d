import { levelIndex, type Packed } from "@forescore/frames/forecasts";
import { type Frame, groupRows, members, numberColumn, partition, SCALE, takeKeys } from "@forescore/frames/tables";
import { type GroupedForecasts, groupPacked, rowsByGroup } from "./grouped-forecasts.js";
import { type Outcome, pitOf, usualLevels, visitOutcomes } from "./outcomes.js";
import { massUpTo } from "./pit-range.js";
import { PREDICTIVE } from "./predictive.js";

/**
 * A tally has a row for each group and quantile level. Its columns are sums over forecasts, so tallies of different files
 * add up. Four count forecasts: those that have the level, those with y at or below it, those that have its mirror too, and
 * those with y between. `pit_below` is the mass of the PIT by rank at or below the level, and `beyond_draws` is the number of
 * observations that would lie outside all the draws of calibrated ensembles.
 *
 * Tallies of the first release lack those two columns. They read as NaN, and so does any sum that such a tally is part of.
 */
const COUNTS = ["count", "below", "intervals", "inside", "pit_below", "beyond_draws"];
export const [COUNT, BELOW, INTERVALS, INSIDE, PIT_BELOW, BEYOND_DRAWS] = [0, 1, 2, 3, 4, 5];
const FIRST_RELEASE_COUNTS = 4;
/** The level of the row that counts all of a group's forecasts. */
const ALL = -1;

/** A group's counts by level. */
type Counts = Map<number, Float64Array>;

function countsAt(counts: Counts, level: number): Float64Array {
  let own = counts.get(level);
  if (!own) {
    own = new Float64Array(COUNTS.length);
    counts.set(level, own);
  }
  return own;
}

/** The counts of one group at one set of levels, to which outcomes are added. */
class LevelCounts {
  readonly levels: Float64Array;
  private readonly mirrors: number[];
  private readonly cells: Float64Array[];

  constructor(counts: Counts, levels: Float64Array) {
    this.levels = levels;
    this.mirrors = Array.from(levels, (level) => levelIndex(levels, 1 - level));
    this.cells = [...levels, ALL].map((level) => countsAt(counts, level));
  }

  add(outcome: Outcome, times: number): void {
    const { levels, mirrors, cells } = this;
    const { sides, beyond } = outcome;
    const [low, high] = pitOf(outcome);
    cells[levels.length][COUNT] += times;
    for (let j = 0; j < sides.length; j++) {
      if (Number.isNaN(sides[j])) continue;
      cells[j][COUNT] += times;
      if (sides[j] >= 0) cells[j][BELOW] += times;
      cells[j][PIT_BELOW] += times * massUpTo(levels[j], low, high);
      cells[j][BEYOND_DRAWS] += times * beyond;
      if (mirrors[j] < 0 || Number.isNaN(sides[mirrors[j]])) continue;
      cells[j][INTERVALS] += times;
      if (sides[Math.min(j, mirrors[j])] <= 0 && sides[Math.max(j, mirrors[j])] >= 0) cells[j][INSIDE] += times;
    }
  }
}

/** The tally of the outcomes that `fill` adds, each some number of times, to the groups that `keys` has a row for. */
export function tallyOutcomes(
  keys: Frame,
  fill: (add: (group: number, outcome: Outcome, times: number) => void) => void,
): Frame {
  const groups = Array.from({ length: keys.length }, (): Counts => new Map());
  const latest: LevelCounts[] = [];
  fill((group, outcome, times) => {
    if (latest[group]?.levels !== outcome.levels) latest[group] = new LevelCounts(groups[group], outcome.levels);
    latest[group].add(outcome, times);
  });
  return rowsByGroup(keys, ["quantile_level", ...COUNTS], (group) =>
    [...groups[group]].map(([level, counts]) => [level, ...counts]),
  );
}

/** With `whole`, a forecast that has a missing quantile is left out, and not just that quantile. Only then does the PIT hold. */
export function tallyGroups({ packed, keys, ids }: GroupedForecasts, wanted: readonly number[], whole: boolean): Frame {
  return tallyOutcomes(keys, (add) =>
    visitOutcomes(packed, wanted, (forecast, outcome) => {
      if (!(whole && outcome.sides.includes(Number.NaN))) add(ids[forecast], outcome, 1);
    }),
  );
}

/** The tally that a report needs, by model, target, horizon and scale; undefined for types with no quantiles. */
export function tallyCoverage(packed: Packed): Frame | undefined {
  if (!PREDICTIVE[packed.settings.type]?.quantiles) return undefined;
  const { units } = packed.rows;
  const { model = "model", targets } = packed.table.schema.roles;
  const by = [...new Set([model, ...targets, "horizon", SCALE])].filter((name) => units.has(name));
  return tallyGroups(groupPacked(packed, by), usualLevels(), true);
}

/** Adds a tally's rows up within groups, and makes rows of a table from each group's counts, lowest level first. */
export function fromTally(
  tally: Frame,
  by: readonly string[],
  names: readonly string[],
  rowsOf: (counts: [number, Float64Array][], total: number) => ArrayLike<number>[],
): Frame {
  const { ids, count, first } = groupRows(tally.select(by));
  const rows = partition(ids, count);
  const levels = numberColumn(tally, "quantile_level");
  const columns = COUNTS.map((name, k) =>
    k < FIRST_RELEASE_COUNTS || tally.has(name) ? numberColumn(tally, name) : levels.map(() => Number.NaN),
  );
  return rowsByGroup(takeKeys(tally.select(by), first), names, (group) => {
    const counts: Counts = new Map();
    for (const row of members(rows, group)) {
      const own = countsAt(counts, levels[row]);
      for (let k = 0; k < own.length; k++) own[k] += columns[k][row];
    }
    const sorted = [...counts].filter(([level, own]) => level !== ALL && own[COUNT] > 0).sort(([a], [b]) => a - b);
    return rowsOf(sorted, countsAt(counts, ALL)[COUNT]);
  });
}

/** The same tally with one row for each group and level. */
export function compactTally(tally: Frame): Frame {
  const by = tally.names.filter((name) => name !== "quantile_level" && !COUNTS.includes(name));
  return fromTally(tally, by, ["quantile_level", ...COUNTS], (counts, total) => [
    ...counts.map(([level, own]) => [level, ...own]),
    [ALL, total, 0, 0, 0, 0, 0],
  ]);
}
