import { score } from "@forescore/core";
import { read_hub, score_hub } from "@forescore/core/node/index";
import { expect, test } from "vitest";
import { scratch } from "#support/cli";
import { advisedFlags, hubWith } from "#support/config-hub";
import { byModel, near, printed } from "#support/routes";

const quiet = { on_problem: "ignore" };
const DAY = { target_date: "2025-01-04" };
const shares = (model, p, more) => [p, 1 - p].map((value, k) => ({ model, ...DAY, clade: "ab"[k], ...more, value }));
const mean = (model, p, more) => shares(model, p, { output_type: "mean", ...more });
const draws = (model, ps) => ps.flatMap((p, k) => shares(model, p, { output_type: "sample", output_type_id: `s${k}` }));
const counts = (values, more) => values.map((oracle_value, k) => ({ ...DAY, clade: "ab"[k], ...more, oracle_value }));
const hubOf = (rows, truth) =>
  hubWith(
    rows,
    { "target-data/oracle-output.csv": truth },
    { target: { target_type: "compositional", time_unit: "day" } },
  )();

test("means and draws are scored against shares, and together by the Brier and energy scores of counts", async () => {
  const rows = [mean("t-mean", 0.5), draws("t-draws", [1, 0]), mean("t-both", 0.75), draws("t-both", [1, 1])].flat();
  const hub = hubOf(rows, counts([3, 1]));
  const { mean: means, sample, composition } = await score_hub(hub, quiet);
  expect(byModel(means, "se_point")).toEqual({ "t-both": 0, "t-mean": 0.0625 });
  expect(byModel(sample, "crps")).toEqual({ "t-both": 0.25, "t-draws": 0.25 });
  // (3 (1 - p)² + p²) twice, over 2 × 4.
  expect(byModel(composition, "brier_score")).toEqual({ "t-both": 0.1875, "t-draws": 0.25, "t-mean": 0.25 });
  // Certain draws give the counts (4, 0) or (0, 4), at √2 and 3√2 from (3, 1), and 4√2 from each other.
  const energy = near({ "t-both": Math.SQRT2, "t-draws": Math.SQRT2, "t-mean": null });
  expect(byModel(composition, "energy_score")).toEqual(energy);
  expect(byModel(score((await read_hub(hub, quiet)).composition, quiet), "energy_score")).toEqual(energy);
  const cache = scratch()();
  for (const _ of [1, 2])
    expect(byModel((await score_hub(hub, { cache, ...quiet })).composition, "energy_score")).toEqual(energy);
});

test("a total of 0 is no observation, and observed shares stay as they are", async () => {
  const rows = ["A", "B"].flatMap((location) => mean("t-a", 0.5, { location }));
  const empty = await printed(
    "score",
    hubOf(rows, [...counts([0, 0], { location: "A" }), ...counts([1, 0], { location: "B" })]),
    "--each",
  );
  expect([...new Set(empty.rows.map(({ location }) => location))]).toEqual(["B"]);
  expect(empty.codes).toEqual(["no_observation"]);
  const { mean: means } = await score_hub(hubOf(mean("t-a", 0.5), counts([0.25, 0.5])), quiet);
  expect([...means.array("se_point")]).toEqual([0.0625, 0]);
});

test("where two task ids could hold the categories, the message's flag names one", async () => {
  const hub = hubOf(mean("t-a", 0.75, { age: "old" }), counts([3, 1], { age: "old" }));
  const { status, stderr } = await printed("score", hub);
  expect([status, advisedFlags(stderr)[0]]).toEqual([1, "--share-across=clade"]);
  expect((await printed("score", hub, "--share-across=clade")).rows[0].se_point).toBe(0);
});

test("shares that do not sum to 1 get no score as a composition", async () => {
  const rows = mean("t-a", 0.5).map((row) => ({ ...row, value: 0.4 }));
  const { rows: scores, codes } = await printed(
    "score",
    hubOf(rows, counts([3, 1])),
    "--output-type=composition",
    "--each",
  );
  expect([scores[0].brier_score, codes]).toEqual([null, ["probability_sum"]]);
});

test("a composition that lacks a category which was counted has no scores", async () => {
  const third = { model: "t-all", ...DAY, clade: "c", output_type: "mean", value: 0 };
  const truth = [...counts([1, 1]), { ...DAY, clade: "c", oracle_value: 2 }];
  const { composition, problems } = await score_hub(
    hubOf([...mean("t-two", 0.5), ...mean("t-all", 0.5), third], truth),
    quiet,
  );
  // (1 × 0.25 + 3 × 0.25) twice, and 2 × 1, over 2 × 4.
  expect(byModel(composition, "brier_score")).toEqual({ "t-all": 0.5 });
  expect(problems.objects()).toContainEqual(
    expect.objectContaining({ model_id: "t-two", problem: "missing_categories" }),
  );
});
