import { get_pit_histogram, pairwise_comparison } from "@forescore/core";
import { expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { quantiles, twelveRounds } from "#support/forecasts";
import { smallHub } from "#support/hub";

test("numbered rounds are selected by value", async () => {
  const path = scratch({ "scores.json": JSON.stringify(twelveRounds((k) => k)) })("scores.json");
  const count = async (...flags) =>
    JSON.parse((await forescore(["summarise", path, "--by", "model", "--format", "json", ...flags])).stdout)[0].count;
  expect([await count("--from", "9"), await count("--to", "1")]).toEqual([4, 1]);
});

test("options that would have no effect are refused", async () => {
  expect(() => pairwise_comparison(twelveRounds(String), { test: "none", horizon: 2 })).toThrow(
    /"horizon" has no effect/,
  );
  expect(() => get_pit_histogram(quantiles(), { integers: "random" })).toThrow(/"integers"/);
  const [hub, out] = [smallHub()(), scratch()("out")];
  for (const flags of [
    ["--each", "--baseline", "t-a"],
    ["--sheet", "1"],
    ["--slurm", "2", "--dry-run", "--out", out, "--time", "x"],
  ])
    expect((await forescore(["score", hub, ...flags])).status).toBe(2);
});
