import { mistake } from "../input/describe.js";
import { isList } from "../input/list.js";
import { checkWidth, isMatrix, type Rows, readRows, rowStart } from "../input/rows.js";
import type { Scored } from "../input/types.js";
import { checkLength, readVector } from "../input/vector.js";
import { normaliseWeights, readWeights, weightsStart } from "../input/weights.js";
import { createScratch } from "../numeric/scratch.js";

/**
 * Scores one joint forecast of `y.length` dimensions and `w.length` draws, none missing. Draw k is contiguous in `x`,
 * from `k * y.length`. The weights `w` are positive and total 1. A kernel may overwrite `x` and `w`, but not `y`.
 */
export type JointKernel = (y: Float64Array, x: Float64Array, w: Float64Array) => number;

/** A `JointKernel` that has a fair form too. */
export type FairKernel = (y: Float64Array, x: Float64Array, w: Float64Array, fair: boolean) => number;

interface Case {
  readonly y: Float64Array;
  /** A row for each dimension. */
  readonly draws: Rows;
}

/** Applies a kernel to one joint forecast or an array of them. A draw that lacks any dimension is left out whole. */
export function scoreJoint(
  rule: string,
  observed: unknown,
  predicted: unknown,
  weights: unknown,
  kernel: JointKernel,
): Scored {
  const many = isMatrix(observed) || (Array.isArray(observed) && observed.length === 0);
  const cases = many
    ? readCases(rule, observed, predicted)
    : [
        readCase(
          rule,
          "predicted",
          readVector(rule, "observed", observed, "Give an array with a number for each dimension."),
          predicted,
        ),
      ];
  const given = weights === undefined ? undefined : readWeights(rule, weights, cases.length);
  const x = new Float64Array(cases.reduce((most, { draws }) => Math.max(most, draws.data.length), 0));
  const widest = cases.reduce((most, { draws }) => Math.max(most, draws.width), 0);
  const weightScratch = createScratch(widest);
  const scores = Float64Array.from(cases, ({ y, draws: { data, width } }, index) => {
    const start = given ? weightsStart(rule, given, index, width) : 0;
    if (y.includes(NaN)) return NaN;
    const all = weightScratch(width).fill(1);
    if (given) all.set(given.data.subarray(start, start + width));
    const count = gatherDraws(data, y.length, x, all);
    const w = weightScratch(count);
    return normaliseWeights(w) ? kernel(y, x, w) : NaN;
  });
  return many ? scores : scores[0];
}

/** Copies the usable draws from rows of dimensions into `x`, moves their weights to the front of `w`, and counts them. */
function gatherDraws(data: Float64Array, d: number, x: Float64Array, w: Float64Array): number {
  const width = w.length;
  let count = 0;
  for (let k = 0; k < width; k++) {
    let usable = w[k] !== 0;
    for (let i = 0; i < d; i++) {
      const value = data[i * width + k];
      x[count * d + i] = value;
      if (Number.isNaN(value)) usable = false;
    }
    if (usable) w[count++] = w[k];
  }
  return count;
}

function readCases(rule: string, observed: unknown, predicted: unknown): Case[] {
  const rows = readRows(rule, "observed", observed, "case");
  if (!isList(predicted))
    throw new TypeError(mistake(rule, "predicted", predicted, "Give an array with a matrix for each case."));
  checkLength(rule, "predicted", predicted.length, rows.count, "case in observed");
  return Array.from(predicted, (matrix, i) =>
    readCase(rule, `predicted[${i}]`, rows.data.subarray(rowStart(rows, i), rowStart(rows, i + 1)), matrix),
  );
}

function readCase(rule: string, place: string, y: Float64Array, matrix: unknown): Case {
  const draws = readRows(rule, place, matrix, "dimension");
  checkLength(rule, place, draws.count, y.length, "observed dimension: rows are dimensions, and columns are draws");
  checkWidth(rule, place, draws, draws.width, "draw, with null where one is missing");
  return { y, draws };
}
