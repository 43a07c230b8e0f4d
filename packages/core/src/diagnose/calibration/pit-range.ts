// Where in [0, 1] a forecast puts its observation. Its mass of 1 is spread evenly over that range.

export const PIT_METHODS = ["rank", "edf"] as const;
export type PitMethod = (typeof PIT_METHODS)[number];

/** NaN where the forecast gives no distribution. */
export type PitRange = readonly [low: number, high: number];

export const NO_RANGE: PitRange = [Number.NaN, Number.NaN];

/** How many values are below y, and how many at or below it. One pass is quicker than sorting draws. */
function placeAmong(y: number, values: Float64Array): [below: number, upTo: number] {
  let below = 0;
  let upTo = 0;
  for (let j = 0; j < values.length; j++) {
    below += Number(values[j] < y);
    upTo += Number(values[j] <= y);
  }
  return [below, upTo];
}

/** The number of draws that are not missing. */
export function countDraws(draws: Float64Array): number {
  let count = draws.length;
  for (let j = 0; j < draws.length; j++) if (Number.isNaN(draws[j])) count--;
  return count;
}

/**
 * By rank, the observation is one of m + 1 values, and has each of their places equally often if the draws are calibrated.
 * The empirical distribution function takes the m draws for the whole distribution.
 */
export function rangeAmongDraws(y: number, draws: Float64Array, method: PitMethod): PitRange {
  const [below, upTo] = placeAmong(y, draws);
  const size = countDraws(draws);
  if (size === 0) return NO_RANGE;
  return method === "rank" ? [below / (size + 1), (upTo + 1) / (size + 1)] : [below / size, upTo / size];
}

/**
 * The bin between the levels around y. Where quantiles equal y, its probability starts somewhere in the bin below them and
 * ends somewhere in the bin above, so the range runs between the middles of those. With no lower quantile it starts at 0,
 * as it does for a count of zero. Quantiles are only counted, so those that cross are taken as if they were sorted.
 */
export function rangeAmongQuantiles(y: number, quantiles: Float64Array, levels: Float64Array): PitRange {
  const [below, upTo] = placeAmong(y, quantiles);
  const lower = below > 0 ? levels[below - 1] : 0;
  const upper = upTo < levels.length ? levels[upTo] : 1;
  if (below === upTo) return [lower, upper];
  return [below > 0 ? (lower + levels[below]) / 2 : 0, (levels[upTo - 1] + upper) / 2];
}

/** A value that only rounding takes past an edge, as it does 0.1 + 0.2, is on it. */
const ON_EDGE = 1e-12;

/** The share of a range's mass at or below an edge. A point on the edge counts, so bins are closed on the right. */
export function massUpTo(edge: number, low: number, high: number): number {
  if (high - low <= ON_EDGE) return Math.min(high, 1) <= edge + ON_EDGE ? 1 : 0;
  return edge >= high ? 1 : edge <= low ? 0 : (edge - low) / (high - low);
}
