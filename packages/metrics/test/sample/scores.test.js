import * as m from "@forescore/metrics";
import fc from "fast-check";
import { median, medianAbsoluteDeviation } from "simple-statistics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const value = fc.integer({ min: -30, max: 30 }).map((x) => x / 8);
const draws = fc.array(value, { minLength: 1, maxLength: 15 });
const meanDistance = (x, y) => x.reduce((total, draw) => total + Math.abs(draw - y), 0) / x.length;
const pairwiseCrps = (y, x) =>
  meanDistance(x, y) - x.reduce((total, draw) => total + meanDistance(x, draw), 0) / x.length / 2;

test("missing draws are left out, and rows may differ in length", () => {
  expectClose(m.crps_sample(3, [1, 2, null, 6]), 8 / 9);
  expectClose(m.crps_sample(3, [1, 2, NaN, 6], { method: "fair" }), 1 / 3);
  expectClose(m.crps_sample(3, [1, 2, null, 6], { weights: [2, 2, 9, 2] }), 8 / 9);
  expect([...m.crps_sample([3, 3, 3], [[5], [], [1, 2, 6]])]).toEqual([2, NaN, 8 / 9]);
});

test("bias treats counts and reals alike", () => {
  expect([
    ...m.bias_sample(
      [2.5, 2.5, 2],
      [
        [1, 2, 3, 4],
        [0.5, 1.5],
        [1, 2, 3, 4],
      ],
    ),
  ]).toEqual([0, -1, 0.25]);
});

test("zero bandwidth or variance gives NaN, and a far observation a finite score", () => {
  expect(m.logs_sample(3, [0, 0, 0, 0, 3])).toBeNaN();
  expectClose(m.logs_count_sample(3, [0, 0, 0, 0, 3]), Math.log(5));
  expect(m.logs_count_sample(1, [0, 3])).toBe(Infinity);
  expect(m.dss_sample(1, [0.1, 0.1, 0.1])).toBeNaN();
  expectClose(m.logs_sample(1000, [0], { bandwidth: 1 }), 500_000 + Math.log(2 * Math.PI) / 2);
});

test("one forecast gives a number", () => {
  expect([m.ae_median_sample(5, [2, 6, 13]), m.se_mean_sample(5, [2, 6, 13])]).toEqual([1, 4]);
});

test("the CRPS, its parts and the medians follow their definitions", () => {
  fc.assert(
    fc.property(value, draws, (y, x) => {
      const [whole, centre] = [pairwiseCrps(y, x), median(x)];
      const dispersion = pairwiseCrps(centre, x);
      expectClose(m.crps_sample(y, x), whole);
      expectClose(m.dispersion_sample(y, x), dispersion);
      expectClose(m.overprediction_sample(y, x), y < centre ? whole - dispersion : 0);
      expectClose(m.underprediction_sample(y, x), y > centre ? whole - dispersion : 0);
      expectClose(m.ae_median_sample(y, x), Math.abs(y - centre));
      expectClose(m.mad_sample(y, x), 1.4826 * medianAbsoluteDeviation(x));
    }),
  );
});

test("whole weights act like repeated draws", () => {
  fc.assert(
    fc.property(value, fc.array(fc.tuple(value, fc.nat(3))), (y, pairs) => {
      const [x, weights] = [0, 1].map((i) => pairs.map((pair) => pair[i]));
      const repeated = pairs.flatMap(([draw, times]) => Array(times).fill(draw));
      for (const rule of [m.crps_sample, m.dss_sample]) {
        expectClose(rule([0, y], [[1], x], { weights: [[1], weights] })[1], rule(y, repeated));
      }
    }),
  );
});

test("bad options are refused", () => {
  expect(() => m.crps_sample(1, [1, 2], { weights: [1, -1] })).toThrow("weights is -1");
  expect(() => m.crps_sample(1, [1, 2], { weights: [1] })).toThrow("length 1, not 2");
  expect(() => m.crps_sample(1, [1, 2], { method: "ecdf" })).toThrow('method is "ecdf"');
  expect(() => m.logs_sample(1, [1, 2], { bandwidth: -1 })).toThrow("bandwidth is -1");
});

test("an offset of 1e9 costs no accuracy", () => {
  const otherArguments = /^((tw|ow)?([ev]s|mmds)|dss_multivariate|brier)_sample$/;
  const rules = Object.values(m).filter(({ name }) => name.endsWith("_sample") && !otherArguments.test(name));
  fc.assert(
    fc.property(draws, value, (small, observed) => {
      const [y, ...x] = [observed, ...small].map((v) => 1e9 + v / 77);
      for (const rule of rules)
        expectClose(
          rule(y, x),
          rule(
            y - 1e9,
            x.map((v) => v - 1e9),
          ),
          rule.name,
        );
    }),
  );
});

test("a million draws are scored", () => {
  const x = Float64Array.from({ length: 1e6 }, (_, i) => (((i * 7919) % 1e6) + 0.5) / 1e6);
  expectClose(m.crps_sample(0.5, x), 1 / 12);
});

test("the PIT is random only within ties, and follows its seed", () => {
  expect(m.pit_sample(2.5, [1, 2, 3, 4])).toBe(0.5);
  const pit = (seed) => m.pit_sample(Array(2000).fill(2), Array(2000).fill([1, 2, 2, 3]), { seed });
  expect(pit(3)).toEqual(pit(3));
  expect(pit(3)).not.toEqual(pit(4));
  const sorted = pit().sort();
  expect(sorted.every((u, i) => u >= 0.25 && u <= 0.75 && Math.abs(u - 0.25 - i / 4000) < 0.02)).toBe(true);
});
