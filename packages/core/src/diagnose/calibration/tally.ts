import { levelIndex, type Packed } from "@forescore/frames/forecasts";
import { type Frame, groupRows, members, numberColumn, partition, SCALE, takeKeys } from "@forescore/frames/tables";
import { type GroupedForecasts, groupPacked, rowsByGroup } from "./grouped-forecasts.js";
import { massUpTo, rangeAmongQuantiles } from "./pit-range.js";
import { PREDICTIVE } from "./predictive.js";
import { chanceBeyondDraws } from "./small-ensembles.js";

/** The 23 levels of the COVID-19 hubs, for forecasts that have no levels of their own. */
export function usualLevels(): number[] {
  return [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99];
}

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

/** With `whole`, a forecast that has a missing quantile is left out, and not just that quantile. Only then does the PIT hold. */
export function tallyGroups({ packed, keys, ids }: GroupedForecasts, wanted: readonly number[], whole: boolean): Frame {
  const groups = Array.from({ length: keys.length }, (): Counts => new Map());
  const predictive = PREDICTIVE[packed.settings.type];
  for (const block of packed.blocks) {
    const quantiles = predictive?.quantiles?.(block, Float64Array.from(wanted));
    if (!quantiles) continue;
    const { levels, predicted } = quantiles;
    const mirrors = Array.from(levels, (level) => levelIndex(levels, 1 - level));
    const [rangeAt, sizeAt] = [predictive?.pit?.(block, "rank"), predictive?.size?.(block)];
    const cellsOf: Float64Array[][] = [];
    block.forecasts.forEach((forecast, index) => {
      const y = block.observed[index];
      const q = predicted.data.subarray(index * levels.length, (index + 1) * levels.length);
      if (whole && q.includes(Number.NaN)) return;
      cellsOf[ids[forecast]] ??= [...levels, ALL].map((level) => countsAt(groups[ids[forecast]], level));
      const cells = cellsOf[ids[forecast]];
      cells[levels.length][COUNT]++;
      const [low, high] = rangeAt ? rangeAt(index) : rangeAmongQuantiles(y, q, levels);
      const beyond = sizeAt ? chanceBeyondDraws(sizeAt(index)) : 0;
      for (let j = 0; j < q.length; j++) {
        if (Number.isNaN(q[j])) continue;
        cells[j][COUNT]++;
        if (y <= q[j]) cells[j][BELOW]++;
        cells[j][PIT_BELOW] += massUpTo(levels[j], low, high);
        cells[j][BEYOND_DRAWS] += beyond;
        if (mirrors[j] < 0 || Number.isNaN(q[mirrors[j]])) continue;
        cells[j][INTERVALS]++;
        if (y >= q[Math.min(j, mirrors[j])] && y <= q[Math.max(j, mirrors[j])]) cells[j][INSIDE]++;
      }
    });
  }
  return rowsByGroup(keys, ["quantile_level", ...COUNTS], (group) =>
    [...groups[group]].map(([level, counts]) => [level, ...counts]),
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
