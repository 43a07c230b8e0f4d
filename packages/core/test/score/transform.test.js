import { get_coverage, get_forecast_counts, score, transform_forecasts } from "@forescore/core";
import { expect, test } from "vitest";
import { quantiles, quiet } from "#support/forecasts";
import { fileOf, printed } from "#support/routes";

const scalesOf = (options) => [...new Set(transform_forecasts(quantiles(), options).array("scale"))];

test("a forecast on two scales is counted once", () => {
  const forecast = transform_forecasts([1, 2].flatMap((day) => quantiles({ day })));
  expect(get_forecast_counts(forecast).objects()).toEqual([{ model: "A", count: 2 }]);
  expect([...get_forecast_counts(forecast, { by: "scale" }).array("count")]).toEqual([2, 2]);
});

test("a scale is named for a function of Math, and has the default name with the user's own", () => {
  expect(scalesOf({ fun: Math.sqrt })).toEqual(["natural", "sqrt"]);
  expect(scalesOf({ fun: (value) => value ** 0.5 })).toEqual(["natural", "log"]);
});

test("a label names a scale that replaces the natural one", () => {
  expect(scalesOf({ fun: Math.sqrt, append: false, label: "root" })).toEqual(["root"]);
});

test.each([
  [[1, 3, 5.999999999999999], 0],
  [[6.000000000000001, 7, 8], 0],
  [[1, 3, 6], 1],
  [[1, 3, 6.000000000000001], 1],
])("the quantiles %j cover 6 alike on both scales", async (values, covered) => {
  const rows = quantiles({}, { values, observed: 6 });
  for (const options of [{}, { offset: 1 }, { fun: Math.sqrt }]) {
    const forecast = transform_forecasts(rows, options);
    expect([...score(forecast, quiet).array("interval_coverage_50")]).toEqual([covered, covered]);
    const ends = get_coverage(forecast).filter((d) => d.quantile_level === 0.75);
    expect([...ends.array("interval_coverage")]).toEqual([covered, covered]);
  }
  const each = await printed("score", fileOf(rows), "--transform", "log", "--each");
  expect(each.rows.map((row) => row.interval_coverage_50)).toEqual([covered, covered]);
});
