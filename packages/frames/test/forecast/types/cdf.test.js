import { score } from "@forescore/core";
import { expect, test } from "vitest";
import { quiet } from "#support/forecasts";
import { codesOf, fileOf, hubOf, near, printed, week } from "#support/routes";

const cdf = (observed, thresholds = [0, 1, 2]) =>
  Array.from(thresholds, (threshold, k) => ({
    model: "A",
    reference_date: week(0),
    threshold,
    predicted: Math.min(k / 2, 1),
    observed,
  }));

test.each([25, 300, -4])("an observation of %i is scored on the thresholds' range, and listed", async (observed) => {
  const scores = score(cdf(observed), quiet);
  expect([scores.get("crps", 0), codesOf(scores)]).toEqual([near(0.75), ["outside_thresholds"]]);
  for (const input of [fileOf, hubOf]) {
    const result = await printed("score", input(cdf(observed)), "--strict");
    expect(result).toMatchObject({ status: 1, rows: [{ crps: near(0.75) }], codes: ["outside_thresholds"] });
  }
});

test("thresholds that reach the observation, as advised, are not listed", () => {
  expect(codesOf(score(cdf(25, [0, 1, 2, 25])))).toEqual([]);
});

test("an observation at an end that single precision rounded is not outside", () => {
  // Single precision rounds 0.1 up and 0.7 down.
  for (const observed of [0.1, 0.7]) {
    expect(codesOf(score(cdf(observed, Float32Array.of(0.1, 0.4, 0.7)), quiet))).toEqual([]);
    expect(codesOf(score(cdf(Math.fround(observed), [0.1, 0.4, 0.7]), quiet))).toEqual([]);
  }
});
