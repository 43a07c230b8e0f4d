import { readFileSync } from "node:fs";
import { brier_sample, ess_sample } from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const DRAWS = [0, 1, 2, 2, 3, 5, 8];

// The values are from brier_score_for_ensemble in Python's scores 2.5.0, with the operator ">".
test.each([
  ["edf", [0.18367346938775508, 0.32653061224489793]],
  ["fair", [0.14285714285714285, 0.2857142857142857]],
])("the %s Brier score counts the draws strictly above the threshold", (method, expected) => {
  const scores = brier_sample([2, 4], [DRAWS, DRAWS], { threshold: 2, method });
  for (const [i, value] of expected.entries()) expectClose(scores[i], value);
});

test("each forecast may have its own threshold, and single precision moves no value across it", () => {
  expect([
    ...brier_sample(
      [1, 1],
      [
        [0, 2],
        [0, 2],
      ],
      { threshold: [0.5, 5], weights: [3, 1] },
    ),
  ]).toEqual([0.5625, 0]);
  expect(brier_sample(0.1, Float32Array.of(0.1, 0.1), { threshold: 0.1 })).toBe(0);
});

test("the Brier score of draws needs a threshold", () => {
  expect(() => brier_sample(1, DRAWS)).toThrow("as in { threshold: 10 }");
  expect(() => brier_sample(1, DRAWS, { threshold: null })).toThrow("threshold is missing for observation 0");
});

test("the error-spread score uses the moments of the draws as they are", () => {
  // The values are from the definition, by mpmath at 50 digits.
  const { y, x, weights } = JSON.parse(
    readFileSync(new URL("../fixtures/weighted-forms.json", import.meta.url), "utf8"),
  ).line;
  expectClose(ess_sample(y[0], x[0]), 3.564001294794917);
  expectClose(ess_sample(y[0], x[0], { weights }), 3.2531979105945217);
  expect(ess_sample(5, [3, 3])).toBe(16);
  expect(ess_sample(2 ** 600, [-(2 ** 600), 2 ** 600])).toBe(0);
});
