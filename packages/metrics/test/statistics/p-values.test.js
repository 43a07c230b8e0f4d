import { permutation_test, wilcoxon_test } from "@forescore/metrics";
import { dieboldMariano } from "@forescore/metrics/statistics/diebold-mariano";
import { holmAdjust } from "@forescore/metrics/statistics/holm";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const grid = (n, shift) => Array.from({ length: n }, (_, i) => (((i + 1) * 7919) % 1009) - shift);
const zeros = (x) => x.map(() => 0);

// From R 4.2.2's wilcox.test, with 1e300 for Infinity.
test.each([
  ["one difference", [3], 1],
  ["exact", [1, -2, 3, 4, 5, -6, 7, 8.5], 0.1953125],
  ["exact, at the centre", [1, 2, -3], 1],
  ["a zero", [0, 1, -2, 3, 4, 5], 0.17752985241215349],
  ["ties", [1, -1, 2, 2, 3, -4, 5, 5], 0.1598855052045216],
  ["49 differences", grid(49, 300.25), 7.738814250757292e-6],
  ["50 differences", grid(50, 300.25), 1.9834194260621983e-5],
  ["one sign", grid(49, 0.25), 3.552713678800505e-15],
  ["far in the tail", grid(400, 100.25), 2.386122023186179e-62],
  ["4,000 differences", grid(4000, 480), 2.3698441070634557e-7],
  ["50,000 differences", grid(50_000, 490.5), 1.345053074789993e-24],
  ["infinities", [1, -2, 3, Infinity, Infinity, -Infinity, 4], 0.34907644762629214],
])("Wilcoxon's test matches R: %s", (_, x, p) => {
  expectClose(wilcoxon_test(x, zeros(x)) / p, 1);
  expectClose(wilcoxon_test(zeros(x), x) / p, 1);
});

test.each([wilcoxon_test, permutation_test])("%o gives 1 for equal scores, and skips missing pairs", (run) => {
  expect(run([1, Infinity], [1, Infinity])).toBe(1);
  expect(run([null], [1])).toBeNaN();
  expect(run([1, 2, null, 3], [0, 0, 9, 0])).toBe(run([1, 2, 3], [0, 0, 0]));
  expect(() => run([1, 2], [1])).toThrow("y has length 1, not 2");
});

test.each([
  [[0.1, 0.2, 0.3]],
  [[1, -2, 3, 4, 5, -6, 7, 8, 2, 2, -1]],
  [[Infinity, 1, 2]],
  [[Infinity, -Infinity, Infinity, 3, -1]],
])("the permutation test estimates the share of all flips of %j", (x) => {
  const whole = x.map((d) => (Number.isFinite(d) ? Math.round(10 * d) : Math.sign(d) * 1e6));
  const sums = whole.reduce((totals, d) => totals.flatMap((total) => [total + d, total - d]), [0]);
  const exact = sums.filter((total) => Math.abs(total) >= Math.abs(sums[0])).length / sums.length;
  let total = 0;
  for (let seed = 0; seed < 50; seed++) total += permutation_test(x, zeros(x), { seed });
  expect(Math.abs(total / 50 - exact)).toBeLessThan(0.01);
});

test("the permutation test is at least 0.001, and ignores the order of pairs and of models", () => {
  expect(permutation_test(grid(60, 0), Array(60).fill(0))).toBe(0.001);
  const x = grid(60, 470);
  expect(permutation_test(zeros(x), x.toReversed())).toBe(permutation_test(x, zeros(x)));
});

test("Holm's adjustment matches R's p.adjust", () => {
  const adjusted = holmAdjust([0.01, 0.04, NaN, 0.03, 0.005, 0.6, 0.03, 0.9]);
  for (const [i, p] of [0.06, 0.15, NaN, 0.15, 0.035, 1, 0.15, 1].entries()) expectClose(adjusted[i], p);
});

test("autocovariances that sum to exactly 0 give the test at horizon 1, which is the t test", () => {
  // R: t.test(c(1, 0, 1, 0, -1, 1, 1, 0, 1, 1))$p.value
  const { pValue, usedLags } = dieboldMariano(Float64Array.of(1, 0, 1, 0, -1, 1, 1, 0, 1, 1), 3);
  expect(usedLags).toBe(false);
  expect(pValue).toBeCloseTo(0.05217724279882, 10);
});
