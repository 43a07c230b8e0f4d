import { get_forecast_type, get_problems, parse_csv, score } from "@forescore/core";
import { expect, test } from "vitest";
import { errorOf, quiet } from "#support/forecasts";

test("an event in another spelling is never taken for the other outcome", () => {
  const brier = (observed, event) => score([{ observed, predicted: 0.75 }], { event }).get("brier_score", 0);
  expect([brier("wet", "wet"), brier(1, true), brier("dry", "wet")]).toEqual([0.0625, 0.0625, 0.5625]);
  expect(errorOf(() => brier("Wet", "wet")).code).toBe("invalid_outcome");
  expect(errorOf(() => brier("yes", 1)).code).toBe("invalid_outcome");
});

test("parameters with an empty family are not draws", () => {
  const rows = Object.entries({ mu: 10, sigma: 2 }).map(([parameter, predicted]) => ({
    family: null,
    parameter,
    predicted,
    observed: 10,
  }));
  expect(errorOf(() => score(rows)).code).toBe("missing_family");
});

test("outcomes of 0 and 1 are binary where the thresholds only name events", () => {
  const rows = (...thresholds) => thresholds.map((threshold) => ({ threshold, predicted: 0.9, observed: 1 }));
  expect([rows(10, 30), rows(0.5), rows(0, 1, 2)].map((table) => get_forecast_type(table))).toEqual([
    "binary",
    "binary",
    "cdf",
  ]);
  expect(score(rows(10, 30), { type: "cdf" }).metrics).toEqual(["crps", "rps"]);
});

test("a missing prediction is listed in a table with no model column", () => {
  const rows = [5, null].map((predicted, week) => ({ team: "a", week, predicted, observed: 1 }));
  const observationAlone = { team: null, week: 2, predicted: null, observed: 3 };
  expect(get_problems(score([...rows, observationAlone], quiet)).objects()).toMatchObject([
    { week: 1, problem: "missing_prediction" },
  ]);
});

test("a cell that is no number does not turn its column's thousands into decimals", () => {
  const text = (odd) => `predicted;observed\n1.234;1200,5\n${odd};1,5\n`;
  expect([...parse_csv(text("900")).array("predicted")]).toEqual([1234, 900]);
  for (const odd of ["05", "soon"]) expect(errorOf(() => parse_csv(text(odd))).message).toMatch(`"${odd}" keeps`);
  expect(parse_csv(text("05"), { text_columns: "predicted" }).array("predicted")).toEqual(["1.234", "05"]);
});
