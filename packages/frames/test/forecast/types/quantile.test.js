import { as_forecast_quantile, get_coverage, get_pit_histogram, score } from "@forescore/core";
import { expect, test } from "vitest";
import { draws, quantiles, quiet } from "#support/forecasts";
import { codesOf, fileOf, near, printed } from "#support/routes";

const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const SINGLE = Float32Array.from(LEVELS);
const forecast = (levels, model = "A") => quantiles({ model }, { levels: [...levels], values: [5, 10, 20, 30, 40] });

test("levels in single precision are the same levels as in double", async () => {
  const rows = [...forecast(SINGLE), ...forecast(LEVELS, "B")];
  const expected = Array(2).fill({ wis: near(3.7), interval_coverage_90: 1 });
  expect(score(rows, { on_problem: "throw" }).objects()).toMatchObject(expected);
  expect(await printed("score", fileOf(rows))).toMatchObject({ rows: expected, codes: [] });
  expect([...get_coverage(rows, { by: [] }).array("quantile_level")]).toEqual(LEVELS);
});

test("levels of five decimals in single precision mirror each other", () => {
  const levels = [...Float32Array.of(0.00025, 0.99975)];
  const scores = score(quantiles({}, { levels, values: [10, 40] }), { metrics: "wis", ...quiet });
  expect([scores.get("wis", 0), codesOf(scores)]).toEqual([near(0.00025 * 30), []]);
});

test("breaks and levels that are asked for in single precision mean their decimals", () => {
  for (const levels of [LEVELS, SINGLE]) {
    const histogram = get_pit_histogram(forecast(levels), { breaks: Float32Array.of(0.05, 0.95) });
    expect([...histogram.array("bin_upper")]).toEqual([0.05, 0.95, 1]);
    expect([...histogram.array("density")]).toEqual(near([0, 1 / 0.9, 0]));
  }
  const sample = draws({}, [0.5, 1.5, 2.5], 1);
  expect([...get_pit_histogram(sample, { breaks: Float32Array.of(0.7) }).array("bin_upper")]).toEqual([0.7, 1]);
  expect([...get_coverage(sample, { quantile_levels: SINGLE }).array("quantile_level")]).toEqual(LEVELS);
  expect([...as_forecast_quantile(sample, { quantile_levels: SINGLE }).array("quantile_level")]).toEqual(LEVELS);
});
