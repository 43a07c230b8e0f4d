import * as metrics from "@forescore/metrics";
import { describe, expect, test } from "vitest";

const m = { ...metrics };
const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const Q = [5, 10, 20, 30, 40];

describe.each([
  ["a Float32Array", Float32Array.from(LEVELS)],
  ["plain numbers from single precision", LEVELS.map(Math.fround)],
])("levels as %s", (_, levels) => {
  // The widths add 0.05 × 35 + 0.25 × 20 = 6.75, and the median 5 / 2. Both are divided by 2.5 intervals.
  test.each([
    ["wis", 25, 3.7],
    ["quantile_score", 25, 3.7],
    ["dispersion_quantile", 25, 2.7],
    ["underprediction_quantile", 25, 1],
    ["overprediction_quantile", 15, 1],
    ["bias_quantile", 35, -0.9],
    ["ae_median_quantile", 25, 5],
  ])("give %s its value", (rule, y, expected) => {
    expect(m[rule](y, Q, levels)).toBeCloseTo(expected, 13);
  });

  test("have the ends of the 90% interval", () => {
    expect([...m.interval_coverage([35, 41], [Q, Q], levels, { interval_range: 90 })]).toEqual([1, 0]);
    expect(m.interval_coverage(35, Q, levels, { interval_range: 100 * (1 - 2 * levels[0]) })).toBe(1);
  });
});

test("levels that are no short decimals mirror each other to single precision", () => {
  const thirds = Float32Array.of(1 / 3, 2 / 3);
  expect(m.wis(15, [10, 40], thirds)).toBeCloseTo(10, 5);
  expect(m.interval_coverage(15, [10, 40], thirds, { interval_range: 100 / 3 })).toBe(1);
});

test("a level that truly has no mirror is still refused", () => {
  expect(() => m.wis(1, [1, 2, 3], Float32Array.of(0.05, 0.5, 0.9))).toThrow(/lacks the level 0.95/);
  expect(() => m.wis(1, [1, 2], [0.25, 0.75000001])).toThrow(/lacks the level/);
  expect(() => m.wis(1, [1, 2, 3, 4], Float32Array.of(0, 1e-8, 0.5, 1))).toThrow(/lacks the level/);
});

test("a range in single precision means its decimal", () => {
  const interval_range = Math.fround(99.9);
  expect(m.interval_coverage(2, [1, 3], [0.0005, 0.9995], { interval_range })).toBe(1);
  expect(m.interval_score(4, 1, 3, interval_range)).toBeCloseTo(2 + 2 / 0.001, 8);
});

test("an observation at a threshold counts as at most it, in either precision", () => {
  // Single precision rounds 0.1 up and 0.7 down.
  for (const round of [Number, Math.fround]) {
    for (const thresholds of [[0.1, 0.7], Float32Array.of(0.1, 0.7)]) {
      expect(m.rps_cdf(round(0.1), [0.25, 0.75], thresholds)).toBe(0.75 ** 2 + 0.25 ** 2);
      expect(m.rps_cdf(round(0.7), [0.25, 0.75], thresholds)).toBe(2 * 0.25 ** 2);
    }
  }
  expect(m.rps_cdf(16777220, [0.25], [16777219])).toBe(0.25 ** 2);
});
