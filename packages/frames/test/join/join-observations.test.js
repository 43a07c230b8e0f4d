import { join_observations, parse_csv } from "@forescore/frames";
import { expect, test } from "vitest";

test("a code with a leading zero joins, and stays text", () => {
  const joined = join_observations(
    parse_csv("location,predicted\n06,1\n"),
    parse_csv("location,observed\n06,5\nUS,9\n"),
  );
  expect(joined.objects()).toEqual([{ location: "06", predicted: 1, observed: 5 }]);
});

test("a Date joins its ISO string, 25 joins '25', and missing joins missing", () => {
  const forecasts = [
    { day: new Date("2021-05-03"), code: 25, horizon: null, predicted: 1 },
    { day: "2021-05-04", code: 25, horizon: 1, predicted: 1 },
  ];
  const observations = [{ day: "2021-05-03", code: "25", horizon: Number.NaN, value: 7 }];
  expect(join_observations(forecasts, observations).array("observed")).toEqual([7, null]);
});

test("an oracle with as_of and an all-empty output_type_id joins", () => {
  const oracle = [{ as_of: "2024-01-06", location: "06", output_type_id: null, oracle_value: 3 }];
  expect(join_observations([{ location: "06", output_type_id: 0.5, predicted: 1 }], oracle).get("observed", 0)).toBe(3);
});

test("two different observations for one key, or no shared key, are refused", () => {
  const forecasts = [{ location: "06", predicted: 1 }];
  expect(() =>
    join_observations(forecasts, [
      { location: "06", observed: 1 },
      { location: "06", observed: 2 },
    ]),
  ).toThrow(/1 and 2.*location "06"/);
  expect(() => join_observations(forecasts, [{ place: "06", observed: 1 }])).toThrow(/share no key/);
});

test("an observation that is no number is named at its own file and line", () => {
  const observations = parse_csv("location,value\nUS,1\n06,soon\n", { file: "truth.csv" });
  const forecasts = [{ location: "06", quantile_level: 0.5, predicted: 1 }];
  expect(() => join_observations(forecasts, observations)).toThrow('truth.csv, line 3: "value" is "soon"');
});

test.each([
  ["6", "06", /"6" where the observations have "06".*zeros/],
  ["us", "US", /case or spacing/],
  ["2024-03-02", "2024-01-06", /observations end before/],
  ["2024-01-06T12:00:00Z", "2024-01-06", /time of day/],
  ["45668", "2025-01-11", /day numbers/],
  ["Texas", "48", /No value is on both sides/],
])("a join of %s against %s says why it failed", (key, other, message) => {
  expect(() =>
    join_observations([{ key, predicted: 1 }], [{ key: other, observed: 1 }], { on_problem: "throw" }),
  ).toThrow(message);
});
