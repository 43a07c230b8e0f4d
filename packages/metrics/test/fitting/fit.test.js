import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { crps, fit_distribution, logs } from "../../src/index.js";

const { data, fits } = JSON.parse(readFileSync(new URL("fits.json", import.meta.url), "utf8"));
const { x, z, real, positive, count, censored, successes, trials } = data;
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

function fit(y, family, rule, options) {
  const result = fit_distribution(y, { family, rule, ...options });
  expect(result.converged, result.message).toBe(true);
  return { ...result, ...result.coefficients };
}
function expectNear(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  for (const [k, value] of expected.entries()) expect(Math.abs(actual[k] / value - 1)).toBeLessThan(1e-5);
}

describe("maximum likelihood in closed form", () => {
  const sd = (values) => Math.sqrt(mean(values.map((v) => (v - mean(values)) ** 2)));
  const odd = real.slice(1);
  const median = odd.toSorted((a, b) => a - b)[29];
  const [min, max, ln] = [Math.min(...real), Math.max(...real), positive.map(Math.log)];
  test.each(
    [
      ["norm", real, { mean: mean(real), sd: sd(real) }],
      ["lnorm", positive, [mean(ln), sd(ln)]],
      ["lapl", odd, { location: median, scale: mean(odd.map((v) => Math.abs(v - median))) }],
      ["exp", positive, { rate: 1 / mean(positive) }],
      ["exp2", real, { location: min, scale: mean(real) - min }],
      [
        "expM",
        censored,
        [mean(censored.filter((v) => v > 0)), mean(censored.map((v) => Number(v === 0)))],
        { location: 0 },
      ],
      ["unif", real, { min, max }],
      ["pois", count, { lambda: mean(count) }],
      ["pois", [3, 3, 3], { lambda: 3 }],
      ["binom", successes, { prob: mean(successes) / 20 }, { size: 20 }],
    ].map(([family, y, expected, fixed = {}]) => ({ family, y, expected, fixed })),
  )("$family", ({ family, y, expected, fixed }) => {
    const free = Object.entries(fit(y, family, "logs", { fixed }).parameters).filter(([name]) => !(name in fixed));
    expectNear(
      free.map(([, value]) => value),
      Object.values(expected),
    );
  });
});

describe("agrees with R (fits.R)", () => {
  const both = { location: { x }, scale: { z } };
  const constant = ({ parameters }) => Object.values(parameters);
  const coefficients = ({ location, scale }) => [...location, ...scale];
  test.each([
    ["lm", real, "norm", "logs", { location: [x, z] }, (f) => f.location],
    ["glm_pois", count, "pois", "logs", { location: { x, z } }, coefficients],
    ["glm_binom", successes, "binom", "logs", { location: { x }, fixed: { size: trials } }, coefficients],
    ["glm_gamma", positive, "gamma", "logs", { location: { x } }, (f) => [...f.location, f.parameters.shape]],
    ["glm_nbinom", count, "nbinom", "logs", { location: { x } }, (f) => [...f.location, f.parameters.size]],
    ["fitdistr_gamma", positive, "gamma", "logs", {}, constant],
    ["fitdistr_logis", real, "logistic", "logs", {}, constant],
    ["crps_norm", real, "normal", undefined, both, coefficients],
    ["crps_clogis", censored, "clogis", "crps", { ...both, fixed: { lower: 0 } }, coefficients],
    ["crps_gamma", positive, "gamma", "crps", {}, constant],
    ["crps_nbinom", count, "nbinom", "crps", {}, constant],
    ["logs_t", data.heavy, "t", "logs", { location: { x } }, (f) => [...coefficients(f), f.parameters.df]],
  ])("%s", (name, y, family, rule, options, pick) => expectNear(pick(fit(y, family, rule, options)), fits[name]));
});

test("units and offsets change nothing but the units and offsets of the fit", () => {
  const [a0, a1, b0, b1] = fits.crps_norm;
  for (const [offset, unit] of [
    [1e6, 1],
    [1e9, 100],
    [0, 1e-12],
    [0, 1e100],
  ]) {
    const { location, scale } = fit(
      real.map((v) => offset + unit * v),
      "norm",
      "crps",
      {
        location: [x.map((v) => v * 1e-9)],
        scale: [z.map((v) => v + 2000)],
      },
    );
    expectNear([(location[0] - offset) / unit, location[1] / unit / 1e9, scale[1]], [a0, a1, b1]);
    expectNear([scale[0] + 2000 * scale[1] - Math.log(unit)], [b0]);
  }
});

test("a Laplace regression has the least absolute deviations of all lines through two points", () => {
  const deviation = (a, b) => mean(real.map((v, i) => Math.abs(v - a - b * x[i])));
  const lines = x.flatMap((_, i) =>
    x.map((_, j) => (real[i] - real[j]) / (x[i] - x[j])).map((b) => deviation(real[i] - b * x[i], b)),
  );
  expectNear(
    [fit(real, "lapl", "logs", { location: [x] }).parameters.scale],
    [Math.min(...lines.filter(Number.isFinite))],
  );
});

describe("predict", () => {
  test("gives parameters that the rules take, matching columns by name", () => {
    for (const [rule, score] of Object.entries({ crps, logs })) {
      const result = fit(real, "logis", rule, { location: { x, z }, scale: { z } });
      expect(mean(score(real, "logis", result.predict({ location: { z, x }, scale: [z] })))).toBeCloseTo(
        result.score,
        12,
      );
      expect(result.parameters).toEqual({});
    }
  });
  test("passes a missing predictor on, and refuses other columns", () => {
    const { predict, location } = fit(real, "norm", "logs", { location: { x, z } });
    expect([...predict({ location: { x: [0, null], z: [0, 0] } }).mean]).toEqual([location[0], Number.NaN]);
    expect(() => predict()).toThrow(/no columns, and the fit had the columns "x", "z"/);
    expect(() => predict({ location: { x, w: z } })).toThrow(/"x", "w"/);
    expect(() => predict({ location: { x, z: [1] } })).toThrow(/location.z has length 1, not 60/);
    expect(() => predict({ location: { x, z }, fixed: { sd: 1 } })).toThrow(/"sd" was not fixed/);
  });
  test("needs new values of what was fixed case by case", () => {
    const { predict } = fit(successes, "binom", "logs", { fixed: { size: trials } });
    expect(() => predict()).toThrow(/"size" differed/);
    expect(predict({ fixed: { size: 7 } }).size).toBe(7);
  });
});

describe("has not converged where there is no minimum", () => {
  const even = Array.from({ length: 40 }, (_, i) => i);
  const step = even.map((i) => Number(i >= 20));
  test.each([
    ["light tails for t", even, { family: "t", rule: "logs" }, "df"],
    ["counts that vary too little", step.map((v) => v + 5), { family: "nbinom", rule: "logs" }, "size"],
    ["separated outcomes", step, { family: "binom", rule: "logs", location: [even], fixed: { size: 1 } }, "prob"],
    ["a group of zeros", even.map((i) => i * step[i]), { family: "pois", location: [step] }, "lambda"],
    ["nearly all ties", even.map((i) => Number(i > 37)), { family: "norm" }, ""],
    [
      "a group with no spread",
      even.map((i) => i * step[i]),
      { family: "norm", rule: "logs", location: [step], scale: [step] },
      "",
    ],
    ["components on single points", step, { family: "mixnorm", rule: "logs", components: 2 }, ""],
  ])("%s", (_, y, options, name) => {
    expect(fit_distribution(y, options)).toMatchObject({ converged: false, message: expect.stringContaining(name) });
  });
});

test.each([
  [/y\[1\] is missing/, [1, null, 2], {}],
  [/y\[1\] is Infinity/, [1, Infinity, 2], {}],
  [/y has length 0/, [], {}],
  [/y is constant/, [2, 2, 2], {}],
  [/y is constant/, [0, 0, 0], { family: "pois" }],
  [/y is constant/, [1, 1], { family: "unif", rule: "logs" }],
  [/always at one end/, [2, 3], { family: "binom", fixed: { size: [2, 3] } }],
  [/give y exactly/, x.map((v) => 1 + 2 * v), { location: { x } }],
  [/3 values to estimate from 2/, [1, 2], { scale: [[1, 2]] }],
  [/location.x has length 60, not 3/, [1, 2, 4], { location: { x } }],
  [/scale\[0\]\[2\] is missing/, [1, 2, 4], { scale: [[1, 2, Number.NaN]] }],
  [/location.one is constant/, real, { location: { one: x.map(() => 0.1) } }],
  [
    /location.w is collinear with location.x, location.z/,
    real,
    { location: { x, z, w: x.map((v, i) => 1e6 + v - z[i]) } },
  ],
  [/Give predictor columns/, real, { location: x }],
  [/A known value goes in "fixed"/, real, { scale: 2 }],
  [/y\[1\] is -1/, [1, -1, 2], { family: "gamma" }],
  [/y\[1\] is 0.*strictly/, [1, 0, 2], { family: "lnorm" }],
  [/y\[1\] is 1.5.*whole/, [1, 1.5, 2], { family: "pois" }],
  [/y\[2\] is 4.*from 0 to 3/, [1, 2, 4], { family: "binom", fixed: { size: 3 } }],
  [/y\[0\] is -1/, [-1, 2, 4], { family: "cnorm", fixed: { lower: 0 } }],
  [/y\[0\] is 9/, [9, 1], { family: "hyper", fixed: { m: 5, n: 5, k: 3 } }],
  [/Give "size" in "fixed"/, count, { family: "binom" }],
  [/fixed.sd is -1/, real, { fixed: { sd: -1 } }],
  [/no parameter "df"/, real, { fixed: { df: 3 } }],
  [/"mean" is fixed and has location predictors/, real, { fixed: { location: 0 }, location: { x } }],
  [/takes no scale predictors/, count, { family: "pois", scale: { x } }],
  [/Use rule "crps"/, real, { family: "exp2", rule: "logs", location: { x } }],
  [/Give "mass" in "fixed"/, real, { family: "expM", location: { x } }],
  [/number of components/, real, { family: "mixnorm" }],
  [/not a mixture/, real, { components: 2 }],
  [/rule is "mle"/, real, { rule: "mle" }],
  [/no option "weights"/, real, { weights: z }],
])("refuses with %s", (message, y, options) => {
  expect(() => fit_distribution(y, { family: "norm", ...options })).toThrow(message);
});
