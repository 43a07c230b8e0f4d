import { crps_cdf, expected_crps_cdf } from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const THRESHOLDS = [0, 1, 3, 7];
const LINEAR = { method: "linear" };

// The values are from crps_cdf in Python's scores 2.5.0, with exact integration.
test.each([
  [
    [0, 0.2, 0.7, 1],
    [-2, 0, 1, 2.2, 7, 9.5],
    [3.58, 1.58, 0.78, 0.42, 3.38, 5.88],
  ],
  [
    [0.1, 0.2, 0.7, 0.9],
    [0, 1, 2.2, 7],
    [1.5433333333333334, 0.8433333333333335, 0.4833333333333334, 3.043333333333333],
  ],
])("the exact CRPS of the linear cdf through %j", (p, observed, expected) => {
  const scores = crps_cdf(
    observed,
    observed.map(() => p.toReversed()),
    THRESHOLDS.toReversed(),
    LINEAR,
  );
  for (const [i, value] of expected.entries()) expectClose(scores[i], value);
});

test("the probability that is left lies on the end thresholds", () => {
  expectClose(crps_cdf(-2, [0.1, 0.2, 0.7, 0.9], THRESHOLDS, LINEAR), 2 + 1.5433333333333334);
  // Half of the mass at each of 0 and 4 has E|X - X'| / 2 = 1.
  expect(expected_crps_cdf([0.5, 0.5], [0, 4], LINEAR)).toBe(1);
});

test("a uniform distribution expects a sixth of its width, on the scale of the chain", () => {
  expectClose(expected_crps_cdf([0, 0.25, 1], [0, 3, 12], LINEAR), 2);
  const options = { ...LINEAR, chain: Math.log10 };
  expectClose(expected_crps_cdf([0, 1], [1, 100], options), 1 / 3);
  expectClose(crps_cdf(10, [0, 1], [1, 100], options), 1 / 6);
});

test("bad probabilities have no score, and an unknown method is refused", () => {
  expect([
    ...crps_cdf(
      [1, 1, Infinity],
      [
        [0, 1.2],
        [null, 1],
        [0, 1],
      ],
      [0, 2],
      LINEAR,
    ),
  ]).toEqual([NaN, NaN, Infinity]);
  expect(() => crps_cdf(1, [0, 1], [0, 2], { method: "exact" })).toThrow('"trapezoid", "linear"');
});
