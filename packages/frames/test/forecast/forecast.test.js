import { as_forecast, score } from "@forescore/core";
import { table } from "arquero";
import { expect, test } from "vitest";
import { categories } from "#support/forecasts";
import { byModel } from "#support/routes";

const columns = () => ({ model: ["B", "A"], predicted: Float64Array.of(11, 15), observed: Float64Array.of(10, 10) });
const shownErrors = (forecast) =>
  Object.fromEntries(forecast.objects().map((row) => [row.model, Math.abs(row.predicted - row.observed)]));

test("sorting a column of the scores in place does not change the next scores", () => {
  const forecast = as_forecast(table(columns()));
  score(forecast).column("model").sort();
  score(forecast).column("ae_point").fill(0);
  expect(byModel(score(forecast), "ae_point")).toEqual({ B: 1, A: 5 });
});

test("after an input array is edited, the scores are of the rows that the table shows", () => {
  const input = columns();
  const forecast = as_forecast(table(input));
  const earlier = score(forecast);
  input.predicted[0] = 7;
  input.model.reverse();
  expect(byModel(score(forecast), "ae_point")).toEqual(shownErrors(forecast));
  expect(byModel(earlier, "ae_point")).toEqual({ B: 1, A: 5 });
});

test("editing the array of levels does not change a forecast that was made with it", () => {
  const levels = ["low", "mid", "high"];
  const forecast = as_forecast(categories({}, { low: 0.8, mid: 0, high: 0.2 }, "high"), { levels });
  levels.sort();
  expect(score(forecast).get("rps", 0)).toBeCloseTo(1.28, 12);
});

test("a custom metric that changes its arguments changes no forecast", () => {
  const rows = [0.25, 0.5, 0.75].map((quantile_level, k) => ({
    quantile_level,
    predicted: 10 * (k + 1),
    observed: 25,
  }));
  const [first, second] = [as_forecast(rows), as_forecast(rows)];
  score(first, { metrics: { spoil: (_, predicted, levels) => predicted.fill(0)[0] + levels.fill(0)[0] } });
  expect([first, second].map((forecast) => score(forecast, { metrics: "wis" }).get("wis", 0))).toEqual([5, 5]);
});
