import { join_observations, parse_csv } from "@forescore/frames";
import { expect, test } from "vitest";

const midnightInBerlin = (column) => parse_csv(`time,${column}\n2024-01-06 00:00:00+01:00,1`);
const observedFor = (forecasts, truth) =>
  join_observations(forecasts, truth, { on_problem: "ignore" }).array("observed");

test("a local midnight joins daily observations by its day", () => {
  const truth = parse_csv("time,observed\n2024-01-05,10\n2024-01-06,20");
  expect([...observedFor(midnightInBerlin("predicted"), truth)]).toEqual([20]);
});

test("a local midnight joins hourly observations by its time", () => {
  const truth = parse_csv("time,observed\n2024-01-05T23:00:00Z,10\n2024-01-06T00:00:00Z,20");
  expect([...observedFor(midnightInBerlin("predicted"), truth)]).toEqual([10]);
});

test("observations at local midnight join forecasts in UTC by their time", () => {
  const forecasts = parse_csv("time,predicted\n2024-01-05T23:00:00Z,10\n2024-01-06T00:00:00Z,20");
  expect([...observedFor(forecasts, midnightInBerlin("observed"))]).toEqual([1, null]);
});
