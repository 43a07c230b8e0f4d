import { get_metrics, join_observations, pivot_forecasts, score } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { advisedFlags } from "#support/config-hub";
import { quiet } from "#support/forecasts";
import { shared, sharedTest } from "#support/needs";
import { byModel, codesOf, csvOf, fileOf, near, printed } from "#support/routes";

const rowOf = (names, more) => [{ id: "a", ...Object.fromEntries(names.map((name, k) => [name, k + 1])), ...more }];
const levelsOf = (table) => [...table.array("quantile_level")];

test.each([
  [["0.1", "0.5", "0.9"]],
  [["X0.1", "X0.5", "X0.9"]],
  [["q0.1", "q0.5", "q0.9"]],
  [["q0_1", "q0_5", "q0_9"]],
  [["p10", "p50", "p90"]],
  [["P10", "Median", "P90"]],
  [["10%", "50%", "90%"]],
  [["X10.", "X50.", "X90."]],
  [["quantile_0.1", "mean", "quantile_0.9"]],
  [["pred_q10", "pred_q50", "pred_q90"]],
  [["Lo 80", "Point Forecast", "Hi 80"]],
  [["Lo.80", "Point.Forecast", "Hi.80"]],
  [["80%_lower", ".mean", "80%_upper"]],
  [["lower_80", "forecast", "upper_80"]],
  [["yhat_lower", "yhat", "yhat_upper"]],
  [["M-lo-80.0", "M-median", "M-hi-80.0"]],
  [["M_ql0.1", "M_ql0.5", "M_ql0.9"]],
  [["TimeGPT-q-10", "TimeGPT", "TimeGPT-q-90"]],
])("%j are the levels 0.1, 0.5 and 0.9", (names) => {
  const long = pivot_forecasts(rowOf(names));
  expect([levelsOf(long), [...long.array("predicted")]]).toEqual([
    [0.1, 0.5, 0.9],
    [1, 2, 3],
  ]);
  expect(long.columnNames().filter((name) => name !== "model")).toEqual(["id", "quantile_level", "predicted"]);
});

test.each([
  [
    ["q025", "q5", "q975"],
    [0.025, 0.5, 0.975],
  ],
  [
    ["q005", "q050", "q095"],
    [0.05, 0.5, 0.95],
  ],
  [
    ["q05", "q5", "q95"],
    [0.05, 0.5, 0.95],
  ],
  [
    ["q5", "q50", "q95"],
    [0.05, 0.5, 0.95],
  ],
  [
    ["q2.5", "q97.5"],
    [0.025, 0.975],
  ],
  [
    ["0.5%", "99.5%"],
    [0.005, 0.995],
  ],
  [
    ["p0.5", "p50", "p99.5"],
    [0.005, 0.5, 0.995],
  ],
  [
    ["p0", "p50", "p100"],
    [0, 0.5, 1],
  ],
  [
    ["M-lo-99.5", "M-hi-99.5"],
    [0.0025, 0.9975],
  ],
])("%j are the levels %j", (names, levels) => expect(levelsOf(pivot_forecasts(rowOf(names)))).toEqual(levels));

test.each([[["Q1", "Q2", "Q3", "Q4"]], [["h1", "h2", "h3"]], [["ETS_0.3", "ETS_0.1"]]])(
  "%j are no quantiles",
  (names) => {
    expect(() => pivot_forecasts(rowOf(names))).toThrow(expect.objectContaining({ code: "not_wide" }));
  },
);

test("the result says what each column was taken for, and so do its scores", () => {
  const rows = rowOf(["0.25", "0.5", "0.75", "mean"], { y: 2 });
  for (const table of [pivot_forecasts(rows), score(rows)])
    expect(`${table}`).toContain("0.25, 0.5, 0.75 as quantile levels\n  y as observed\n  mean left out");
});

test("each of statsforecast's models is scored, one without intervals by its median", () => {
  const rows = [{ unique_id: "a", ds: 1, y: 10, A: 12, "A-lo-50": 9, "A-hi-50": 13, "A-scale": 0.3, B: 17 }];
  const scores = score(rows, { metrics: "wis", ...quiet });
  // The pinball losses are 0.25, 1 and 0.75.
  expect(byModel(scores, "wis")).toEqual(near({ A: 4 / 3, B: 7 }));
  expect(codesOf(scores)).toEqual(["different_levels"]);
  expect(byModel(score(rows, { type: "point" }), "ae_point")).toEqual({ A: 2, B: 7 });
  expect(byModel(score([{ unique_id: "a", ds: 1, y: 10, A: 12, B: 17 }]), "ae_point")).toEqual({ A: 2, B: 7 });
});

test("Prophet's components are left out, and its interval is 80% unless told", () => {
  const rows = rowOf([
    "yhat_lower",
    "yhat",
    "yhat_upper",
    "trend",
    "trend_lower",
    "trend_upper",
    "weekly",
    "weekly_lower",
    "weekly_upper",
  ]);
  const long = pivot_forecasts(rows, { interval_range: 95 });
  expect([long.columnNames(), levelsOf(long)]).toEqual([
    ["id", "quantile_level", "predicted"],
    [0.025, 0.5, 0.975],
  ]);
});

test("an interval of unknown range, and members of an unknown prefix, are asked about", async () => {
  const interval = fileOf(rowOf(["lower", "forecast", "upper"], { actual: 2 }));
  expect(advisedFlags((await printed("score", interval)).stderr)).toEqual(["--interval-range=95"]);
  expect((await printed("score", interval, "--interval-range=50")).rows).toMatchObject([near({ wis: 1 / 3 })]);
  const members = fileOf(rowOf(["t.1", "t.2", "t.3"], { observed: 2 }));
  expect(advisedFlags((await printed("score", members)).stderr)).toEqual(["--members=t"]);
  // 2/3 minus half of 8/9.
  expect((await printed("score", members, "--members=t")).rows).toMatchObject([near({ crps: 2 / 9 })]);
  expect(score(rowOf(["ens1", "ens2", "ens3"], { obs: 2 })).array("crps")[0]).toBeCloseTo(2 / 9, 12);
});

test("columns of any name can be given their levels", async () => {
  const file = fileOf(rowOf(["bad", "usual", "good"], { sales: 2 }));
  const { rows } = await printed("score", file, "--observed=sales", "--quantiles=bad=0.25,usual=0.5,good=0.75");
  expect(rows).toMatchObject([near({ wis: 1 / 3, interval_coverage_50: 1 })]);
});

test("quantiles beside a column of predictions are listed, and scored when the type says so", () => {
  const rows = rowOf(["q25", "predicted", "q75"], { observed: 2 });
  expect(codesOf(score(rows, quiet))).toEqual(["likely_probabilistic"]);
  expect(score(rows, { type: "quantile" }).array("wis")[0]).toBeCloseTo(1 / 3, 12);
});

test("a wide table can be joined first, and a cell that is no number is named by its own column", () => {
  const joined = join_observations(rowOf(["p25", "p50", "p75"]), [{ id: "a", y: 2 }]);
  expect(score(joined).array("wis")[0]).toBeCloseTo(1 / 3, 12);
  expect(() => score([...rowOf(["p25", "p75"], { y: 1 }), { id: "b", p25: 1, p75: "many", y: 1 }])).toThrow(
    /"p75" is "many"/,
  );
});

test("the default coverages are those that the levels give", async () => {
  const coverages = (data) => get_metrics(data).filter((name) => name.startsWith("interval"));
  const wide = rowOf(["Lo 95", "Lo 80", "Point Forecast", "Hi 80", "Hi 95"], { y: 1 });
  expect(coverages(wide)).toEqual(["interval_coverage_80", "interval_coverage_95"]);
  expect(codesOf(score(wide))).toEqual([]);
  const long = pivot_forecasts(rowOf(["p10", "p50", "p90"], { y: 1 })).objects();
  expect((await printed("score", fileOf(long))).rows).toMatchObject([
    { interval_coverage_50: null, interval_coverage_80: 1 },
  ]);
});

describe("several files", () => {
  const files = () =>
    scratch({
      "near.csv": csvOf(rowOf(["p25", "p50", "p75"])),
      "far.csv": csvOf([0.25, 0.5, 0.75].map((quantile_level, k) => ({ id: "a", quantile_level, predicted: 4 + k }))),
      "points.csv": csvOf([{ id: "a", predicted: 1 }]),
      "truth.csv": csvOf([{ id: "a", observed: 2 }]),
    });

  test.each(["score", "compare"])("are models by their names in %s", async (command) => {
    const path = files();
    const { rows, status } = await printed(command, path("near.csv"), path("far.csv"), "--truth", path("truth.csv"));
    // The WIS are 1/3 and 8/3.
    expect([status, byModel(rows, "wis_relative_skill")]).toEqual([0, near({ near: 8 ** -0.5, far: 8 ** 0.5 })]);
  });

  test("must hold one kind of forecast, and none is replaced by the scores", async () => {
    const path = files();
    const truth = ["--truth", path("truth.csv")];
    expect((await printed("score", path("near.csv"), path("points.csv"), truth)).stderr).toMatch(
      /hold different things/,
    );
    expect((await printed("score", path("near.csv"), path("far.csv"), truth, "--out", path("far.csv"))).stderr).toMatch(
      /is an input/,
    );
  });

  test("in a hub's layout keep it", async () => {
    const submission = (value) => csvOf([{ location: "A", output_type: "median", output_type_id: "NA", value }]);
    const names = ["2025-01-04-t-a.csv", "2025-01-04-t-b.csv"];
    const path = scratch({
      [names[0]]: submission(3),
      [names[1]]: submission(7),
      "truth.csv": "location,observed\nA,2\n",
    });
    const { rows } = await printed(
      "score",
      names.map((name) => path(name)),
      "--truth",
      path("truth.csv"),
      "--threads=2",
    );
    expect(byModel(rows, "ae_point")).toEqual({ "t-a": 1, "t-b": 5 });
  });
});

describe("the shared cases", () => {
  const wide = (name) => shared(`cases/wide/${name}`);
  const to7 = (value) => expect.closeTo(value, 6);

  sharedTest("statsforecast's cross-validation ranks both models with no option", async () => {
    const { rows, codes } = await printed("score", wide("nixtla.csv"));
    expect([codes, byModel(rows, "wis")]).toEqual([[], { AutoETS: to7(93.1255198), SeasonalNaive: to7(136.742619) }]);
    expect(rows[0].interval_coverage_80).toEqual(to7(0.7857143));
    const measures = await printed("score", wide("nixtla.csv"), "--metrics=rmse,wape,wql");
    expect(measures.rows[0]).toMatchObject({ rmse: to7(312.934752), wape: to7(0.0867439), wql: to7(0.0542387) });
    expect((await forescore(["score", wide("nixtla.csv")])).stderr).toContain("AutoETS as the median");
  });

  sharedTest("Chronos, Prophet and an ensemble have their scores", async () => {
    expect((await printed("score", wide("chronos.csv"), "--truth", wide("chronos-truth.csv"))).rows[0].wis).toEqual(
      to7(114.0854881),
    );
    expect((await printed("score", wide("prophet.csv"))).rows[0].wis).toEqual(to7(5.4470238));
    const rain = await printed(
      "score",
      shared("data/case-studies/rain-innsbruck.csv"),
      "--observed=rain",
      "--members=rainfc",
    );
    expect(rain.rows[0].crps).toEqual(to7(6.9772767));
  });

  sharedTest("R's forecast has five quantiles a month", async () => {
    const { read_table } = await import("@forescore/core/node/index");
    const long = pivot_forecasts(await read_table(wide("rforecast.csv")));
    expect([long.numRows(), levelsOf(long).slice(0, 5)]).toEqual([60, [0.025, 0.1, 0.5, 0.9, 0.975]]);
    expect(long.objects()[0]).toEqual({ date: "Jan 1961", quantile_level: 0.025, predicted: 80.74 });
  });
});

test("fable's models are kept apart, and a weight is no model", async () => {
  const fable = [3, 7].map((mean, k) => ({ ".model": "ab"[k], date: "1960-01-01", ".mean": mean, observed: 2 }));
  expect(byModel(score(fable), "ae_point")).toEqual({ a: 1, b: 5 });
  const rows = [1, 3].map((w, ds) => ({ unique_id: "a", ds, y: 10, w, A: 10 + 4 * ds }));
  expect(byModel((await printed("score", fileOf(rows), "--weights=w")).rows, "ae_point")).toEqual({ A: 3 });
});

test("files that were scored against different observations are listed", async () => {
  const path = scratch({
    "a.csv": csvOf(rowOf(["p25", "p50", "p75"], { y: 2 })),
    "b.csv": csvOf(rowOf(["p25", "p50", "p75"], { y: 2000 })),
  });
  expect((await printed("score", path("a.csv"), path("b.csv"))).codes).toEqual(["different_observations"]);
});

test("R's forecast keeps its years, and numbered members or a doubtful q5 are not taken for quantiles", async () => {
  const path = scratch({
    "r.csv": '"","Point Forecast"\n"1961",5\n"1962",7\n',
    "truth.csv": "date,y\n1962,4\n1961,4\n",
  });
  expect((await printed("score", path("r.csv"), "--truth", path("truth.csv"))).rows).toMatchObject([{ ae_point: 2 }]);
  expect(() => pivot_forecasts(rowOf(Array.from({ length: 51 }, (_, k) => `P${k + 1}`)))).toThrow(/members/);
  expect(() => pivot_forecasts(rowOf(["q025", "q5", "median", "q95", "q975"]))).toThrow(/both hold the level 0.5/);
});
