import { as_forecast, get_problems, score, summarise_scores, transform_forecasts } from "@forescore/core";
import { expect, test } from "vitest";
import { categories, errorOf, quantiles, quiet } from "#support/forecasts";
import { byModel, fileOf, near, printed, savedAs } from "#support/routes";

const weather = (model, event) => as_forecast([{ model, predicted: 0.9, observed: event }], { event });
const ordinal = (model, levels) => as_forecast(categories({ model }, { low: 0.8, high: 0.2 }, "high"), { levels });

test.each([
  ["event", () => [weather("A", "rain"), weather("B", "dry")], "brier_score", { A: 0.01, B: 0.01 }],
  ["levels", () => [ordinal("A", ["low", "high"]), ordinal("B", ["low", "mid", "high"])], "rps", { A: 0.64, B: 1.28 }],
])("forecasts that differ in %s are not combined, and their scores are", (setting, tables, metric, expected) => {
  const [first, second] = tables();
  for (const verb of ["concat", "union"]) {
    const { code, message } = errorOf(() => first[verb](second));
    expect([code, message]).toEqual(["different_settings", expect.stringContaining(`"${setting}"`)]);
  }
  expect(byModel(score(first).concat(score(second)), metric)).toEqual(near(expected));
});

const points = (day) => [{ model: "A", day, predicted: 9, observed: 25 }];
const means = (rows) => Object.fromEntries(rows.map(({ scale, count, ae_point }) => [scale, [count, ae_point]]));

test.each([
  [true, { natural: [2, 16], sqrt: [1, 2] }],
  [false, { natural: [1, 16], sqrt: [1, 2] }],
])("scales stay apart when only one table was transformed, with append %s", (append, expected) => {
  const [plain, rooted] = [as_forecast(points(1)), transform_forecasts(points(2), { fun: Math.sqrt, append })];
  for (const [a, b] of [
    [plain, rooted],
    [rooted, plain],
  ]) {
    for (const scores of [score(a).concat(score(b)), score(a.concat(b))])
      expect(means(summarise_scores(scores).objects())).toEqual(expected);
  }
});

test.each(["folder", "scores.parquet", "scores.csv"])("scales stay apart across two runs' saved %s", async (name) => {
  const paths = [await savedAs(name, fileOf(points(1))), await savedAs(name, fileOf(points(2)), "--transform", "sqrt")];
  expect(means((await printed("summarise", paths)).rows)).toEqual({ natural: [2, 16], sqrt: [1, 2] });
});

test("both tables' problems are kept", () => {
  for (const make of [(rows) => score(rows, { metrics: "wis", ...quiet }), (rows) => as_forecast(rows, quiet)]) {
    const [first, second] = ["A", "B"].map((model) => make(quantiles({ model }, { values: [30, 20, 10] })));
    expect(byModel(get_problems(first.concat(second)), "problem")).toEqual({
      A: "crossing_quantiles",
      B: "crossing_quantiles",
    });
  }
});
