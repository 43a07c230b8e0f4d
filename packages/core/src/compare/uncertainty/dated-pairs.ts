import { type AlignedGroup, type ModelScores, withCases } from "../align.js";
import type { Comparison } from "../comparison.js";
import { datesOfCases, datesOfGroup, type TimeOptions } from "./dates.js";

/** Two models' sums of scores over the cases that they share, and the number of those, for each date of their group. */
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

/** Leaves out the cases that add nothing to a ratio, so that a date with no others does not count as evidence. */
function withoutWeightless({ pooling }: Comparison, group: AlignedGroup): AlignedGroup {
  if (!pooling) return group;
  const weighed = new Set<number>();
  for (const { scored, cases, values } of group.models)
    for (let k = 0; k < scored.length; k++)
      if (pooling.divisors[scored[k]] !== 0 || values[k] !== 0) weighed.add(cases[k]);
  return withCases(group, (caseId) => weighed.has(caseId));
}

/** This loop runs once for each case of each pair of models, so it reads only typed arrays. */
function addShared(spread: Float64Array, { cases, values }: ModelScores, dates: Int32Array, sums: PairSums): void {
  const { own, other, counts } = sums;
  for (let k = 0; k < cases.length; k++) {
    const value = spread[cases[k]];
    if (Number.isNaN(value)) continue;
    const date = dates[k];
    own[date] += value;
    other[date] += values[k];
    counts[date]++;
  }
}

/** Makes the function that pairs a group's models date by date. */
export function datePairer(comparison: Comparison, options: TimeOptions): (group: AlignedGroup) => DatedPairs {
  const allDates = datesOfCases(comparison, options);
  // One model's scores by case, and NaN elsewhere, so that each other model is matched in one pass over its own.
  const spread = new Float64Array(comparison.cases.count).fill(Number.NaN);
  let spreadModel: ModelScores | undefined;
  const spreadOut = (model: ModelScores): void => {
    for (const caseId of spreadModel?.cases ?? []) spread[caseId] = Number.NaN;
    for (let k = 0; k < model.cases.length; k++) spread[model.cases[k]] = model.values[k];
    spreadModel = model;
  };
  return (whole) => {
    const group = withoutWeightless(comparison, whole);
    const { count, of } = datesOfGroup(group, allDates);
    const dates = group.models.map(({ cases }) => cases.map(of));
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
