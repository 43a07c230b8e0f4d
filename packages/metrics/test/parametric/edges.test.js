import {
  crps,
  crps_components,
  crps_norm,
  dss_moments,
  fit_distribution,
  gradcrps_norm,
  logs_unif,
} from "@forescore/metrics";
import { expect, test } from "vitest";

test.each([
  [[0, 4], [1, 1], 2],
  [[0, 20], [1, 1], 10],
  [[0, 100], [1, 1], 50],
  [[0, 400], [1, 3], 100],
])("the median of equal components at %j with sds %j is as many sds from each", (m, s, median) => {
  expect(crps_components(0, "mixnorm", { m, s }).absolute_error).toBeCloseTo(median, 9);
});

test("point masses that total 1 leave no density between them", () => {
  expect([...logs_unif(0.5, { lmass: [0.7, 0.3], umass: [0.3, 0.7] })]).toEqual([Infinity, Infinity]);
});

test("a second object of parameters is refused", () => {
  for (const rule of [crps_norm, dss_moments, gradcrps_norm, (y, ...rest) => crps(y, "norm", ...rest)])
    expect(() => rule(0, { mean: 0 }, { sd: 5 })).toThrow(/no option "sd"/);
});

test("an observation a rounding above a bound is not fitted as censored", () => {
  const y = [5e-17, 5e-17, 3, 5, 2, 7];
  const { mean, sd } = fit_distribution(y, { family: "cnorm", rule: "logs", fixed: { lower: 0 } }).parameters;
  // With nothing censored, these are the sample's moments.
  expect(mean).toBeCloseTo(17 / 6, 5);
  expect(sd).toBeCloseTo(Math.sqrt(87 / 6 - (17 / 6) ** 2), 5);
});

test("a mixture's new fixed values keep their order, and must be one a component", () => {
  const fit = fit_distribution([9, 10, 11, -1, 0, 1], { family: "mixnorm", components: 2, fixed: { s: 1 } });
  expect([...fit.predict({ fixed: { s: [1, 2] } }).s]).toEqual([1, 2]);
  expect(() => fit.predict({ fixed: { s: [1, 2, 3] } })).toThrow(/fixed\.s/);
});
