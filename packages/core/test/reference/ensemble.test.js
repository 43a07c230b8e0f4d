import { readFileSync } from "node:fs";
import { ensemble_forecasts, get_forecast_type, get_problems, score } from "@forescore/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { exampleMembers, quantileRows, weightRows } from "#support/members";

const QUARTILES = [0.25, 0.5, 0.75];
const METHODS = ["median", "mean", "linear_pool"];
const three = quantileRows(QUARTILES, { a: [1, 2, 3], b: [2, 4, 9], c: [6, 12, 18] });
const combine = (rows, options) => ensemble_forecasts(rows, { on_problem: "ignore", ...options });
const values = (rows, options) => [...combine(rows, options).array("predicted")];
const codes = (rows, options) => [...get_problems(combine(rows, options)).array("problem")];
const pool = (levels, models, weights) =>
  values(quantileRows(levels, models), { method: "linear_pool", weights: weights && weightRows(weights) });

describe("the mean and the median", () => {
  test("work on each level, with weights normalised among the members of a case", () => {
    expect(values(three)).toEqual([2, 4, 9]);
    expect(values(three, { method: "mean" })).toEqual([3, 6, 10]);
    const weights = weightRows({ a: 3, b: 1, c: 4 });
    expect(values(three, { method: "mean", weights })).toEqual([29 / 8, 58 / 8, 90 / 8]);
    expect(values(three, { method: "mean", weights, models: ["a", "b"] })).toEqual([1.25, 2.5, 4.5]);
  });

  test("weights that balance give the middle of two values, though their sum is rounded", () => {
    expect(values(three, { weights: weightRows({ a: 0.1, b: 0.2, c: 0.3 }) })).toEqual([4, 8, 13.5]);
  });

  test("the medians of categories are scaled to sum to 1", () => {
    const rows = Object.entries({ a: [0.6, 0.3, 0.1], b: [0.1, 0.6, 0.3], c: [0.2, 0.1, 0.7] }).flatMap(
      ([model, own]) => own.map((predicted, j) => ({ model, predicted_label: "xyz"[j], predicted })),
    );
    for (const [j, value] of values(rows).entries()) expectClose(value, [0.25, 0.375, 0.375][j]);
    for (const [j, value] of values(rows, { method: "linear_pool" }).entries())
      expectClose(value, [0.9, 1, 1.1][j] / 3);
  });
});

describe("the linear pool of quantiles", () => {
  const reference = JSON.parse(readFileSync(new URL("pool.json", import.meta.url), "utf8"));

  test.each([1, 1e-9, 1e9])("inverts the mixture as scipy does, at the scale %s", (scale) => {
    const models = { ...reference.members.map((own) => own.map((value) => value * scale)) };
    for (const { weights, quantiles } of reference.pools)
      for (const [j, value] of pool(reference.levels, models, { ...weights }).entries())
        expectClose(value / scale, quantiles[j]);
  });

  test("finds atoms exactly, and takes the least value that reaches a level", () => {
    expect(pool(QUARTILES, { a: [1, 1, 1], b: [5, 5, 5] })).toEqual([1, 1, 5]);
    expect(pool(QUARTILES, { a: [1, 1, 1], b: [5, 5, 5], c: [7, 7, 7] }, { a: 0.1, b: 0.2, c: 0.3 })).toEqual([
      5, 5, 7,
    ]);
  });

  // The tails are normals with means 0 and m, and spreads in the ratio 1 to 3. They balance at m / 4.
  test.each([100, 1e6])("puts the median between members %s apart where their tails balance", (m) => {
    const [lower, median, upper] = pool(QUARTILES, { a: [-1, 0, 1], b: [m - 3, m, m + 3] });
    expectClose(median, m / 4);
    expect([lower, upper].map((value) => Math.round(value * 1e6) / 1e6 + 0)).toEqual([0, m]);
  });

  test("reaches the members' extremes at the levels 0 and 1", () => {
    const [lowest, , highest] = pool([0, 0.5, 1], { a: [0, 1, 4], b: [2, 3, 9] });
    expect([lowest, highest]).toEqual([0, 9]);
  });
});

describe("samples", () => {
  const draws = (model, base, count) =>
    [1, 2].flatMap((horizon) =>
      Array.from({ length: count }, (_, i) => ({ model, horizon, sample_id: i, predicted: base + i + 100 * horizon })),
    );

  test.each([{}, { joint_across: "horizon" }])("are pooled by weight, with trajectories whole: %o", (options) => {
    const weights = weightRows({ a: 3, b: 1 });
    const rows = [...draws("a", 0, 4), ...draws("b", 50, 4)];
    const pooled = combine(rows, { method: "linear_pool", weights, ...options }).objects();
    const [first, second] = [1, 2].map((horizon) => pooled.filter((row) => row.horizon === horizon));
    expect(first.map(({ predicted }) => predicted < 150).sort()).toEqual([false, false, ...Array(6).fill(true)]);
    for (const { sample_id, predicted } of first)
      expect(second.find((row) => row.sample_id === sample_id).predicted).toBe(predicted + 100);
    expect(codes(rows, { method: "linear_pool", weights, ...options })).toEqual(["resampled_draws"]);
  });
});

test.each([
  ["quantile", METHODS],
  ["binary", METHODS],
  ["nominal", METHODS],
  ["ordinal", METHODS],
  ["point", ["median", "mean"]],
  ["multivariate_point", ["median", "mean"]],
  ["sample_continuous", ["linear_pool"]],
  ["multivariate_sample", ["linear_pool"]],
])("the ensemble of one %s model scores as that model, or is refused", (name, defined) => {
  const forecast = exampleMembers(name).filter((d) => d.model === "calibrated");
  const scores = (table) =>
    score(table, { on_problem: "ignore" })
      .select((own) => own.columnNames().filter((column) => column !== "model"))
      .objects();
  for (const method of METHODS) {
    if (!defined.includes(method)) {
      expect(() => combine(forecast, { method })).toThrow(/is not defined for .* Give the option "method" as one of/);
      continue;
    }
    const ensemble = combine(forecast, { method });
    expect(get_forecast_type(ensemble)).toBe(get_forecast_type(forecast));
    const expected = scores(forecast);
    for (const [i, row] of scores(ensemble).entries())
      for (const [column, value] of Object.entries(row))
        if (typeof value === "number") expectClose(value, expected[i][column], column);
  }
});

test("cdfs are averaged by threshold, and distributions are refused with a way out", () => {
  const rows = three.map(({ model, quantile_level, predicted }) => ({
    model,
    threshold: quantile_level * 8,
    predicted: predicted / 32,
  }));
  expect(values(rows, { method: "linear_pool" })).toEqual([3 / 32, 6 / 32, 10 / 32]);
  const normals = ["a", "b"].map((model) => ({ model, mean: 0, sd: 1 }));
  expect(() => combine(normals, { family: "norm", parameters: { mean: "mean", sd: "sd" } })).toThrow(
    /Convert them with as_forecast_quantile/,
  );
});

test("compositions pool whole draws of shares, and average their means", () => {
  const shares = (model, sample_id, first) =>
    [first, 1 - first].map((predicted, j) => ({ model, clade: "xy"[j], sample_id, predicted }));
  const rows = [shares("a", 1, 0.25), shares("a", null, 0.5), shares("b", 1, 0.875), shares("b", null, 0.75)].flat();
  const options = { type: "composition", joint_across: "clade", method: "linear_pool" };
  expect(values(rows, options)).toEqual([0.25, 0.75, 0.875, 0.125, 0.625, 0.375]);
});

describe("members that cannot be used", () => {
  test.each([
    ["lacks a level", [1, 2], "lacks the levels 0.75"],
    ["crosses", [3, 2, 1], "crossing_quantiles"],
    ["has a missing value", [1, null, 3], "missing_prediction"],
    ["has an infinite value", [1, 2, Infinity], "infinite_value"],
  ])("one that %s is left out and listed", (_, own, reason) => {
    const rows = [...three, ...quantileRows(QUARTILES, { d: own })];
    expect(values(rows, { method: "mean" })).toEqual([3, 6, 10]);
    expect(get_problems(combine(rows)).objects()).toMatchObject([
      { model: "d", problem: "member_left_out", message: expect.stringContaining(reason) },
    ]);
  });

  test("members with different observations give an ensemble with none", () => {
    const rows = three.map((row) => ({ ...row, observed: row.model === "a" ? 1 : 2 }));
    expect(codes(rows)).toContain("different_observations");
    expect([...combine(rows).array("observed")]).toEqual([null, null, null]);
  });

  test.each([
    [{ models: ["a", "x"] }, /names "x", of which there are no forecasts/],
    [{ models: [] }, /at least one model/],
    [{ name: "a" }, /both called "a"/],
    [{ weights: weightRows({ a: 1, b: 1 }) }, /no row for "c"/],
    [{ weights: weightRows({ a: 1, b: 1, c: -1 }) }, /is -1 for "c"/],
    [{ weights: weightRows({ a: 0, b: 0, c: 0 }) }, /a weight above 0/],
    [{ method: "mode" }, /Give one of "median"/],
  ])("%j is refused", (options, message) => expect(() => combine(three, options)).toThrow(message));
});

test.each(METHODS)(
  "the %s rises, lies within its members, and ignores the order of rows and the weights' scale",
  (method) => {
    const levels = [0.05, 0.25, 0.5, 0.75, 0.95];
    const step = fc.oneof(
      fc.constant(0),
      fc.integer({ min: 1, max: 1000 }).map((size) => size / 7),
    );
    const member = fc.tuple(fc.array(step, { minLength: 5, maxLength: 5 }), fc.integer({ min: 1, max: 9 }));
    fc.assert(
      fc.property(fc.array(member, { minLength: 1, maxLength: 6 }), (drawn) => {
        const members = drawn.map(([steps]) => steps.map((_, j) => steps.slice(0, j + 1).reduce((a, b) => a + b)));
        const weights = (scale) => weightRows({ ...drawn.map(([, weight]) => weight * scale) });
        const rows = quantileRows(levels, { ...members });
        const ours = values(rows, { method, weights: weights(1) });
        expect(values(rows.toReversed(), { method, weights: weights(4) })).toEqual(ours);
        expect(ours).toEqual(ours.toSorted((a, b) => a - b));
        for (const [j, value] of ours.entries()) {
          expect(value).toBeGreaterThanOrEqual(Math.min(...members.map((own) => own[j])));
          expect(value).toBeLessThanOrEqual(Math.max(...members.map((own) => own[j])));
        }
      }),
    );
  },
);
