import { levelIndex, nameClash, type Packed } from "@forescore/frames/forecasts";
import { encode, Frame, groupRows, numberColumn, SCALE, take, takeKeys } from "@forescore/frames/tables";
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
/** The columns of a tally that are not keys. */
export const NUMBER_COLUMNS = ["quantile_level", ...COUNTS];
const FIRST_RELEASE_COUNTS = 4;
/** The level of the row that counts all of a group's forecasts. */
const ALL = -1;

/** The rows of a tally as they are found, with their counts side by side in one array. A hub has a tally for each file. */
class TallyRows {
  /** The counts of a row start at its offset. */
  cells = new Float64Array(128 * COUNTS.length);
  private size = 0;
  /** For each group, the offset of each of its levels. */
  private readonly groups: Map<number, number>[];

  constructor(groupCount: number) {
    this.groups = Array.from({ length: groupCount }, () => new Map());
  }

  offsetOf(group: number, level: number): number {
    const known = this.groups[group].get(level);
    if (known !== undefined) return known;
    const offset = this.size++ * COUNTS.length;
    if (offset === this.cells.length) {
      const larger = new Float64Array(2 * offset);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.groups[group].set(level, offset);
    return offset;
  }

  /** A group's counts by level. */
  countsOf(group: number): Map<number, Float64Array> {
    return new Map(
      Array.from(this.groups[group], ([level, at]) => [level, this.cells.subarray(at, at + COUNTS.length)]),
    );
  }

  /** The tally, a group at a time. `keys` has a row for each group. */
  toFrame(keys: Frame): Frame {
    const { cells, size } = this;
    const clash = NUMBER_COLUMNS.find((name) => keys.has(name));
    if (clash !== undefined) throw nameClash(clash, "the result uses for a column of its own");
    const [groups, numbers] = [new Int32Array(size), new Float64Array(size * NUMBER_COLUMNS.length)];
    let row = 0;
    this.groups.forEach((offsets, group) => {
      offsets.forEach((offset, level) => {
        groups[row] = group;
        numbers[row] = level;
        for (let k = 0; k < COUNTS.length; k++) numbers[(k + 1) * size + row] = cells[offset + k];
        row++;
      });
    });
    return new Frame(
      [
        ...[...keys.columns].map(([name, column]) => [name, take(encode(column), groups)] as const),
        ...NUMBER_COLUMNS.map((name, k) => [name, numbers.subarray(k * size, (k + 1) * size)] as const),
      ],
      size,
    );
  }
}

/** Where one group's counts are for one set of levels. */
interface Places {
  readonly levels: Float64Array;
  /** For each level, the index of the other end of its interval, or -1. */
  readonly mirrors: readonly number[];
  /** The offset of each level's row, and then that of the row for all forecasts. */
  readonly offsets: readonly number[];
}

function addOutcome(cells: Float64Array, { levels, mirrors, offsets }: Places, outcome: Outcome, times: number): void {
  const { sides, beyond } = outcome;
  const range = pitOf(outcome);
  cells[offsets[levels.length] + COUNT] += times;
  for (let j = 0; j < sides.length; j++) {
    if (Number.isNaN(sides[j])) continue;
    const at = offsets[j];
    const mirror = mirrors[j];
    cells[at + COUNT] += times;
    if (sides[j] >= 0) cells[at + BELOW] += times;
    cells[at + PIT_BELOW] += times * massUpTo(levels[j], range[0], range[1]);
    cells[at + BEYOND_DRAWS] += times * beyond;
    if (mirror < 0 || Number.isNaN(sides[mirror])) continue;
    cells[at + INTERVALS] += times;
    if (sides[Math.min(j, mirror)] <= 0 && sides[Math.max(j, mirror)] >= 0) cells[at + INSIDE] += times;
  }
}

/** The tally of the outcomes that `fill` adds, each some number of times, to the groups that `keys` has a row for. */
export function tallyOutcomes(
  keys: Frame,
  fill: (add: (group: number, outcome: Outcome, times: number) => void) => void,
): Frame {
  const rows = new TallyRows(keys.length);
  const latest = new Array<Places | undefined>(keys.length).fill(undefined);
  let newest: Places | undefined;
  const placesOf = (group: number, levels: Float64Array): Places => {
    const offsets: number[] = [];
    for (let j = 0; j <= levels.length; j++) offsets.push(rows.offsetOf(group, j < levels.length ? levels[j] : ALL));
    const mirrors =
      newest?.levels === levels ? newest.mirrors : Array.from(levels, (level) => levelIndex(levels, 1 - level));
    newest = { levels, mirrors, offsets };
    return newest;
  };
  fill((group, outcome, times) => {
    const known = latest[group];
    const places = known?.levels === outcome.levels ? known : placesOf(group, outcome.levels);
    latest[group] = places;
    addOutcome(rows.cells, places, outcome, times);
  });
  return rows.toFrame(keys);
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
  const sums = new TallyRows(count);
  const levels = numberColumn(tally, "quantile_level");
  const offsets = new Int32Array(tally.length);
  for (let row = 0; row < offsets.length; row++) offsets[row] = sums.offsetOf(ids[row], levels[row]);
  // The columns of shards are loaded one at a time.
  COUNTS.forEach((name, k) => {
    const { cells } = sums;
    const column = k < FIRST_RELEASE_COUNTS || tally.has(name) ? numberColumn(tally, name) : undefined;
    for (let row = 0; row < offsets.length; row++) cells[offsets[row] + k] += column ? column[row] : Number.NaN;
  });
  return rowsByGroup(takeKeys(tally.select(by), first), names, (group) => {
    const counts = sums.countsOf(group);
    const sorted = [...counts].filter(([level, own]) => level !== ALL && own[COUNT] > 0).sort(([a], [b]) => a - b);
    return rowsOf(sorted, counts.get(ALL)?.[COUNT] ?? 0);
  });
}

/** The same tally with one row for each group and level. */
export function compactTally(tally: Frame): Frame {
  const by = tally.names.filter((name) => !NUMBER_COLUMNS.includes(name));
  return fromTally(tally, by, NUMBER_COLUMNS, (counts, total) => [
    ...counts.map(([level, own]) => [level, ...own]),
    [ALL, total, 0, 0, 0, 0, 0],
  ]);
}
