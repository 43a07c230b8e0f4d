import { plot_predictions } from "@forescore/core/plot/index";
import { expect, test } from "vitest";
import { errorOf } from "#support/forecasts";
import { tooltips } from "#support/plots";

const day = (k) => `2021-01-0${k}`;
const forecasts = [3, 4, 5].flatMap((made) =>
  [1, 2].map((horizon) => ({
    location: "Ohio",
    forecast_date: day(made),
    horizon,
    target_end_date: day(made + horizon),
    predicted: 100 + made,
    observed: 10 * (made + horizon),
  })),
);
const truth = ["Ohio", "Utah"].flatMap((location, k) =>
  [1, 2, 3, 4, 5, 6, 7, 8].map((date) => ({ location, target_end_date: day(date), observed: 10 * date + k })),
);
const dots = (options) => tooltips(plot_predictions(forecasts, options), "[aria-label=dot]");
const observed = (dates) => dates.map((date) => `observed: ${10 * date} at ${day(date)}`);
const FOURTH = [5, 6].map((date) => `Forecast date 2021-01-04: 104 at ${day(date)}`);

test.each([[day(4)], [[new Date(day(4))]]])(
  "rounds: %j draws its forecasts over the observations of all rounds",
  (rounds) => {
    expect(dots({ rounds })).toEqual([...FOURTH, ...observed([4, 5, 6, 7])]);
  },
);

test("a table of observations gives the history before and after, of the forecasts' own location", () => {
  expect(dots({ rounds: day(4), observations: truth })).toEqual([...FOURTH, ...observed([1, 2, 3, 4, 5, 6, 7, 8])]);
});

test.each([
  ["an unknown round", { rounds: [day(3), day(9)] }, /"rounds" is "2021-01-09".*2021-01-03/],
  ["no rounds", { rounds: [] }, /"rounds"/],
  ["two series", { observations: truth.map(({ location: _, ...rest }) => rest) }, /two values at 2021-01-01/],
  ["another location", { observations: truth.slice(8) }, /"observations" has no value for.*Ohio/],
  ["no dates", { observations: [{ date: day(1), observed: 1 }] }, /"target_end_date".*"observations"/],
  ["a path", { observations: "truth.csv" }, /"observations" is "truth.csv"/],
])("%s is refused", (_, options, message) => {
  expect(errorOf(() => plot_predictions(forecasts, options)).message).toMatch(message);
});
