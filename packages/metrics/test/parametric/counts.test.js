import { crps, dss, logs } from "@forescore/metrics";
import { lawOf } from "@forescore/metrics/parametric/law";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

// The reference test covers hard-counts.json and hard-counts-large.json. The second has sizes beyond mpmath's sums and
// quadrature: its CRPS is the defining sum in 80-bit floats, or the printed closed form at 50 digits or more.

test.each([
  ["pois", { lambda: 0 }, 0],
  ["binom", { size: 0, prob: 0.3 }, 0],
  ["binom", { size: 0, prob: 1 }, 0],
  ["binom", { size: 7, prob: 0 }, 0],
  ["binom", { size: 7, prob: 1 }, 7],
  ["nbinom", { size: 2.5, prob: 1 }, 0],
  ["nbinom", { size: Infinity, prob: 1 }, 0],
  ["nbinom", { size: 2.5, mu: 0 }, 0],
  ["hyper", { m: 0, n: 0, k: 0 }, 0],
  ["hyper", { m: 4, n: 3, k: 7 }, 4],
  ["hyper", { m: 4, n: 0, k: 2 }, 2],
])("%s with %o is a point mass", (family, parameters, point) => {
  for (const y of [-Infinity, -1.5, 0, 0.25, 2, 4, 7, 9, Infinity]) {
    expect(crps(y, family, parameters)).toBe(Math.abs(y - point));
    expect(logs(y, family, parameters)).toBe(y === point ? 0 : Infinity);
  }
  expect([0, 0.4, 1].map(lawOf("test", family, parameters).quantile)).toEqual([point, point, point]);
});

const COUNTS = [
  ["pois", { lambda: 0.01 }],
  ["pois", { lambda: 130 }],
  ["binom", { size: 1, prob: 0.5 }],
  ["binom", { size: 1, prob: 0.02 }],
  ["binom", { size: 300, prob: 0.6 }],
  ["nbinom", { size: 0.01, mu: 0.05 }],
  ["nbinom", { size: 2.5, prob: 0.2 }],
  ["hyper", { m: 300, n: 200, k: 350 }],
];

test.each(COUNTS)("%s with %o agrees with sums of its masses", (family, parameters) => {
  const law = lawOf("test", family, parameters);
  const counts = Array.from({ length: 400 }, (_, k) => k);
  let below = 0;
  const cdf = counts.map((k) => (below += law.mass(k)));
  expectClose(below, 1);
  for (const k of counts) {
    expectClose(law.cdf(k + 0.5), cdf[k]);
    if (law.mass(k) > 1e-3 && law.cdf(k) < 1) expect(law.quantile(law.cdf(k))).toBe(k);
  }
  const expectation = (f) => counts.reduce((total, k) => total + law.mass(k) * f(k), 0);
  expectClose(law.mean(), expectation(Number));
  expectClose(
    law.variance(),
    expectation((k) => (k - law.mean()) ** 2),
  );
  for (const y of [0, 1, 8, 131, 180, 212, 390]) {
    expectClose(
      law.crps(y),
      cdf.reduce((total, p, k) => total + (p - Number(y <= k)) ** 2, 0),
    );
  }
});

test.each([...COUNTS, ["gamma", { shape: 0.3 }], ["gamma", { shape: 300 }], ["beta", { shape1: 2, shape2: 0.4 }]])(
  "%s with %o scores observations off its support",
  (family, parameters) => {
    for (const y of [-Infinity, -3, Infinity]) expect(logs(y, family, parameters)).toBe(Infinity);
    for (const y of [-Infinity, Infinity]) expect(crps(y, family, parameters)).toBe(Infinity);
    for (const y of [-1e300, 1e300]) expectClose(crps(y, family, parameters), 1e300);
    expectClose(crps(-3, family, parameters), 3 + crps(0, family, parameters));
  },
);

test.each([
  ["pois", 0, (t) => ({ lambda: 0.1 * t })],
  ["pois", 2.5, (t) => ({ lambda: 0.1 * t })],
  ["pois", 120, (t) => ({ lambda: 121 * t })],
  ["binom", 1, (t) => ({ size: 9, prob: -Math.expm1(-0.1 / 9) * t })],
  ["binom", 140, (t) => ({ size: 301, prob: 0.5 * t })],
  ["nbinom", 0, (t) => ({ size: 0.01, mu: 0.01 * Math.expm1(10) * t })],
  ["nbinom", 700, (t) => ({ size: 0.01, mu: 0.01 * Math.expm1(10) * t })],
  ["nbinom", 480, (t) => ({ size: 100 * t, mu: 500 })],
  ["nbinom", 480, (t) => ({ size: 1e200 * t, mu: 500 })],
  ["gamma", 0.7, (t) => ({ shape: t })],
  ["gamma", 95, (t) => ({ shape: 100 * t })],
  ["beta", 0.2, (t) => ({ shape1: t, shape2: 4 })],
  ["beta", 0.2, (t) => ({ shape1: 0.3 * t, shape2: 0.3 })],
  ["beta", 0.3, (t) => ({ shape1: 100 * t, shape2: 250 })],
])("%s at %d is continuous across a switch of method (%#)", (family, y, at) => {
  for (const rule of [crps, logs])
    expectClose(rule(y, family, at(1 - 1e-14)), rule(y, family, at(1 + 1e-14)), "", 1e-12);
});

test.each([1e18, 1e100, Infinity])("a negative binomial of size %d is Poisson", (size) => {
  for (const rule of [crps, logs, dss]) {
    expectClose(rule(1030, "nbinom", { size, mu: 1000 }), rule(1030, "pois", { lambda: 1000 }), "", 1e-12);
  }
});

test("a gamma's scale is the inverse of its rate", () => {
  expect(crps(3, "gamma", { shape: 2, scale: 4 })).toBe(crps(3, "gamma", { shape: 2, rate: 0.25 }));
});

test("parameters that do not go together are named", () => {
  expect(() => crps(1, "hyper", { m: 2, n: 3, k: 6 })).toThrow("k is 6, but m + n is 5");
  expect(() => crps(1, "beta", { shape1: 1, shape2: 1, lower: 1 })).toThrow("lower is 1 and upper is 1");
  expect(() => crps(1, "nbinom", { size: Infinity, prob: 0.5 })).toThrow("the mean is Infinity");
  expect(() => crps(1, "nbinom", { size: 2, prob: 0 })).toThrow("above 0");
});
