import { readFileSync } from "node:fs";
import { as_forecast, as_forecast_point, as_forecast_quantile, get_problems, score } from "@forescore/core";
import { score_hub } from "@forescore/core/node/index";
import { expect, test } from "vitest";
import { forescore } from "#support/cli";
import { expectClose } from "#support/close";
import { quiet } from "#support/forecasts";
import { csv, folderWith } from "#support/hub";

const long = (keys, family, parameters, observed) =>
  Object.entries(parameters).flatMap(([parameter, values]) =>
    [values]
      .flat()
      .map((value, component) => ({ ...keys, family, component, parameter, predicted: Number(value), observed })),
  );

/** The CRPS of a normal distribution at its mean, for sd 1. */
const CENTRED = (Math.SQRT2 - 1) / Math.sqrt(Math.PI);

test("every reference case scores from one long table of mixed families", () => {
  const cases = JSON.parse(
    readFileSync(new URL("../../../../metrics/test/fixtures/parametric.json", import.meta.url), "utf8"),
  );
  const scores = score(
    cases.flatMap(({ family, params, y }, id) => long({ id }, family, params, y)),
    quiet,
  ).objects();
  cases.forEach((expected, id) => {
    for (const [key, name] of [
      ["crps", "crps"],
      ["logs", "log_score"],
      ["dss", "dss"],
    ]) {
      if (key in expected) expectClose(scores[id][name], Number(expected[key]), `${expected.family} ${name}`);
    }
  });
});

test("a wide table has one family, or a column of them with empty cells", () => {
  const [normal] = score([{ id: 1, m: 10, s: 2, observed: 13 }], {
    family: "normal",
    parameters: { mean: "m", sd: "s" },
  }).objects();
  // Φ(1.5) = 0.9331927987311419, and 13 is 1.5 sd out: inside the 90% interval, outside the 50% one.
  const expected = {
    id: 1,
    bias: 1 - 2 * 0.9331927987311419,
    interval_coverage_50: 0,
    interval_coverage_90: 1,
    ae_median: 3,
    se_mean: 9,
    dss: 2.25 + Math.log(4),
  };
  for (const [name, value] of Object.entries(expected)) expectClose(normal[name], value, name);

  const rows = [
    { id: 1, kind: "norm", mean: 0, sd: 3, observed: 0 },
    { id: 2, kind: "pois", lambda: 2, observed: 0 },
  ];
  const scores = score(rows, { family: "kind", parameters: { mean: "mean", sd: "sd", lambda: "lambda" } });
  expectClose(scores.get("crps", 0), 3 * CENTRED);
  expectClose(scores.get("log_score", 1), 2);
  expectClose(scores.get("bias", 1), 1 - Math.exp(-2));
});

test.each([
  ["unknown_family", "gauss", { mean: 0, sd: 1 }, /"gauss"/],
  ["invalid_parameters", "norm", { mean: 0, sd: -1 }, /sd is -1/],
  ["invalid_parameters", "norm", { mean: 0 }, /"sd".*no value/],
  ["invalid_parameters", "norm", { mean: 0, sd: Number.NaN }, /"sd".*no value/],
  ["invalid_parameters", "norm", { mean: 0, sdev: 1 }, /"sdev"/],
  ["invalid_parameters", "tnorm", { location: 0, scale: 1, lower: Number.NaN }, /"lower".*no value/],
  ["invalid_parameters", "mixnorm", { m: [0, 1], s: [1] }, /"s".*no value/],
])("%s (%s %j) costs only its forecast", (code, family, parameters, message) => {
  const rows = [...long({ id: 1 }, "norm", { mean: 0, sd: 1 }, 0), ...long({ id: 2 }, family, parameters, 0)];
  const scores = score(rows, quiet);
  expectClose(scores.get("crps", 0), CENTRED);
  expect(scores.get("crps", 1)).toBeNaN();
  for (const result of [scores, as_forecast_point(rows, quiet)]) {
    expect(get_problems(result).objects()).toEqual([{ id: 2, problem: code, message: expect.stringMatching(message) }]);
  }
});

test("a score that does not exist is missing and listed; two families are an error", () => {
  const scores = score(long({}, "t", { df: 2, location: 0, scale: 1 }, 0), quiet);
  expect([scores.get("dss", 0), get_problems(scores).get("message", 0)]).toEqual([
    Number.NaN,
    expect.stringMatching(/^dss is missing/),
  ]);
  expect(() => as_forecast([...long({}, "norm", { mean: 0 }, 0), ...long({}, "pois", { lambda: 1 }, 0)])).toThrow(
    /"family" is/,
  );
});

test("distributions convert to their exact quantiles", () => {
  const forecast = as_forecast_quantile(as_forecast(long({ id: 1 }, "exp", { rate: 2 }, 1)), {
    quantile_levels: [0.25, 0.75],
  });
  expect(forecast.unit).toEqual(["id"]);
  for (const { quantile_level, predicted } of forecast) expectClose(predicted, -Math.log(1 - quantile_level) / 2);
});

test("the command line takes wide files, and check finds bad parameters", async () => {
  const flags = ["-", "--family", "norm", "--parameters", "mean=mu,sd"];
  const input = "model,mu,sd,observed\nA,0,1,0\nB,0,-1,0\n";
  expectClose(JSON.parse((await forescore(["score", ...flags, "--format", "json"], input)).stdout)[0].crps, CENTRED);
  expect(await forescore(["check", ...flags], input)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/line 3.*sd is -1/),
  });
});

test("an EFI file mixes ensembles and families, under its own names", async () => {
  // The log score of each at y = 1, from its density.
  const forecasts = {
    normal: [{ mu: 1, sigma: 2 }, Math.log(2 * Math.sqrt(2 * Math.PI))],
    lognormal: [{ mu: 0, sigma: 1 }, Math.log(Math.sqrt(2 * Math.PI))],
    bernoulli: [{ prob: 0.8 }, -Math.log(0.8)],
    beta: [{ shape1: 2, shape2: 1 }, -Math.log(2)],
    uniform: [{ min: 0, max: 4 }, Math.log(4)],
    gamma: [{ shape: 2, rate: 1 }, 1],
    logistic: [{ location: 1, scale: 1 }, Math.log(4)],
    exponential: [{ rate: 2 }, 2 - Math.log(2)],
    poisson: [{ lambda: 1 }, 1],
    ensemble: [{ 1: 0, 2: 2 }],
  };
  const lines = Object.entries(forecasts).flatMap(([family, [parameters]]) =>
    Object.entries(parameters).map(
      ([name, value]) => `${family},2023-05-01,2023-05-02,BARC,x,${family},${name},${value}`,
    ),
  );
  const path = folderWith({
    "a-2023-05-01-all.csv": csv(
      "model_id,reference_datetime,datetime,site_id,variable,family,parameter,prediction",
      lines,
    ),
    "a-2023-05-01-older.csv": csv("time,site_id,variable,mean,sd", "2023-05-02,BARC,x,1,1"),
  });
  const { distribution, sample } = await score_hub(path(), {
    truth: [{ datetime: "2023-05-02", site_id: "BARC", variable: "x", observation: 1 }],
  });
  const byModel = Object.fromEntries(distribution.objects().map((row) => [row.model_id, row]));
  for (const [family, [, logs]] of Object.entries(forecasts).slice(0, -1))
    expectClose(byModel[family].log_score, logs, family);
  expectClose(byModel.bernoulli.crps, 0.2 ** 2);
  expectClose(byModel.older.crps, CENTRED);
  expectClose(sample.get("crps", 0), 0.5);
});
