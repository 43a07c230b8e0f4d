import { readFileSync } from "node:fs";
import { distributionFromQuantiles, EXACT_TIE } from "@forescore/metrics/kernels";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";

const { levels, cases } = JSON.parse(readFileSync(new URL("distribution.json", import.meta.url), "utf8"));
const make = (values, own = levels, tie) =>
  distributionFromQuantiles(Float64Array.from(own), Float64Array.from(values), tie);

describe.each(cases)("$name", ({ values, x, cdf }) => {
  test("has the cdf of R's distfromq", () => {
    for (const [i, at] of x.entries()) expectClose(make(values).cdf(at), cdf[i], `cdf(${at})`);
  });

  test("has the quantiles that invert that cdf, between its knots and in its tails", () => {
    const rising = x.filter((at, i) => new Set(values).size > 2 && !values.includes(at) && cdf[i] > 0 && cdf[i] < 1);
    for (const at of rising) expectClose(make(values).quantile(cdf[x.indexOf(at)]), at, `quantile at ${at}`);
  });

  test.each([
    [2 ** 900, undefined],
    [2 ** -900, EXACT_TIE],
  ])("is the same on a scale of %d", (scale, tie) => {
    const scaled = make(
      values.map((value) => value * scale),
      levels,
      tie,
    );
    for (const [i, at] of x.entries()) expectClose(scaled.cdf(at * scale), cdf[i], `cdf(${at})`);
  });
});

test("the tails of a normal's quantiles are that normal", () => {
  // From scipy.stats.norm.
  const normal = make(
    [-1.2815515655446004, -0.6744897501960817, 0, 0.6744897501960817, 1.2815515655446004],
    levels.slice(1, -1),
  );
  expectClose(normal.quantile(0.01), -2.3263478740408408);
  expectClose(normal.cdf(2.3263478740408408), 0.99);
  expect([0, 1].map((p) => normal.quantile(p))).toEqual([-Infinity, Infinity]);
});

test("an atom has the span of its levels, and at an end reaches to 0 or 1", () => {
  const distribution = make([0, 0, 3, 5, 5, 9, 9]);
  for (const [at, mass] of [
    [0, 0.1],
    [3, 0],
    [4, 0],
    [5, 0.25],
    [9, 0.1],
  ])
    expectClose(distribution.mass(at), mass);
  expect([0, 0.1, 0.5, 0.6, 0.75, 1].map((p) => distribution.quantile(p))).toEqual([0, 0, 5, 5, 5, 9]);
});

test("the levels 0 and 1 end the support", () => {
  const uniform = make([2, 3, 6], [0, 0.25, 1]);
  expect([1, 2, 4, 6, 7].map((at) => uniform.cdf(at))).toEqual([0, 0, 0.5, 1, 1]);
  expect([0, 1].map((p) => uniform.quantile(p))).toEqual([2, 6]);
});

test("values less than 1e-6 apart are one atom, unless only equal ones are to be tied", () => {
  const values = [0, 0, 3e-7, 1, 2, 3, 4];
  expectClose(make(values).knots[0] * 1e7, 1);
  expect([make(values).cdf(0), make(values).mass(make(values).knots[0])]).toEqual([0, 0.25]);
  expect([0, 3e-7].map((at) => make(values, levels, EXACT_TIE).cdf(at))).toEqual([0.1, 0.25]);
});

test("any quantiles give a rising cdf that passes through them, and a quantile function that inverts it", () => {
  const gap = fc.oneof(
    fc.constantFrom(0, 5e-324, 1e-300, 1e-12, 1e200),
    fc.double({ min: 0.01, max: 100, noNaN: true }),
  );
  const share = fc.integer({ min: 1, max: 9999 }).map((k) => k / 10000);
  const property = (gaps, p, other) => {
    const values = gaps.map((_, i) => gaps.slice(0, i).reduce((total, own) => total + own, 0));
    const distribution = make(values, levels, EXACT_TIE);
    expect(levels.map((level) => distribution.quantile(level))).toEqual(values);
    const [low, high] = [Math.min(p, other), Math.max(p, other)].map((level) => distribution.quantile(level));
    expect(low).toBeLessThanOrEqual(high);
    expect(distribution.cdf(low)).toBeLessThanOrEqual(distribution.cdf(high));
    // A quantile is rounded, so the level lies between the cdf's values at its neighbours.
    const [at, step] = [distribution.quantile(p), 4 * Number.EPSILON * Math.abs(distribution.quantile(p)) + 1e-322];
    expect(distribution.cdf(at - step)).toBeLessThanOrEqual(p + 1e-12);
    expect(distribution.cdf(at + step)).toBeGreaterThanOrEqual(p - 1e-12);
  };
  fc.assert(fc.property(fc.array(gap, { minLength: 7, maxLength: 7 }), share, share, property), { numRuns: 1000 });
});

test("NaN gives NaN, and so does a level outside 0 to 1", () => {
  const distribution = make(cases[0].values);
  expect([distribution.cdf(NaN), distribution.mass(NaN), distribution.quantile(NaN), distribution.quantile(2)]).toEqual(
    [NaN, NaN, NaN, NaN],
  );
});

test.each([
  [[], [], /0 quantiles/],
  [[1, 2], [0.5], /2 quantiles for 1 levels/],
  [[2, 1], [0.25, 0.75], /level 0.75 is 1/],
  [[1, Infinity], [0.25, 0.75], /is Infinity/],
  [[1, 2], [0.5, 0.5], /rising levels/],
])("refuses %j at %j", (values, own, message) => {
  expect(() => make(values, own)).toThrow(message);
});
