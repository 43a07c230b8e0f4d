import * as m from "@forescore/metrics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const T = [0.25, 0.5, 0.75];
const Q = [10, 20, 30];
const FIVE = [0.1, 0.25, 0.5, 0.75, 0.9];
const PARTS = [m.wis, m.dispersion_quantile, m.underprediction_quantile, m.overprediction_quantile];

test.each([
  [2, false, true, [11.2, 3.2, 0, 8]],
  [2, false, false, [52, 20, 0, 32]],
  [2, true, true, [37 / 3, 8 / 3, 0, 29 / 3]],
  [2, true, false, [148 / 3, 50 / 3, 0, 98 / 3]],
  [28, false, true, [4.8, 3.2, 1.6, 0]],
  [28, false, false, [23.2, 20, 3.2, 0]],
  [28, true, true, [16 / 3, 8 / 3, 8 / 3, 0]],
  [28, true, false, [22, 50 / 3, 16 / 3, 0]],
])(
  "WIS and its parts match scoringutils: y %d, median twice %s, weigh %s",
  (y, count_median_twice, weigh, expected) => {
    for (const [i, rule] of PARTS.entries())
      expectClose(rule(y, [5, 10, 20, 30, 35], FIVE, { count_median_twice, weigh }), expected[i]);
  },
);

test("each level set is scored on its own levels", () => {
  expectClose(m.wis(40, Q, T), 50 / 3);
  expectClose(m.wis(40, [5, 10, 20, 30, 35], FIVE), 13.2);
});

test("levels are equal at 9 decimals", () => {
  const levels = [0.1 + 0.05, 0.5, 0.85];
  expectClose(m.wis(12, Q, levels), 14 / 3);
  expect(m.interval_coverage(12, Q, levels, { interval_range: 70 })).toBe(1);
  expectClose(m.wis(20, [10, 30], [1 / 1024, 1023 / 1024]), 20 / 1024);
  expect(() => m.wis(1, [1, 2], [0.5, 0.5 + 1e-11])).toThrow("0.5 twice");
  expect(() => m.wis(1, Q, [25, 50, 75])).toThrow("quantile_level[0] is 25");
});

test("levels 0 and 1 are allowed, even with infinite quantiles", () => {
  for (const q of [
    [0, ...Q, 60],
    [-Infinity, ...Q, Infinity],
  ]) {
    expectClose(m.wis(25, q, [0, ...T, 1]), 3);
    expectClose(m.quantile_score(25, q, [0, ...T, 1]), 3);
  }
  expect(m.quantile_score(25, [null, 20], [0, 0.5])).toBeNaN();
  expect(m.wis(25, [0, 60], [0, 1], { weigh: false })).toBe(60);
});

test("a rule throws when the levels lack what it needs", () => {
  for (const rule of PARTS)
    expect(() => rule(40, [5, ...Q], [0.1, ...T])).toThrow(/lacks the level 0.9.*quantile_score/);
  expectClose(m.quantile_score(40, [5, ...Q], [0.1, ...T]), 14.25);
  expect(() => m.wis(1, Q, [0.25, 0.75, 0.9])).toThrow("lacks the level 0.1");
  expect(() => m.ae_median_quantile(1, [1, 2], [0.25, 0.75])).toThrow("lacks the level 0.5");
  expect(() => m.bias_quantile(1, [1, 2], [0.1, 0.25])).toThrow("lacks a median");
  expect(() => m.interval_coverage(1, Q, T, { interval_range: 90 })).toThrow("lacks the level 0.05");
});

test("crossing quantiles are scored as given, and have no bias", () => {
  const rows = [Q, [23, 22, 21]];
  expect([...m.wis([25, 25], rows, T)]).toEqual([5, 10 / 3]);
  expect([...m.bias_quantile([25, 25], rows, T)]).toEqual([-0.5, NaN]);
});

test("a missing quantile costs only the rules that use it", () => {
  for (const rule of [...PARTS, m.bias_quantile, m.interval_coverage]) expect(rule(25, [10, 20, null], T)).toBeNaN();
  expect(m.ae_median_quantile(25, [10, 20, null], T)).toBe(5);
  expect(m.interval_coverage(25, [10, null, 30], T)).toBe(1);
});

test("bias takes levels in any order, and interpolates a median", () => {
  expectClose(m.bias_quantile(15, [30, 10, 20], [0.9, 0.1, 0.5]), 0.8);
  expect([5, 10, 20, 30, 35].map((y) => m.bias_quantile(y, Q, T))).toEqual([1, 0.5, 0, -0.5, -1]);
  expect(m.bias_quantile(20, [10, 30], [0.3, 0.7])).toBe(0);
  expect(m.bias_quantile(4, [0, 10], [0.25, 0.875])).toBe(0);
  expect(m.bias_quantile(5, [0, 10], [0.25, 0.875])).toBe(-0.75);
});

test("intervals include their ends, and their range is in percent", () => {
  expect([9, 10, 30, 31].map((y) => m.interval_coverage(y, Q, T))).toEqual([0, 1, 1, 0]);
  expect([...m.interval_score([20, 5, 40, 20], [10, 10, 10, null], [30, 30, 30, 30], [50, 50, 90, 50])]).toEqual([
    20,
    40,
    220,
    NaN,
  ]);
  expect(m.interval_score(5, 10, 30, 50, { weigh: true })).toBe(10);
  expect(() => m.interval_score(5, 10, 30, 0.9)).toThrow("not a fraction");
  expect(() => m.interval_coverage(5, Q, T, { interval_range: 0.5 })).toThrow(RangeError);
});

test("WIS is the sum of its parts and the mean quantile score, and a shift changes neither", () => {
  const value = fc.integer({ min: -1000, max: 1000 });
  const lower = fc.uniqueArray(fc.integer({ min: 0, max: 50 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(
      lower,
      fc.array(value, { minLength: 13, maxLength: 13 }),
      fc.integer(),
      (percents, [y, ...values], shift) => {
        const levels = [...new Set(percents.flatMap((p) => [p / 100, 1 - p / 100]))];
        const q = values.slice(0, levels.length);
        const [whole, ...parts] = PARTS.map((rule) => rule(y, q, levels));
        expectClose(parts[0] + parts[1] + parts[2], whole);
        expectClose(m.quantile_score(y, q, levels), whole);
        for (const rule of [m.wis, m.quantile_score])
          expectClose(
            rule(
              y + shift,
              q.map((x) => x + shift),
              levels,
            ),
            whole,
          );
      },
    ),
  );
});

test("an interval that is not central divides each miss by its own tail", () => {
  // The values are from quantile_interval_score in Python's scores 2.5.0, at the levels 0.1 and 0.7.
  const scores = m.interval_score([1, 3, 7.5], [2, 2, 2], [5, 5, 5], 60, { lower_level: 0.1 });
  for (const [i, value] of [13, 3, 11.333333333333332].entries()) expect(scores[i]).toBeCloseTo(value, 12);
  expect(m.interval_score(6, 2, 5, 70, { lower_level: 0.3 })).toBe(Infinity);
  for (const lower_level of [0.5, -0.1, null])
    expect(() => m.interval_score(1, 2, 5, 60, { lower_level })).toThrow("Give a level from 0 to 0.4");
  expect(() => m.interval_score(1, 2, 5, 60, { lower_level: 0.1, weigh: true })).toThrow(
    "weigh is for central intervals",
  );
});

test("quantiles that cross at infinity have an infinite score, as the mean of their quantile scores is", () => {
  const levels = [0.25, 0.5, 0.75];
  expect(m.wis(10, [1, 5, -Infinity], levels)).toBe(Infinity);
  expect(m.wis(10, [Infinity, 500, 600], levels)).toBe(Infinity);
  expect(m.wis(10, [Infinity, Number.NaN, 600], levels)).toBeNaN();
  expect(m.interval_score(10, Infinity, 600, 50)).toBe(Infinity);
  expect(m.interval_score(10, Infinity, Number.NaN, 50)).toBeNaN();
});
