// A report's script is made by the build, so these tests use dist/.
import { fileURLToPath } from "node:url";
import { showEnsembleSize, smallEnsembles } from "@forescore/core/diagnose/calibration/small-ensembles";
import { compactTally } from "@forescore/core/diagnose/calibration/tally";
import { coverageFromTally, groupsWithoutRanks, pitFromTally } from "@forescore/core/diagnose/calibration/tally-tables";
import { Frame, stackFrames } from "@forescore/frames/tables";
import { expect, test } from "vitest";
import { browserTest, pageOpener } from "#support/browser";
import { countQuantiles, ensembles } from "#support/calibrated";
import { forescore, scratch } from "#support/cli";
import { quiet } from "#support/forecasts";
import { csv, HEADER, quantileLines, ROUNDS, smallHub, submission } from "#support/hub";
import { readReport, reportOf } from "#support/outputs";
import { write_report } from "../../../../dist/core/node/index.js";

const open = pageOpener();
const stored = (name) => fileURLToPath(new URL(`../../../../test/release/fixtures/stored/${name}`, import.meta.url));
const pitOf = (view, model) =>
  pitFromTally(view.tally(), ["model"], "rank")
    .toTable()
    .objects()
    .filter((row) => row.model === model);
const barsOf = (view, model) => pitOf(view, model).map(({ density }) => Number(density.toPrecision(4)));
const olderTallies = (view) => [...groupsWithoutRanks(view.tally(), ["model"]).column("model")];
const smallOnes = (view) =>
  smallEnsembles(coverageFromTally(view.tally(), ["model"]), ["model"])
    .sort((a, b) => a.limit - b.limit)
    .map(({ keys, limit }) => ({
      model: keys.model,
      limit: Number(limit.toPrecision(4)),
      size: showEnsembleSize(limit),
    }));

async function written(rows) {
  const path = scratch()("report.html");
  await write_report(rows, path, quiet);
  return path;
}

async function saved(args, folder) {
  const { status, stderr } = await forescore([...args, "--out", folder]);
  expect(status, stderr).toBe(0);
  return folder;
}

test("calibrated ensembles of 5, 11 and 50 are flat, and the small ones are named", async () => {
  const count = 4000;
  const [view] = readReport(
    await written([5, 11, 50, 100].flatMap((size) => ensembles(`${size}`, size, size < 100 ? count : 50))),
  ).views;
  const widths = pitOf(view, "5").map((bin) => bin.bin_upper - bin.bin_lower);
  for (const size of [5, 11, 50]) {
    for (const [bin, density] of barsOf(view, `${size}`).entries()) {
      // A bar is no noisier than the share of one rank, or than a binomial share of its own width.
      const deviation = Math.sqrt(Math.min(size + 1, 1 / widths[bin]) / count);
      expect(Math.abs(density - 1)).toBeLessThan(3.5 * deviation);
    }
  }
  expect(smallOnes(view)).toEqual([
    { model: "5", limit: 0.6667, size: "5 draws" },
    { model: "11", limit: 0.8333, size: "11 draws" },
    { model: "50", limit: 0.9608, size: "50 draws" },
  ]);
  expect(olderTallies(view)).toEqual([]);
});

test("calibrated quantiles of small counts are flat", async () => {
  const [view] = readReport(await written([0.3, 2, 10].flatMap((mean) => countQuantiles(`${mean}`, mean, 4000)))).views;
  // Quantiles do not say where in a bin a count's probability ends, which shows in the narrow bins of the tails.
  // These are the expected heights of the first bar and the last, from sums over the Poisson probabilities.
  for (const [model, ends] of Object.entries({ 0.3: [1, 0.83], 2: [1, 1.01], 10: [1.19, 1] })) {
    const bars = barsOf(view, model);
    expect(bars.length).toBe(24);
    for (const density of bars.slice(3, -3)) expect(Math.abs(density - 1)).toBeLessThan(0.1);
    for (const [k, density] of [bars[0], bars[23]].entries()) expect(Math.abs(density - ends[k])).toBeLessThan(0.1);
  }
  expect(smallOnes(view)).toEqual([]);
});

test("a hub, its saved folder and its shards give the same PIT by rank", async () => {
  // The median equals the observation in one round, and in the other the observation is in the third bin.
  const hub = smallHub({ [submission("t-a", ROUNDS[0])]: csv(HEADER, quantileLines(ROUNDS[0], "06", [10, 25, 30])) })();
  const path = scratch();
  const shards = [];
  for (const k of [1, 2]) shards.push(await saved(["score", hub, "--shard", `${k}/2`], path(`shard-${k}`)));
  for (const inputs of [[hub], [await saved(["score", hub], path("whole"))], shards]) {
    const [view] = reportOf(inputs, path("report.html")).views;
    expect([barsOf(view, "t-a"), olderTallies(view)]).toEqual([[0, 1, 3, 0], []]);
  }
});

test("the first release's tallies keep their bars, and stay marked when they are saved again", async () => {
  const path = scratch();
  const shards = ["shard-1", "shard-2"].map(stored);
  for (const inputs of [[stored("hub")], shards, [await saved(["summarise", ...shards], path("merged"))]]) {
    const { views } = reportOf(inputs, path("report.html"));
    const view = views.find(({ metric, choice }) => metric === "wis" && choice.scale !== "log");
    // Model t-a has quantile coverage 0, 0.5 and 1.
    expect([barsOf(view, "t-a"), olderTallies(view)]).toEqual([
      [0, 2, 2, 0],
      ["t-a", "t-b"],
    ]);
  }
});

test("a model with an older tally and a new one has the older method throughout", () => {
  const tally = (models, own) =>
    new Frame([
      ["model", models.flatMap((model) => [model, model])],
      ...Object.entries({ quantile_level: [0.5, -1], count: [1, 1], intervals: [1, 0], inside: [1, 0], ...own }).map(
        ([name, cells]) => [name, Float64Array.from(models.flatMap(() => cells))],
      ),
    ]);
  const stacked = stackFrames([
    tally(["both"], { below: [1, 0] }),
    tally(["both", "new"], { below: [1, 0], pit_below: [0.5, 0], beyond_draws: [0, 0] }),
  ]);
  for (const merged of [stacked, compactTally(stacked)]) {
    expect([...pitFromTally(merged, ["model"], "rank").column("density")]).toEqual([2, 0, 1, 1]);
    expect([...groupsWithoutRanks(merged, ["model"]).column("model")]).toEqual(["both"]);
  }
});

browserTest("the page names the models of an older folder that is merged with a new one", async () => {
  const lines = [0.25, 0.5, 0.75].map((level, k) => `c,06,${level},${[10, 25, 30][k]},25`);
  const path = scratch({ "c.csv": csv("model,location,quantile_level,predicted,observed", lines) });
  const folder = await saved(["score", path("c.csv")], path("new"));
  const merged = await saved(["summarise", stored("plain"), folder], path("merged"));
  const [view] = reportOf([merged], path("report.html")).views;
  expect(barsOf(view, "c")).toEqual([0, 2, 2, 0]);
  const page = await open(path("report.html"));
  expect(await page.locator("main").textContent()).toContain("The bars of a, b come from an older tally");
});

browserTest("the page names a small ensemble, as text", async () => {
  const page = await open(await written(ensembles("<b>x", 5, 40)));
  const text = await page.locator("main").textContent();
  for (const part of ["<b>x (5 draws, 66.7%)", "limit of a small ensemble"]) expect(text).toContain(part);
  expect(text).not.toContain("older tally");
});
