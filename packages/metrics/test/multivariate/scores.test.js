import { es_sample, vs_sample } from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const DRAWS = [
  [0, 10],
  [0, 10],
];
const ENERGY = Math.sqrt(200) / 4;

test("draws are the columns, of arrays or of a block", () => {
  expectClose(es_sample([0, 0], DRAWS), ENERGY);
  expectClose(es_sample(new Float64Array(2), { data: Float64Array.of(10, 0, 10, 0), rows: 2, cols: 2 }), ENERGY);
  expect(vs_sample([0, 0], DRAWS)).toBe(0);
  expect(vs_sample([0, 9], [[1], [2]])).toBe(8);
  expect(
    vs_sample([0, 9], [[1], [2]], {
      pair_weights: [
        [0, 3],
        [0, 0],
      ],
    }),
  ).toBe(12);
});

test("cases may differ in size, and a broken one costs only itself", () => {
  const observed = [[0, null], [0, 0], [3], [0, 0]];
  const scores = es_sample(observed, [
    DRAWS,
    [
      [0, 5, 10],
      [0, null, 10],
    ],
    [[1, 2, 6]],
    [
      [0, Infinity],
      [0, 1],
    ],
  ]);
  for (const [i, expected] of [NaN, ENERGY, 8 / 9, Infinity].entries()) expectClose(scores[i], expected);
});

test("wrong shapes and options are refused", () => {
  expect(() => es_sample([0, 0, 0], DRAWS)).toThrow("rows are dimensions");
  expect(() => es_sample([0, 0], [[1, 2], [1]])).toThrow("row 1 of predicted has length 1, not 2");
  expect(() => es_sample([[0, 0]], [DRAWS, DRAWS])).toThrow("predicted has length 2, not 1");
  expect(() => es_sample([0, 0], DRAWS, { p: 1 })).toThrow('no option "p"');
  expect(() => vs_sample([0, 0], DRAWS, { p: 0 })).toThrow("p is 0");
  expect(() => vs_sample([0, 0], DRAWS, { pair_weights: [[1]] })).toThrow("pair_weights has length 1, not 2");
});
