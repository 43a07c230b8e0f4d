import { get_pit_histogram, get_skill_intervals, pairwise_comparison } from "@forescore/core";
import { plot_leaderboard, plot_pairwise_comparison } from "@forescore/core/plot/index";
import { expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { errorOf, quantiles, quiet, wisRows } from "#support/forecasts";
import { smallHub } from "#support/hub";

const series = (dateOf, sign = 1) =>
  wisRows({ A: [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8], B: [2, 7, 1, 8, 2, 8, 1, 8, 2, 8, 4, 5] }).map((row) => ({
    ...row,
    wis: sign * row.wis,
    round_id: dateOf(row.target + 1),
  }));
const padded = (k) => String(k).padStart(2, "0");
const pValue = (dateOf) =>
  pairwise_comparison(series(dateOf), { test: "diebold_mariano", horizon: 2, ...quiet }).get("pval", 1);

test("dates are put in order of time, or refused", () => {
  const ordered = [(k) => `2024-01-${padded(k)}`, (k) => `2024-W${padded(k)}`, (k) => `round${padded(k)}`, String];
  expect(ordered.map(pValue)).toEqual(ordered.map(() => pValue((k) => k)));
  const withDayNumber = (k) => (k === 6 ? 45297 : `2024-01-${padded(k)}`);
  for (const dateOf of [withDayNumber, (k) => `2024-W${k}`, (k) => `${padded(k)}/01/2024`, (k) => `${k} Jan 2024`])
    expect(errorOf(() => pValue(dateOf)).code).toBe("invalid_time");
});

test("numbered rounds are selected by value", async () => {
  const path = scratch({ "scores.json": JSON.stringify(series((k) => k)) })("scores.json");
  const count = async (...flags) =>
    JSON.parse((await forescore(["summarise", path, "--by", "model", "--format", "json", ...flags])).stdout)[0].count;
  expect([await count("--from", "9"), await count("--to", "1")]).toEqual([4, 1]);
});

test("models are not ranked by a metric for which lower is not better", () => {
  const rows = series(String).map(({ wis, ...keys }) => ({ ...keys, interval_coverage_90: wis / 10 }));
  for (const metric of [undefined, "interval_coverage_90"])
    expect(errorOf(() => pairwise_comparison(rows, { metric })).code).toBe("invalid_option");
});

test("ratios of negative scores are not shown as if lower were better", async () => {
  const rows = series((k) => k, -1);
  expect(errorOf(() => plot_leaderboard(get_skill_intervals(rows, quiet))).code).toBe("negative_scores");
  expect(errorOf(() => plot_pairwise_comparison(pairwise_comparison(rows, quiet))).code).toBe("negative_scores");
  const path = scratch({ "scores.json": JSON.stringify(rows) })("scores.json");
  expect((await forescore(["summarise", path, "--by", "model"])).stdout).toContain("higher is better");
});

test("options that would have no effect are refused", async () => {
  expect(() => pairwise_comparison(series(String), { test: "none", horizon: 2 })).toThrow(/"horizon" has no effect/);
  expect(() => get_pit_histogram(quantiles(), { integers: "random" })).toThrow(/"integers"/);
  const [hub, out] = [smallHub()(), scratch()("out")];
  for (const flags of [
    ["--each", "--baseline", "t-a"],
    ["--sheet", "1"],
    ["--slurm", "2", "--dry-run", "--out", out, "--time", "x"],
  ])
    expect((await forescore(["score", hub, ...flags])).status).toBe(2);
});
