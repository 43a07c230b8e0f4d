import * as metrics from "@forescore/metrics";
import { areasAt, quadrature } from "@forescore/metrics/parametric/bounded/areas";
import { generalised } from "@forescore/metrics/parametric/bounded/generalised";
import { logistic } from "@forescore/metrics/parametric/bounded/logistic-base";
import { normal } from "@forescore/metrics/parametric/bounded/normal-base";
import { student } from "@forescore/metrics/parametric/bounded/student-base";
import { lawOf } from "@forescore/metrics/parametric/law";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const BASES = [
  ["norm", {}],
  ["logis", {}],
  ["t", { df: 1.01 }],
  ["t", { df: 7 }],
  ["t", { df: 1e5 }],
];

/** Wherever the closed form is chosen, up to the very switch, it must give what the quadrature would. */
function expectOneValue(law, y) {
  const offset = law.inner.offset(y);
  const chosen = { ...areasAt(law.inner, offset) };
  const integrated = quadrature(law.inner, offset);
  for (const key of ["crps", "under", "over"])
    expect(Math.abs(chosen[key] - integrated[key]) / chosen.crps, key).toBeLessThan(1e-10);
}

test.each(BASES)("the CRPS of t%s %o has no jump as the interval moves out or narrows", (name, { df }) => {
  const base = { norm: normal, logis: logistic, t: student }[name]().base(df);
  for (let x = 0.3; x < 400; x *= 1.07) {
    expectOneValue(generalised().truncate(base, -x, 1, 0, 9), 0.1);
    expectOneValue(generalised().truncate(base, x, 1, -9, 0), -0.1);
    expectOneValue(generalised().truncate(base, 0.2, x, 0, 1), 0.4);
  }
});

test("the CRPS of t has no jump as df nears 1 or grows", () => {
  for (let x = 1e-4; x < 1e8; x *= 1.5)
    expectOneValue(generalised().truncate(student().base(1 + x), 0, 1, -Infinity, Infinity), 0.7);
  for (const df of [1e20, 1e300, 1e308, Infinity]) expectClose(metrics.crps_t(0.7, { df }), metrics.crps_norm(0.7));
});

test.each(BASES)("quantiles of bounded %s %o invert the cdf", (base, rest) => {
  for (const location of [-1000, -30, 0.5, 40]) {
    const law = lawOf("test", `t${base}`, { ...rest, location, lower: 0, upper: 2 });
    for (const p of [1e-3, 0.3, 0.5, 0.999]) expectClose(law.cdf(law.quantile(p)), p);
    expect([law.quantile(0), law.quantile(1)]).toEqual([0, 2]);
  }
  const censored = lawOf("test", `c${base}`, { ...rest, lower: 0, upper: 0.1 });
  expect([0.49, 0.6].map(censored.quantile)).toEqual([0, 0.1]);
  expectClose(censored.mass(0), 0.5);
});

test("a scale of 0 is a point mass, moved within the bounds", () => {
  expect(metrics.crps_tnorm(3, { location: [-1, 1, 9], scale: 0, lower: 0, upper: 5 })).toEqual(
    Float64Array.of(3, 2, 2),
  );
  expect(metrics.logs_cnorm([0, 1], { location: -1, scale: 0, lower: 0 })).toEqual(Float64Array.of(0, Infinity));
  expect(metrics.crps_gtcnorm(1, { location: 1, scale: 0, lower: 0, lmass: 0.5 })).toBe(0.25);
});

test("a heavy tail's variance is exact up to df 2, and absent from there", () => {
  for (const df of [2.0001, 2.5, 9]) expectClose(lawOf("test", "tt", { df }).variance(), df / (df - 2));
  expect(metrics.dss_ct(1, { df: 2, lower: 0 })).toBeNaN();
});

test("parameters that do not go together are refused", () => {
  expect(metrics.crps_tnorm(0, { lower: 1, upper: 1 })).toBeNaN();
  expect(() => metrics.crps(0, "ct", { df: 3, lower: 2, upper: 1 })).toThrow(/lower is 2 and upper is 1/);
  expect(() => metrics.crps(0, "gtcnorm", { lmass: 0.1 })).toThrow(/finite lower/);
  expect(() => metrics.crps(0, "gtclogis", { lower: 0, upper: 1, lmass: 0.5, umass: 0.5 })).toThrow(/less than 1/);
  expect(() => metrics.crps(0, "t", { df: 1 })).toThrow(/df above 1/);
  expectClose(metrics.logs(0, "t", { df: 1 }), Math.log(Math.PI));
});
