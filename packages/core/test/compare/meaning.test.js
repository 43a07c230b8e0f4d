// What a table says of its forecasts, or how it is grouped, holds in the steps that follow.

import {
  add_relative_skill,
  as_forecast,
  filter_scores,
  impute_missing_scores,
  join_observations,
  score,
  summarise_scores,
  transform_forecasts,
} from "@forescore/core";
import { read_hub } from "@forescore/core/node/index";
import { from, op } from "arquero";
import { expect, onTestFinished, test, vi } from "vitest";
import { hubWith } from "#support/config-hub";
import { quiet } from "#support/forecasts";
import { byModel, codesOf, fileOf, near, printed, savedAs, week, withErrors } from "#support/routes";

test("forecasts of a mean are ranked by the squared error", async () => {
  // A has the smaller absolute error, 5 against 6, and the larger squared one, 25 against 18.
  const rows = withErrors({ "t-a": [0, 5], "t-b": [3, 3] });
  const means = rows.map(({ predicted, ...row }) => ({
    ...row,
    output_type: "mean",
    output_type_id: "NA",
    value: predicted,
  }));
  const truth = [0, 1].map((k) => ({ date: week(k), observation: 10 }));
  const inHub = means.map(({ model, reference_date, value }) => ({
    model,
    target_end_date: reference_date,
    output_type: "mean",
    value,
  }));
  const hub = hubWith(inHub, { "target-data/time-series.csv": truth })();
  const skill = near({ "t-a": Math.sqrt(25 / 18), "t-b": Math.sqrt(18 / 25) });
  for (const forecasts of [means, (await read_hub(hub)).mean])
    expect(byModel(add_relative_skill(score(forecasts)), "se_point_relative_skill")).toEqual(skill);
  for (const command of [
    ["score", fileOf(means)],
    ["score", hub, "--metrics=ae_point,se_point"],
    ["summarise", await savedAs("scores.parquet", fileOf(means))],
  ])
    expect(byModel((await printed(command)).rows, "se_point_relative_skill")).toEqual(skill);
});

const PLACES = [
  ...withErrors({ A: [1], B: [4] }, { location: "X" }),
  ...withErrors({ A: [90], B: [10] }, { location: "Y" }),
];

test.each([
  ["score", () => score(as_forecast(PLACES).groupby("location"))],
  [
    "transform_forecasts",
    () => score(transform_forecasts(as_forecast(PLACES).groupby("location"), { fun: (x) => x, append: false })),
  ],
  ["as_forecast", () => score(as_forecast(from(PLACES).groupby("location")))],
  ["filter_scores", () => filter_scores(score(PLACES).groupby("location"))],
  ["impute_missing_scores", () => impute_missing_scores(score(PLACES).groupby("location"), { strategy: "worst" })],
])("%s keeps a groupby", (_, scores) => {
  const summary = summarise_scores(add_relative_skill(scores()));
  expect([...summary.array("ae_point_relative_skill")]).toEqual(near([0.5, 2, 3, 1 / 3]));
  expect(codesOf(summary)).toEqual([]);
});

test("a rollup of scores on several scales is listed, and a count is not", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const scores = score(transform_forecasts(PLACES));
  for (const mean of [op.mean("ae_point"), (d) => op.mean(d.ae_point)])
    expect(codesOf(scores.groupby("model").rollup({ mean }))).toEqual(["mixed_scales"]);
  expect(warn).toHaveBeenCalledTimes(2);
  expect(codesOf(scores.groupby("model", "scale").rollup({ mean: op.mean("ae_point") }))).toEqual([]);
  expect(codesOf(scores.groupby("model").count())).toEqual([]);
});

test("a function of the user's summarises scores, and leaves a skill as it is", () => {
  const scores = add_relative_skill(score(withErrors({ A: [1, 1, 1], B: [4, null, null] })));
  const summary = summarise_scores(scores, { fun: (values) => values.reduce((a, b) => a + b) });
  expect(byModel(summary, "ae_point")).toEqual({ A: 3, B: 4 });
  expect(byModel(summary, "ae_point_relative_skill")).toEqual(near({ A: 0.5, B: 2 }));
});

test("a sampler's own columns are listed where they split a forecast's draws", () => {
  const rows = [1, 2, 3, 4].map((k) => ({ model: "A", ".chain": k % 2, sample_id: k, predicted: k, observed: 2 }));
  expect(codesOf(score(rows, { ...quiet, metrics: "crps" }))).toEqual(["split_draws"]);
  expect(codesOf(score(rows, { forecast_unit: ["model", ".chain"], metrics: "crps" }))).toEqual([]);
});

test.each([
  ["06", 6],
  ["US", "us"],
  ["2025-01-04", "2025-01-04T00:00:00Z"],
])("the keys %s and %s of two models are listed", (one, other) => {
  const rows = [
    withErrors({ A: [1], B: [2] }, { place: "X" }),
    withErrors({ A: [1] }, { place: one }),
    withErrors({ B: [90] }, { place: other }),
  ];
  expect(codesOf(add_relative_skill(score(rows.flat()), quiet))).toContain("similar_keys");
});

test("a newer version of another series replaces no observation, and one from another source does", () => {
  const truth = (name) => [100, 3].map((value, k) => ({ date: week(0), [name]: "ab"[k], as_of: week(k + 1), value }));
  const forecasts = [{ date: week(0), predicted: 1 }];
  for (const name of ["signal", "sex", "county"])
    expect(() => join_observations(forecasts, truth(name))).toThrow(/two observations/);
  expect(join_observations(forecasts, truth("source")).get("observed", 0)).toBe(3);
});

test("a target that is weekly by its name lists daily observations", async () => {
  const truth = ["2025-01-03", "2025-01-04"].map((date) => ({ date, value: 1 }));
  const forecasts = (target) => [
    { target, target_end_date: "2025-01-04", output_type: "median", output_type_id: "NA", value: 7 },
  ];
  expect(codesOf(join_observations(forecasts("wk inc hosp"), truth, quiet))).toEqual(["daily_observations"]);
  expect((await printed("score", fileOf(forecasts("wk inc hosp")), "--truth", fileOf(truth))).codes).toEqual([
    "daily_observations",
  ]);
  for (const target of ["wk cum hosp", "day inc hosp"])
    expect(codesOf(join_observations(forecasts(target), truth))).toEqual([]);
});
