import { type AlignedGroup, type ModelScores, withTargets } from "../align.js";
import type { Comparison } from "../comparison.js";
import { datesOfGroup, datesOfTargets, type TimeOptions } from "./dates.js";

/** Two models' sums of scores over the targets that they share, and the number of those, for each date of their group. */
export interface PairSums {
  readonly own: Float64Array;
  readonly other: Float64Array;
  readonly counts: Int32Array;
}

export interface DatedPairs {
  readonly dateCount: number;
  /** The arrays are reused. It is quickest to take all the pairs of one `i` together. */
  sums(i: number, j: number): PairSums;
}

/** Leaves out the targets that add nothing to a ratio, so that a date with no others does not count as evidence. */
function withoutWeightless({ pooling }: Comparison, group: AlignedGroup): AlignedGroup {
  if (!pooling) return group;
  const weighed = new Set<number>();
  for (const { scored, targets, values } of group.models)
    for (let k = 0; k < scored.length; k++)
      if (pooling.divisors[scored[k]] !== 0 || values[k] !== 0) weighed.add(targets[k]);
  return withTargets(group, (target) => weighed.has(target));
}

/** This loop runs once for each target of each pair of models, so it reads only typed arrays. */
function addShared(spread: Float64Array, { targets, values }: ModelScores, dates: Int32Array, sums: PairSums): void {
  const { own, other, counts } = sums;
  for (let k = 0; k < targets.length; k++) {
    const value = spread[targets[k]];
    if (Number.isNaN(value)) continue;
    const date = dates[k];
    own[date] += value;
    other[date] += values[k];
    counts[date]++;
  }
}

/** Makes the function that pairs a group's models date by date. */
export function datePairer(comparison: Comparison, options: TimeOptions): (group: AlignedGroup) => DatedPairs {
  const allDates = datesOfTargets(comparison, options);
  // One model's scores by target, and NaN elsewhere, so that each other model is matched in one pass over its own.
  const spread = new Float64Array(comparison.targets.count).fill(Number.NaN);
  let spreadModel: ModelScores | undefined;
  const spreadOut = (model: ModelScores): void => {
    for (const target of spreadModel?.targets ?? []) spread[target] = Number.NaN;
    for (let k = 0; k < model.targets.length; k++) spread[model.targets[k]] = model.values[k];
    spreadModel = model;
  };
  return (whole) => {
    const group = withoutWeightless(comparison, whole);
    const { count, of } = datesOfGroup(group, allDates);
    const dates = group.models.map(({ targets }) => targets.map(of));
    const sums = { own: new Float64Array(count), other: new Float64Array(count), counts: new Int32Array(count) };
    return {
      dateCount: count,
      sums(i, j) {
        if (spreadModel !== group.models[i]) spreadOut(group.models[i]);
        for (const array of [sums.own, sums.other, sums.counts]) array.fill(0);
        addShared(spread, group.models[j], dates[j], sums);
        return sums;
      },
    };
  };
}
