import { join_observations, score, transform_forecasts } from "@forescore/core";
import { expect, test } from "vitest";
import { byModel, codesOf, fileOf, messageOf, printed, week } from "#support/routes";

const quiet = { on_problem: "ignore" };
const errors = (joined) => byModel(score(joined, { metrics: "ae_point", ...quiet }), "ae_point");

test.each([
  ["date", "valid_date", week],
  ["date", "target_week", week],
  ["date", "forecast_date", week],
  ["year", "target_year", (k) => 2020 + k],
])(
  "a join by the %s of issue is listed beside a later %s, and the advice gives the right errors",
  async (made, of, time) => {
    const forecasts = [
      { model: "good", [made]: time(0), [of]: time(1), predicted: 149 },
      { model: "flat", [made]: time(0), [of]: time(1), predicted: 101 },
    ];
    const truth = [100, 150].map((value, k) => ({ [made]: time(k), value }));
    expect(messageOf(join_observations(forecasts, truth, quiet), "joined_by_round")).toContain(`"${of}=${made}"`);
    const advised = join_observations(forecasts, truth, { by: `${of}=${made}` });
    expect(errors(advised)).toEqual({ good: 1, flat: 49 });
    expect(codesOf(advised)).toEqual([]);
    expect(codesOf(join_observations(forecasts, truth, { by: made }))).toEqual([]);
    const run = await printed("score", fileOf(forecasts), "--truth", fileOf(truth), "--strict");
    expect(run).toMatchObject({ status: 1, codes: ["joined_by_round"] });
  },
);

test("an earlier date beside the one that is joined by is no fault", () => {
  const forecasts = [{ model: "a", date: week(1), data_date: week(0), predicted: 1 }];
  const truth = [0, 1].map((k) => ({ date: week(k), value: k }));
  expect(codesOf(join_observations(forecasts, truth))).toEqual([]);
});

test.each([
  [{ target: "cases" }, { variable: "deaths" }, ["key_mismatch"]],
  [{ location: "DE" }, { country: "FR" }, ["key_mismatch"]],
  [{ target: "1 wk ahead inc death" }, { target_variable: "inc death" }, []],
  [{ location: "DE" }, { location_name: "Germany" }, []],
])("forecasts of %o with observations of %o list %o", (own, other, codes) => {
  const forecasts = [{ model: "a", date: week(0), ...own, predicted: 1 }];
  expect(codesOf(join_observations(forecasts, [{ date: week(0), ...other, value: 2 }], quiet))).toEqual(codes);
});

test.each([true, false])("transformed forecasts refuse natural observations (append: %s)", (append) => {
  const logs = transform_forecasts([{ model: "a", week: 1, predicted: 100, observed: 90 }], { append });
  const bare = logs.select(logs.columnNames().filter((name) => name !== "observed"));
  expect(() => join_observations(bare, [{ week: 1, value: 100 }])).toThrow(/and then transform/);
});
