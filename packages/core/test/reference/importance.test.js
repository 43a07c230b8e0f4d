import { ensemble_forecasts, get_model_importance, get_problems, score } from "@forescore/core";
import { plot_model_importance } from "@forescore/core/plot/index";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { exampleMembers, quantileRows, weightRows } from "#support/members";

const quiet = { on_problem: "ignore" };
const importance = (rows, options) => get_model_importance(rows, { ...quiet, ...options });
const points = (errors, keys) =>
  errors.map((predicted, k) => ({ model: `m${k + 10}`, ...keys, predicted, observed: 0 }));

const PUBLISHED = quantileRows(
  [0.1, 0.25, 0.5, 0.75, 0.9],
  {
    a: [9608, 11849, 13148, 14440, 16671],
    b: [1746, 2250, 3125, 4305, 5603],
    c: [1746, 2331, 7223, 14058, 15601],
  },
  { observed: 2320 },
);

test.each([
  ["leave_one_out", [-2445.693333, 1898.326667, 788.766667]],
  ["subsets", [-3339.924444, 2527.168889, 1057.088889]],
  ["shapley", [-3116.366667, 2369.958333, 990.008333]],
])("%s gives the values of R's modelimportance", (method, expected) => {
  const rows = importance(PUBLISHED, { method }).objects();
  expect(rows.map(({ model, metric, count }) => `${model} ${metric} ${count}`)).toEqual([
    "a wis 1",
    "b wis 1",
    "c wis 1",
  ]);
  for (const [k, row] of rows.entries()) expect(row.importance).toBeCloseTo(expected[k], 6);
  expect(rows[0].standard_error).toBe(method === "leave_one_out" ? undefined : 0);
});

test.each([
  ["quantile", "wis", "median"],
  ["quantile", "wis", "linear_pool"],
  ["point", "ae_point", "mean"],
  ["binary", "brier_score", "mean"],
  ["nominal", "log_score", "mean"],
  ["ordinal", "rps", "median"],
  ["sample_continuous", "crps", "linear_pool"],
  ["multivariate_sample", "energy_score", "linear_pool"],
  ["multivariate_point", "variogram_score", "mean"],
])("for %s forecasts it is the change in the %s of the %s when the model is left out", (name, usual, ensemble) => {
  const forecast = exampleMembers(name);
  const models = ["baseline", "biased", "calibrated", "overconfident"];
  const weights = weightRows({ baseline: 1, biased: 2, calibrated: 3, overconfident: 1 });
  const by = score(forecast, quiet)
    .columnNames()
    .filter((column) => ["forecast_date", "location"].includes(column));
  const rows = importance(forecast, { ensemble, weights, by })
    .objects()
    .filter(({ model }) => model === "biased");
  const { metric } = rows[0];
  const keyOf = (row) => by.map((column) => row[column]).join();
  const [whole, without] = [models, models.filter((model) => model !== "biased")].map((own) => {
    const scores = score(ensemble_forecasts(forecast, { method: ensemble, weights, models: own, ...quiet }), {
      metrics: metric,
      ...quiet,
    });
    return new Map(scores.objects().map((row) => [keyOf(row), row[metric]]));
  });
  expect(metric).toBe(usual);
  expect(rows.length).toBeGreaterThan(5);
  for (const row of rows) expectClose(row.importance, without.get(keyOf(row)) - whole.get(keyOf(row)));
});

test("a model's mean is over its own cases, and lone or unobserved cases are listed", () => {
  const unobserved = points([1, 2], { week: 4 }).map((row) => ({ ...row, observed: null }));
  const rows = [
    ...points([2, 4, 12], { week: 1 }),
    ...points([2, 8], { week: 2 }),
    ...points([7], { week: 3 }),
    ...unobserved,
  ];
  const result = importance(rows, { type: "point" });
  // The ensembles' errors are 6 and 5. Without each model they are 8, 7 and 3, and then 8 and 2.
  expect(result.objects().map((row) => [row.count, row.importance])).toEqual([
    [2, 2.5],
    [2, -1],
    [1, -3],
  ]);
  expect(plot_model_importance(result).textContent).toContain("2 forecasts2 forecasts1 forecast");
  expect(get_problems(result).objects()).toMatchObject([
    { model: "m10", week: 3, problem: "lone_member" },
    { model: null, week: 4, problem: "no_observation" },
  ]);
});

test("a model that alone gives the outcome a chance has infinite importance, and an undefined one is listed", () => {
  const rows = (chances) => chances.map((predicted, k) => ({ model: `m${k}`, predicted, observed: true }));
  expect(importance(rows([0.5, 0]), { metric: "log_score" }).get("importance", 0)).toBe(Infinity);
  const result = importance(rows([0, 0]), { metric: "log_score" });
  expect([result.numRows(), ...get_problems(result).array("problem")]).toEqual([
    0,
    "undefined_score",
    "undefined_score",
  ]);
});

describe("beyond 12 models", () => {
  // With positive errors e, adding model j to a set A lowers the mean's error by (mean of A - e_j) / (|A| + 1).
  const errors = (n) => Array.from({ length: n }, (_, k) => (k + 1) ** 2);
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  function exact(n, method) {
    const chance = (size) => (method === "shapley" ? 1 / (n - 1) : choose(n - 1, size) / (2 ** (n - 1) - 1));
    const factor = errors(n - 1).reduce((total, _, k) => total + chance(k + 1) / (k + 2), 0);
    const total = errors(n).reduce((a, b) => a + b);
    return errors(n).map((own) => factor * ((total - own) / (n - 1) - own));
  }

  test.each(["subsets", "shapley"])("%s is exact at 12, and at 14 its errors are as large as it says", (method) => {
    for (const [k, row] of importance(points(errors(12)), { method })
      .objects()
      .entries())
      expectClose(row.importance, exact(12, method)[k]);
    const rows = Array.from({ length: 5 }, (_, week) => points(errors(14), { week })).flat();
    const z = Array.from({ length: 30 }, (_, seed) =>
      importance(rows, { method, seed })
        .objects()
        .map((row, k) => (row.importance - exact(14, method)[k]) / row.standard_error),
    ).flat();
    const mean = (list) => list.reduce((a, b) => a + b) / list.length;
    expect(Math.abs(mean(z))).toBeLessThan(0.2);
    expect(Math.abs(mean(z.map((own) => own ** 2)) - 1)).toBeLessThan(0.25);
  });

  test("a case's value depends on the seed, and not on the order of rows or on other cases", () => {
    const [first, second] = [1, 2].map((week) => points(errors(13), { week }));
    const run = (rows, seed) =>
      importance(rows, { method: "shapley", by: "week", seed })
        .objects()
        .filter(({ week }) => week === 2);
    expect(run([...first, ...second].reverse(), 7)).toEqual(run(second, 7));
    expect(run(second, 8)).not.toEqual(run(second, 7));
    const svg = plot_model_importance(importance(second, { method: "shapley" }));
    expect(svg.textContent).toContain("2 standard errors of sampling");
  });
});

test.each([
  [{ seed: 1 }, /"seed" does not apply to the method "leave_one_out"/],
  [{ method: "subsets", replicates: 1 }, /2 or more/],
  [{ metric: "bias" }, /lower is better/],
  [{ metric: "wql" }, /single forecasts/],
  [{ models: ["a", "x"] }, /names "x"/],
  [{ by: "week" }, /no column "week"/],
])("%j is refused", (options, message) => expect(() => importance(PUBLISHED, options)).toThrow(message));

test("scores, and forecasts with no observations, are refused", () => {
  expect(() => importance(score(PUBLISHED, quiet))).toThrow(/these are scores/);
  expect(() => importance(PUBLISHED.map(({ observed: _, ...row }) => row))).toThrow(/Importance needs observations/);
});

test("the plot puts the most helpful model first, and names the metric", () => {
  const text = plot_model_importance(importance(PUBLISHED)).textContent;
  expect(text).toMatch(/bca.*importance in WIS \(higher helps\)/is);
  expect(() => plot_model_importance(score(PUBLISHED, quiet))).toThrow(/result of get_model_importance/);
});
