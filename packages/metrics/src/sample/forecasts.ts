import { type Observations, readObservations, readRowPerObservation, scoreEach } from "../input/forecasts.js";
import { checkOptions } from "../input/options.js";
import { type Rows, rowLength, rowStart } from "../input/rows.js";
import type { Matrix, Scored, Vector } from "../input/types.js";
import { normaliseWeights, readWeights, weightsStart } from "../input/weights.js";
import { createScratch } from "../numeric/scratch.js";
import { sortInto, sortPositions } from "../numeric/sort.js";

export interface DrawWeightOptions {
  /** A weight for each draw, on any scale: one array for all forecasts, or a row for each. */
  weights?: Vector | Matrix;
}

/**
 * Scores one forecast. Its draws `x` ascend, and there is at least one and none missing. Their weights `w` are
 * positive and total 1, or are absent if the draws count equally.
 */
export type SampleKernel = (y: number, x: Float64Array, w: Float64Array | undefined, row: number) => number;

/** Applies a kernel to every sample forecast that has an observation and draws. */
export function scoreSamples(
  observations: Observations,
  predicted: unknown,
  kernel: SampleKernel,
  weights?: unknown,
): Scored {
  const rows = readRowPerObservation(observations, predicted);
  if (weights !== undefined)
    return scoreWeighted(observations, rows, readWeights(observations.rule, weights, rows.count), kernel);
  const { data, width } = rows;
  const scratch = createScratch(width);
  return scoreEach(observations, (y, row) => {
    const draws = scratch(rowLength(rows, row));
    sortInto(data.subarray(rowStart(rows, row), rowStart(rows, row + 1)), draws);
    let count = draws.length;
    while (count > 0 && Number.isNaN(draws[count - 1])) count--;
    return count === 0 ? NaN : kernel(y, scratch(count), undefined, row);
  });
}

/** The whole of a sample rule that takes no options. */
export function scorePlainSamples(
  rule: string,
  observed: unknown,
  predicted: unknown,
  options: unknown,
  kernel: SampleKernel,
): Scored {
  checkOptions(rule, options);
  return scoreSamples(readObservations(rule, observed), predicted, kernel);
}

function scoreWeighted(observations: Observations, rows: Rows, weights: Rows, kernel: SampleKernel): Scored {
  const { data, width } = rows;
  const [positionScratch, drawScratch, weightScratch] = [width, width, width].map(createScratch);
  const kept = positionScratch(width);
  let offset = 0;
  const weightAt = (position: number): number => weights.data[position + offset];
  return scoreEach(observations, (y, row) => {
    const start = rowStart(rows, row);
    const length = rowLength(rows, row);
    offset = weightsStart(observations.rule, weights, row, length) - start;
    let count = 0;
    for (let i = start; i < start + length; i++) {
      if (!Number.isNaN(data[i]) && weightAt(i) !== 0) kept[count++] = i;
    }
    sortPositions(positionScratch(count), data, weightAt);
    const x = drawScratch(count);
    const w = weightScratch(count);
    for (let i = 0; i < count; i++) {
      x[i] = data[kept[i]];
      w[i] = weightAt(kept[i]);
    }
    return normaliseWeights(w) ? kernel(y, x, w, row) : NaN;
  });
}
