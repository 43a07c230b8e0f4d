import * as metrics from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const { crps, crps_norm, crps_gev, crps_mixnorm, crps_unif, dss, dss_gev, dss_moments, ess_moments, logs, logs_norm } =
  metrics;

test("vectors give a vector, and one number stands for all cases", () => {
  const each = [crps_norm(1, { mean: 0, sd: 2 }), crps_norm(1, { mean: 3, sd: 2 })];
  expect(crps_norm([1, 1], { mean: [0, 3], sd: 2 })).toEqual(Float64Array.from(each));
  expect(crps_norm(1, { mean: [0, 3], sd: 2 })).toEqual(Float64Array.from(each));
  expect(crps_norm([], { sd: 2 })).toHaveLength(0);
  expect(() => crps_norm([1, 2, 3], { mean: [0, 1] })).toThrow(/mean/);
});

test("other names and defaults give the same score", () => {
  expect(crps(1, "Normal", { location: 2, scale: 3 })).toBe(crps_norm(1, { mean: 2, sd: 3 }));
  expect(crps_norm(1)).toBe(crps_norm(1, { mean: 0, sd: 1 }));
  expect(logs(1, "log normal", { meanlog: 2, sdlog: 3 })).toBe(logs(1, "lnorm", { locationlog: 2, scalelog: 3 }));
});

test("a wrong name always throws", () => {
  expect(() => crps_norm(1, { sigma: 2 })).toThrow(/no parameter "sigma"/);
  expect(() => crps_norm(1, { sd: 2, scale: 2 })).toThrow(/both/);
  expect(() => crps_gev(1, {})).toThrow(/"shape" has no value/);
  expect(() => crps(1, "gauss")).toThrow(/family is "gauss"/);
});

test("an invalid value is NaN in a family's rule and an error in a checked one; a missing one is NaN in both", () => {
  expect([...crps_norm(0, { sd: [-1, 0, NaN] })]).toEqual([NaN, 0, NaN]);
  expect([crps_gev(0, { shape: 1 }), dss_gev(0, { shape: 0.5 }), crps_unif(0, { min: 2 })]).toEqual([NaN, NaN, NaN]);
  expect(() => crps(0, "norm", { sd: [1, -1] })).toThrow(/sd\[1\] is -1/);
  expect(() => crps(0, "gev", { shape: 1 })).toThrow(/shape is 1/);
  expect(() => dss(0, "gev", { shape: 0.5 })).toThrow(/variance is not finite/);
  expect(() => crps(0, "mixnorm", { m: [1], s: [1], w: [0] })).toThrow(/w totals 0/);
  expect([crps(null, "norm"), crps(0, "norm", { sd: null })]).toEqual([NaN, NaN]);
});

test.each([
  ["norm", { mean: 1, sd: 0 }],
  ["gev", { location: 1, scale: 0, shape: 0.2 }],
  ["2pnorm", { location: 1, scale1: 0, scale2: 0 }],
  ["llogis", { locationlog: 0, scalelog: 0 }],
  ["unif", { min: 1, max: 1 }],
  ["mixnorm", { m: [1, 1], s: [0, 0] }],
])("a scale of 0 makes %s a point mass", (family, parameters) => {
  expect([...crps([-2, 1, 5], family, parameters)]).toEqual([3, 0, 4]);
  expect([...logs([-2, 1], family, parameters)]).toEqual([Infinity, NaN]);
  expect(dss(2, family, parameters)).toBeNaN();
});

test("a mixture takes one set of components, or a row for each observation", () => {
  const rows = crps_mixnorm([1, 2], { m: [[0], [5, 5]], s: [[1], [2, 2]] });
  expectClose(rows[0], crps_norm(1));
  expectClose(rows[1], crps_norm(2, { mean: 5, sd: 2 }));
  expectClose(logs([1, 2], "mixnorm", { m: [0, 9], s: [1, 1], w: [3, 0] })[1], logs_norm(2));
});

test("the DSS outlasts a variance that overflows or underflows", () => {
  expectClose(dss(1e-200, "norm", { sd: 1e-200 }), 1 - 400 * Math.LN10);
  expectClose(dss(1, "lnorm", { sdlog: 30 }), 1800);
});

test("the moment scores match their definitions and scoringRules", () => {
  expectClose(dss_moments(3, { mean: 1, variance: 4 }), 1 + Math.log(4));
  expect(dss_moments(3, { var: 0 })).toBeNaN();
  const scores = ess_moments([1, 2, -1], { mean: 0.5, var: 2, skew: [0, 0.7, -2] });
  for (const [i, expected] of [3.0625, 1.525038, 15.94118].entries()) expectClose(scores[i], expected, "ESS", 1e-6);
});
