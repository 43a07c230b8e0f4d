import { get_problems, normalise_scores, pairwise_comparison, score, transform_forecasts } from "@forescore/core";
import { read_table, write_table } from "@forescore/core/node/index";
import { describe, expect, test, vi } from "vitest";
import { scratch } from "#support/cli";
import { draws, quantiles, quiet } from "#support/forecasts";
import { smallHub } from "#support/hub";
import { byModel, codesOf, hubOf, messageOf, near, printed, savedAs, week } from "#support/routes";

// Each value is the integral of (F - 1{y <= z})² over the range, or the mean of the clamped quantiles' scores, by hand.
const RAIN = [0, 2, 12, 20];
const rain = (keys = {}) => draws(keys, RAIN, 16);
const ABOVE_10 = { metrics: "twcrps_above_10", ...quiet };
/** The same integral above 10, with widths measured after a function. */
const after = (f) => (f(12) - f(10)) / 4 + (9 / 16) * (f(16) - f(12)) + (f(20) - f(16)) / 16;
const rows = [0, 1].flatMap((k) => [
  ...rain({ reference_date: week(k) }),
  ...draws({ model: "B", reference_date: week(k) }, [0, 1, 2, 3], 16),
]);

test("the name of a threshold-weighted metric gives its range", () => {
  const metrics = ["twcrps_above_10", "twcrps_below_1e1", "twcrps_between_-1_2.5", "crps"];
  const [scores] = score(rain(), { metrics }).objects();
  expect(metrics.map((name) => scores[name])).toEqual(near([3, 2.125, 0.25, 5.125]));
  const weighted = score(quantiles(), { metrics: ["twwis_above_22", "twwis_below_22", "wis"] }).objects()[0];
  expect(weighted).toMatchObject(near({ twwis_above_22: 7 / 3, twwis_below_22: 8 / 3, wis: 5 }));
});

test("a name with no threshold, an empty range or the wrong type is refused", () => {
  expect(() => score(rain(), { metrics: "twcrps" })).toThrow('as in "twcrps_above_100"');
  expect(() => score(rain(), { metrics: "twcrps_between_5_1" })).toThrow("the lower one first");
  expect(() => score(quantiles(), { metrics: "twcrps_above_1" })).toThrow("twwis_above_<threshold>");
});

describe("under a transform", () => {
  const scored = (forecasts) => score(forecasts, ABOVE_10);

  test("the threshold moves with the data", () => {
    const both = transform_forecasts(transform_forecasts(rain(), { offset: 1 }), { fun: Math.sqrt });
    expect([...scored(both).array("twcrps_above_10")]).toEqual(near([3, after(Math.log1p), after(Math.sqrt)]));
    const replaced = transform_forecasts(rain(), { offset: 1, append: false });
    expect(scored(replaced).get("twcrps_above_10", 0)).toEqual(near(after(Math.log1p)));
  });

  test("a threshold below all that the transform takes leaves out nothing", () => {
    const scores = score(transform_forecasts(rain(), { fun: Math.sqrt }), { metrics: ["crps", "twcrps_above_-1"] });
    expect(scores.array("twcrps_above_-1")).toEqual(scores.array("crps"));
  });

  const again = (forecasts) => transform_forecasts(forecasts, { offset: 1, append: false });
  test.each([
    ["a function of the user's", () => transform_forecasts(rain(), { fun: (x) => x / 2, label: "half" }), [3, NaN]],
    ["a scale that came with the table", () => rain({ scale: "log" }), [NaN]],
    ["two transforms in a row", () => again(again(rain())), [NaN]],
    [
      "a transform that leaves the scales their names",
      () => again(transform_forecasts(rain(), { offset: 1 })),
      [NaN, NaN],
    ],
  ])("%s has no known threshold, and says so", (_, forecasts, expected) => {
    const scores = scored(forecasts());
    expect([...scores.array("twcrps_above_10")]).toEqual(expected);
    expect(messageOf(scores, "undefined_score")).toContain("its threshold is on the natural scale");
  });

  test("saved forecasts still know their transform", async () => {
    const path = scratch()("forecasts.parquet");
    await write_table(transform_forecasts(rain(), { offset: 1 }), path);
    expect([...scored(await read_table(path)).array("twcrps_above_10")]).toEqual(near([3, after(Math.log1p)]));
  });

  test("a hub is scored on both scales", async () => {
    const { rows: board } = await printed("score", hubOf(rows), "--metrics", "twcrps_above_10", "--transform", "log");
    const own = board.filter(({ model_id }) => model_id === "A").map((row) => [row.scale, row.twcrps_above_10]);
    expect(Object.fromEntries(own)).toEqual(near({ natural: 3, log: after(Math.log1p) }));
  });
});

describe("scores with different thresholds", () => {
  const scoredAs = (model, metrics) => score(rain({ model }), { metrics });

  test("are different columns, which are never paired", () => {
    const [first, second] = [scoredAs("A", "twcrps_above_10"), scoredAs("B", "twcrps_above_5")];
    expect(codesOf(pairwise_comparison(first.concat(second), quiet))).toContain("missing_scores");
  });

  test("are refused under one name, even after saving", async () => {
    const [first, second] = [scoredAs("A", { tail: "twcrps_above_10" }), scoredAs("B", { tail: "twcrps_above_5" })];
    expect(() => first.concat(second)).toThrow("holds twcrps_above_10 in one table and twcrps_above_5 in another");
    expect(() => scoredAs("B", { tail: "crps" }).concat(first)).toThrow("different thresholds");
    expect(get_problems(first.concat(scoredAs("B", { tail: "twcrps_above_10.0" }))).numRows()).toBe(0);
    const path = scratch();
    await Promise.all([write_table(first, path("a.parquet")), write_table(second, path("b.parquet"))]);
    const { status, stderr } = await printed("summarise", path("a.parquet"), path("b.parquet"));
    expect([status > 0, stderr]).toEqual([true, expect.stringContaining("different thresholds")]);
  });

  test("warn where a text file would lose the threshold", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    await write_table(scoredAs("A", { crps: "twcrps_above_10" }), scratch()("scores.csv"));
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('"crps" is twcrps_above_10'));
    warn.mockRestore();
  });

  test("do not merge as shards", async () => {
    const hub = hubOf(rows);
    const shard = (k, metric) => savedAs("shard", hub, "--shard", `${k}/2`, "--metrics", metric);
    const { status } = await printed("summarise", await shard(1, "twcrps_above_10"), await shard(2, "twcrps_above_5"));
    expect(status).toBeGreaterThan(0);
  });
});

test("a score per head keeps the threshold that it was scored with", () => {
  const scores = normalise_scores(score(rain(), ABOVE_10), [{ model: "A", population: 4 }]);
  expect(scores.get("twcrps_above_10", 0)).toBe(0.75);
});

test("a hub's quantiles rank by the threshold-weighted WIS", async () => {
  const hub = smallHub()();
  const { rows: board } = await printed("score", hub, "--metrics", "twwis_above_22");
  expect(byModel(board, "twwis_above_22")).toEqual(near({ "t-a": 7 / 3, "t-b": 3 }));
  expect((await printed("score", hub, "--metrics", "twwis")).stderr).toContain("Put the threshold in the name");
});

test.each(["folder", "scores.csv"])("the metric ranks scores that were saved as a %s", async (name) => {
  const { rows: board } = await printed("summarise", await savedAs(name, hubOf(rows), "--metrics", "twcrps_above_10"));
  expect(byModel(board, "twcrps_above_10_relative_skill")).toEqual(near({ A: Math.SQRT1_2, B: Math.SQRT2 }));
});

test("the first threshold-weighted metric ranks, and not the RMSE that another metric brings", async () => {
  const { rows: board } = await printed(
    "score",
    hubOf(rows),
    "--metrics",
    "spread_skill_ratio,twcrps_above_10,twcrps_above_5",
  );
  expect(Object.keys(board[0]).filter((name) => name.endsWith("relative_skill"))).toEqual([
    "twcrps_above_10_relative_skill",
  ]);
});
