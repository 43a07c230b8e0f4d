import { get_skill_intervals, pairwise_comparison } from "@forescore/core";
import { plot_leaderboard, plot_pairwise_comparison } from "@forescore/core/plot/index";
import { expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { errorOf, quiet, twelveRounds } from "#support/forecasts";

test("models are not ranked by a metric for which lower is not better", () => {
  const rows = twelveRounds(String).map(({ wis, ...keys }) => ({ ...keys, interval_coverage_90: wis / 10 }));
  for (const metric of [undefined, "interval_coverage_90"])
    expect(errorOf(() => pairwise_comparison(rows, { metric })).code).toBe("invalid_option");
});

test("ratios of negative scores are not shown as if lower were better", async () => {
  const rows = twelveRounds((k) => k, -1);
  expect(errorOf(() => plot_leaderboard(get_skill_intervals(rows, quiet))).code).toBe("negative_scores");
  expect(errorOf(() => plot_pairwise_comparison(pairwise_comparison(rows, quiet))).code).toBe("negative_scores");
  const path = scratch({ "scores.json": JSON.stringify(rows) })("scores.json");
  expect((await forescore(["summarise", path, "--by", "model"])).stdout).toContain("higher is better");
});
