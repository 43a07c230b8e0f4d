// Orders the rows of each forecast by their positions: levels, thresholds or the numbers of labels.

import type { Partition } from "../table/groups.js";
import type { Numbers } from "../table/numbers.js";

export function risesWithinForecasts({ order, offsets }: Partition, positions: Numbers): boolean {
  for (let forecast = 0; forecast + 1 < offsets.length; forecast++) {
    let last = Number.NEGATIVE_INFINITY;
    for (let i = offsets[forecast], end = offsets[forecast + 1]; i < end; i++) {
      const position = positions[order[i]];
      if (!(position > last)) return false;
      last = position;
    }
  }
  return true;
}

/** Up to this many rows, an insertion sort beats the built-in one with its comparison callback. */
const SHORT = 64;

/**
 * Orders a forecast's rows by the same moves that sorted the forecast before it, and says whether that sorts them too. Draws
 * mostly come in one order for all forecasts, and trying this is far quicker than a sort.
 */
function sortLikeEarlier(
  order: Int32Array,
  given: Int32Array,
  positions: Numbers,
  start: number,
  end: number,
): boolean {
  const size = end - start;
  const shift = given[start] - given[start - size];
  for (let i = start; i < end; i++) {
    if (given[i] !== given[i - size] + shift) return false;
    if (i > start && !(positions[order[i - size] + shift] > positions[order[i - size - 1] + shift])) return false;
  }
  for (let i = start; i < end; i++) order[i] = order[i - size] + shift;
  return true;
}

export function sortedWithinForecasts({ order: given, offsets }: Partition, positions: Numbers): Int32Array {
  const order = given.slice();
  const byPosition = (a: number, b: number): number => positions[a] - positions[b] || a - b;
  for (let forecast = 0; forecast + 1 < offsets.length; forecast++) {
    const start = offsets[forecast];
    const end = offsets[forecast + 1];
    const hasSameSize = forecast > 0 && end - start === start - offsets[forecast - 1];
    if (hasSameSize && sortLikeEarlier(order, given, positions, start, end)) continue;
    for (let i = start + 1; i < end; i++) {
      const row = order[i];
      if (!(positions[order[i - 1]] > positions[row])) continue;
      if (end - start > SHORT) {
        order.subarray(start, end).sort(byPosition);
        break;
      }
      let j = i;
      for (; j > start && positions[order[j - 1]] > positions[row]; j--) order[j] = order[j - 1];
      order[j] = row;
    }
  }
  return order;
}
