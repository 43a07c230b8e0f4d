// Averages of several forecasts, position by position. Weights need not sum to 1, and a weight of 0 leaves a member out.

import { interpolate } from "../numeric/arithmetic.js";
import { sum } from "../numeric/sum.js";

/** Writes the ensemble that has these weights, one a member, into `ensemble`. */
export type Combination = (weights: Float64Array, ensemble: Float64Array) => void;

/** The weighted mean of the members' values at each position. Where every member's values rise, so do the mean's. */
export function meanOfMembers(members: readonly Float64Array[]): Combination {
  const [lowest, highest] = [members[0].slice(), members[0].slice()];
  for (const values of members) {
    for (let j = 0; j < values.length; j++) {
      if (values[j] < lowest[j]) lowest[j] = values[j];
      if (values[j] > highest[j]) highest[j] = values[j];
    }
  }
  return (weights, ensemble) => {
    const total = sum(weights);
    ensemble.fill(0);
    for (let k = 0; k < members.length; k++) {
      const values = members[k];
      const weight = weights[k];
      if (weight > 0) for (let j = 0; j < ensemble.length; j++) ensemble[j] += weight * values[j];
    }
    // Rounding must not take the mean outside its members, so that a value on which all agree stays exact.
    for (let j = 0; j < ensemble.length; j++)
      ensemble[j] = Math.min(Math.max(ensemble[j] / total, lowest[j]), highest[j]);
  };
}

/** A running weight this near to a share of the total, relatively, is that share: 0.1 + 0.2 must balance 0.3. */
export const BALANCE = 1e-12;

/** For each position in turn, the members from the lowest value to the highest. */
function ordersOf(members: readonly Float64Array[]): Int32Array {
  const count = members.length;
  const orders = new Int32Array(members[0].length * count);
  for (let j = 0, start = 0; start < orders.length; j++, start += count) {
    // The order changes little from one level to the next, so an insertion sort of the last order is nearly one pass.
    for (let i = 0; i < count; i++) {
      const member = j === 0 ? i : orders[start - count + i];
      let at = start + i;
      for (; at > start && members[orders[at - 1]][j] > members[member][j]; at--) orders[at] = orders[at - 1];
      orders[at] = member;
    }
  }
  return orders;
}

/**
 * The weighted median at each position: the value with at most half of the weight on either side, or the middle of two such
 * values. With equal weights it is the usual median.
 */
export function medianOfMembers(members: readonly Float64Array[]): Combination {
  const orders = ordersOf(members);
  return (weights, ensemble) => {
    const half = sum(weights) / 2;
    for (let j = 0; j < ensemble.length; j++) {
      let at = j * members.length;
      let below = weights[orders[at]];
      while (below < half * (1 - BALANCE)) below += weights[orders[++at]];
      const lower = members[orders[at]][j];
      while (below <= half * (1 + BALANCE)) below += weights[orders[++at]];
      ensemble[j] = interpolate(lower, members[orders[at]][j], 0.5);
    }
  };
}
