import { as_forecast, join_observations, score } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { categories, draws, quantiles, quiet } from "#support/forecasts";
import { byModel, codesOf, csvOf, fileOf, hubOf, messageOf, near, printed, week } from "#support/routes";

const long = (output_type, location, output_type_id, value) => ({
  model_id: "A",
  location,
  output_type,
  output_type_id,
  value,
});

test.each([
  ["cdf", [long("cdf", "x", 2, 0.9), long("cdf", "x", 5, 0.99)], "rps", [0.0101]],
  ["mean", [long("mean", "x", null, 0.2), long("mean", "y", null, 0.7)], "se_point", [0.04, 0.09]],
  ["median", [long("median", "x", null, 0.2), long("median", "y", null, 0.7)], "ae_point", [0.2, 0.3]],
])("a declared %s is not taken for binary where observations are 0 and 1", async (_, rows, metric, expected) => {
  const truth = ["x", "y"].map((location, observation) => ({ location, observation }));
  const joined = join_observations(rows, truth);
  for (const table of [joined, joined.objects(), as_forecast(joined, quiet).filter(() => true)]) {
    const scores = score(table, quiet);
    expect([...scores.array(metric)]).toEqual(near(expected));
    expect(scores.metrics).not.toContain("brier_score");
  }
  const each = await printed("score", fileOf(rows), "--truth", fileOf(truth), "--each");
  expect(each.rows.map((row) => row[metric])).toEqual(near(expected));
});

describe("counts that are all 0 or 1 in the selected rows stay point forecasts", () => {
  const rows = [
    { model: "B", reference_date: week(0), target: "cases", predicted: 12, observed: 15 },
    { model: "A", reference_date: week(1), target: "deaths", predicted: 0.25, observed: 0 },
    { model: "A", reference_date: week(2), target: "deaths", predicted: 0.75, observed: 1 },
  ];

  test.each([
    ["--from", week(1)],
    ["--model", "A"],
    ["--target", "deaths"],
  ])("with %s", async (...flags) => {
    const apart = [
      fileOf(rows.map(({ observed, ...row }) => row)),
      "--truth",
      fileOf(rows.map(({ model, predicted, ...row }) => row)),
    ];
    for (const input of [fileOf(rows), apart, hubOf(rows)])
      expect(await printed("score", input, flags)).toMatchObject({ rows: [{ count: 2, ae_point: 0.25 }], codes: [] });
  });

  test("with filter", () => {
    expect([...score(as_forecast(rows).filter((d) => d.model === "A")).array("ae_point")]).toEqual([0.25, 0.25]);
  });
});

test("percentages of an event are listed, and each advised fix settles them", async () => {
  const rows = [1, 1, 0].flatMap((observed, day) => [
    { model: "A", day, predicted: 70, observed },
    { model: "B", day, predicted: 2, observed },
  ]);
  expect(codesOf(score(rows, quiet))).toEqual(["likely_percentages"]);
  expect(codesOf(score(as_forecast(rows, quiet), { type: "point" }))).toEqual([]);
  const listed = await printed("score", fileOf(rows), "--strict");
  expect(listed).toMatchObject({ status: 1, stderr: expect.stringMatching(/divide them by 100.*--type/) });
  expect((await printed("score", fileOf(rows), "--type", "point")).codes).toEqual([]);

  const brier = near({ A: (2 * 0.3 ** 2 + 0.7 ** 2) / 3, B: (2 * 0.98 ** 2 + 0.02 ** 2) / 3 });
  const divided = await printed("score", fileOf(rows.map((row) => ({ ...row, predicted: row.predicted / 100 }))));
  expect([byModel(divided.rows, "brier_score"), divided.codes]).toEqual([brier, []]);
});

test("percentages that are divided by a verb, as advised, are scored as probabilities", () => {
  const rows = [1, 0].map((observed, day) => ({ model: "A", day, predicted: 70, observed }));
  const forecast = as_forecast(rows, quiet);
  expect(messageOf(forecast, "likely_percentages")).toContain('divide them by 100 and give "binary"');
  const scores = score(forecast.derive({ predicted: (d) => d.predicted / 100 }), { type: "binary" });
  expect([scores.metrics[0], codesOf(scores)]).toEqual(["brier_score", []]);
  expect([...scores.array("brier_score")]).toEqual(near([0.09, 0.49]));
});

test.each([
  ["binary", [1, 1].map((observed, day) => ({ model: "A", day, predicted: 0.9, observed })), "brier_score", 0.01],
  ["point", [5, 7].map((observed, day) => ({ model: "A", day, predicted: 6, observed })), "ae_point", 1],
  ["quantile", quantiles({ day: 1 }), "wis", 5],
  ["sample", draws({ day: 1 }, [1, 3], 2), "crps", 0.5],
  ["nominal", categories({ day: 1 }, { a: 0.5, b: 0.5 }, "a"), "log_score", Math.LN2],
])("a last row of totals is left out of %s forecasts, and listed", async (_, rows, metric, expected) => {
  const sum = (name) => rows.reduce((total, row) => total + row[name], 0) || null;
  const blank = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, null]));
  const observed = typeof rows[0].observed === "number" ? sum("observed") : null;
  const all = [...rows, { ...blank, model: "Total", predicted: sum("predicted"), observed }];
  const scores = score(all, quiet);
  expect([byModel(scores, metric), codesOf(scores)]).toEqual([
    near({ A: expected }),
    expect.arrayContaining(["totals_row"]),
  ]);
  const path = scratch({ "table.csv": csvOf(all) })("table.csv");
  const board = await printed("score", path);
  expect(byModel(board.rows, metric)).toEqual(near({ A: expected }));
  expect(board.stderr).toContain(`line ${all.length + 1}: The row holds totals`);
  expect(Object.values(await forescore(["check", path])).join()).toContain("totals_row");
});

test("a place called Total is a forecast like any other", () => {
  const rows = ["x", "y", "Total"].map((location, k) => ({ model: "A", location, predicted: k + 1, observed: 5 }));
  expect([...score(rows).array("ae_point")]).toEqual([4, 3, 2]);
});
