/** The corners of a ROC curve, from warning of no case to warning of all. */
export interface RocCurve {
  /** At each corner, the first of the cases that are warned of. */
  readonly firsts: Int32Array;
  readonly falseAlarmRates: Float64Array;
  readonly hitRates: Float64Array;
  /** P(an event's forecast is above a non-event's) + P(they are equal) / 2. */
  readonly area: number;
}

/**
 * The ROC curve of outcomes of 0 and 1, in the order of their forecasts. `starts` says where each run of equal forecasts
 * starts, and last the number of outcomes. Without both outcomes, a rate and the area are NaN.
 */
export function rocCurve(outcomes: Float64Array, starts: Int32Array): RocCurve {
  const firsts = starts.toReversed();
  const [hits, falseAlarms] = [new Float64Array(firsts.length), new Float64Array(firsts.length)];
  // Counts of pairs are whole or half numbers, so the area is rounded only once.
  let orderedPairs = 0;
  for (let k = 1; k < firsts.length; k++) {
    hits[k] = hits[k - 1];
    for (let i = firsts[k]; i < firsts[k - 1]; i++) hits[k] += outcomes[i];
    falseAlarms[k] = outcomes.length - firsts[k] - hits[k];
    orderedPairs += ((falseAlarms[k] - falseAlarms[k - 1]) * (hits[k] + hits[k - 1])) / 2;
  }
  const [events, others] = [hits[firsts.length - 1], falseAlarms[firsts.length - 1]];
  return {
    firsts,
    falseAlarmRates: falseAlarms.map((count) => count / others),
    hitRates: hits.map((count) => count / events),
    area: orderedPairs / (events * others),
  };
}
