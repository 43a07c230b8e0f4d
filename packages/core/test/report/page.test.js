// A report's script is made by the build, so these tests use dist/.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { coverageFromTally } from "@forescore/core/diagnose/calibration/tally-tables";
import { expect, test } from "vitest";
import { browserTest, pageOpener, settled, shownBoard } from "#support/browser";
import { BIN, scratch } from "#support/cli";
import { quantiles, quiet } from "#support/forecasts";
import { csv, HEADER, quantileLines, smallHub, submission } from "#support/hub";
import { shared, sharedTest } from "#support/needs";
import { withViews } from "#support/report";
import { example_data, get_skill_intervals, model_confidence_set, score } from "../../../../dist/core/index.js";
import { score_hub, write_report } from "../../../../dist/core/node/index.js";

const HOSTILE = "</script><b>x";
const open = pageOpener();

/** Quantiles 10, 20, 30 have WIS 5 against 25, and 0, 10, 20 have 35 / 3. Deaths are the other way round, and doubled. */
const rows = [1, 2].flatMap((horizon) => [
  ...quantiles({ model: HOSTILE, target: "cases", horizon }),
  ...quantiles({ model: "plain", target: "cases", horizon }, { values: horizon === 1 ? [0, 10, 20] : [10, 20, 30] }),
  ...quantiles({ model: HOSTILE, target: "deaths", horizon }, { values: [0, 20, 40], observed: 50 }),
  ...quantiles({ model: "plain", target: "deaths", horizon }, { values: [20, 40, 60], observed: 50 }),
]);

async function reportOf(input, options) {
  const path = scratch()("report.html");
  await write_report(input, path, { ...quiet, ...options });
  return path;
}

browserTest("the leaderboard sorts, and follows the target and the horizon", async () => {
  const page = await open(await reportOf(rows, { baseline: "plain", title: HOSTILE }));
  const shown = () => shownBoard(page, "model", "wis", "relative skill");
  expect(await shown()).toEqual([
    [HOSTILE, "5.00", "0.600"],
    ["plain", "8.33", "1.000"],
  ]);
  await page.click("[data-column=horizon] summary");
  await page.uncheck("[data-column=horizon] [value='2']");
  expect(await shown()).toEqual([
    [HOSTILE, "5.00", "0.429"],
    ["plain", "11.67", "1.000"],
  ]);
  await page.selectOption("[name=target]", "deaths");
  expect(await shown()).toEqual([
    ["plain", "10.00", "1.000"],
    [HOSTILE, "23.33", "2.333"],
  ]);
  await page.getByRole("button", { name: /^wis/ }).dblclick();
  expect(await shownBoard(page, "wis")).toEqual([["23.33"], ["10.00"]]);
  expect(await page.locator("[aria-sort=descending]").textContent()).toBe("wis");

  expect([await page.title(), await page.textContent("h1"), await page.locator("b").count()]).toEqual([
    HOSTILE,
    HOSTILE,
    0,
  ]);
  const figures = await page.locator("figure").allTextContents();
  expect(figures).toHaveLength(7);
  for (const text of figures) expect(text).toContain(HOSTILE);
});

browserTest("it works by keyboard, and at the width of a phone", async () => {
  const page = await open(await reportOf(rows), { width: 340, height: 640 });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "ArrowDown");
  expect(await shownBoard(page, "wis")).toEqual([["10.00"], ["23.33"]]);
  while ((await page.evaluate(() => document.activeElement.name)) !== "sort model") await press("Tab");
  await press("Enter");
  expect(await shownBoard(page, "model")).toEqual([[HOSTILE], ["plain"]]);
  await page.locator("#leaderboard").getByRole("checkbox", { name: "plain" }).press("Space");
  await settled(page);
  expect(await page.locator("#pit svg").first().textContent()).not.toContain("plain");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});

browserTest("with dates, it shows the library's intervals and confidence set, and every figure", async () => {
  const page = await open(await reportOf(example_data("quantile"), { baseline: "baseline", transform: "log" }));
  await page.selectOption("[name=target_type]", "Deaths");
  const scores = score(example_data("quantile")).filter((d) => d.target_type === "Deaths");
  const verdicts = model_confidence_set(scores, { method: "pairwise" }).objects();
  const expected = get_skill_intervals(scores, { baseline: "baseline" })
    .objects()
    .map(({ model, lower, upper }, k) => [
      model,
      `${lower.toFixed(3)} to ${upper.toFixed(3)}`,
      verdicts[k].included ? "★ yes" : "no",
    ]);
  expect((await shownBoard(page, "model", "95% interval", "in best set")).sort()).toEqual(expected);
  await page.selectOption("[name=scale]", "log");
  await settled(page);
  expect(await page.locator("figure .scroll > svg").count()).toBe(12);
  expect(await page.locator("figcaption").count()).toBe(12);
});

browserTest("every type of forecast, and every view of a hub, can be shown", async () => {
  const inputs = [
    ...["point", "binary", "nominal", "sample_discrete"].map((name) => example_data(name)),
    [{ observed: 1, predicted: 2 }],
    [
      { model: "a", id: 1, dss: -1 },
      { model: "b", id: 1, dss: 2 },
    ],
  ];
  for (const input of inputs) {
    const page = await open(await reportOf(input));
    await settled(page);
    expect(await page.locator("figure").count()).toBeGreaterThan(0);
    expect(await page.textContent("main")).not.toMatch(/cannot be drawn|undefined\b(?! score)|NaN/);
  }
});

browserTest("a hub's problems are listed with their files", async () => {
  const hub = smallHub({ [submission("t-c", "2025-01-04")]: "not,a\nforecast,file\n" });
  const page = await open(await reportOf(hub()));
  expect(await shownBoard(page, "model", "forecasts", "wis")).toEqual([
    ["t-a", "2", "5.00"],
    ["t-b", "2", "11.67"],
  ]);
  expect(await page.textContent("#problems")).toContain("2025-01-04-t-c.csv");
});

sharedTest("a real hub, its saved scores and its shards give one report", async () => {
  const [path, hub] = [scratch(), shared("data/hubs/example-hub")];
  const cli = (...args) =>
    execFileSync(process.execPath, [BIN, ...args], { cwd: path(), stdio: "pipe", encoding: "utf8" });
  const report = (...inputs) => withViews(cli("report", ...inputs, "--title", "T").trim());
  cli("score", hub, "--out", "whole");
  for (const k of [1, 2]) cli("score", hub, "--shard", `${k}/2`, "--out", `part${k}`);
  const direct = report(hub);
  expect(statSync(path("report.html")).size).toBeLessThan(2e6);
  const coverageOf = (tally) => tally && coverageFromTally(tally, ["model"]).toTable().objects();
  const shown = ({ views }) =>
    views.map(({ choice, models, board, tally }) => ({
      choice,
      models,
      board,
      coverage: coverageOf(tally())?.map((row) => row.interval_coverage),
    }));
  expect(shown(direct).some(({ coverage }) => coverage)).toBe(true);
  for (const saved of [report("part2", "part1"), report("whole")]) {
    expect(shown(saved)).toEqual(shown(direct));
    expect(saved.labels).toEqual(direct.labels);
  }
});

test("the result of score_hub gives the same leaderboard as the hub's path", async () => {
  const hub = smallHub();
  const [scored, direct] = [await reportOf(await score_hub(hub(), quiet)), await reportOf(hub())].map(withViews);
  expect(scored.views[0].board).toEqual(direct.views[0].board);
  expect(scored.views[0].board.wis).toBe("5,11.666667");
});

test("a hub's lone file is read with the options for its text, and a plain one is told what it lacks", async () => {
  const lines = quantileLines("04/01/2025", "06");
  const truth = [{ reference_date: "2025-01-04", location: "06", observation: 25 }];
  const path = scratch({ "2025-01-04-t-a.csv": csv(HEADER, lines), "plain.csv": "model,predicted\nmine,1\n" });
  const report = withViews(await reportOf(path("2025-01-04-t-a.csv"), { truth, date_order: "dmy" }));
  expect(report.views[0].board.wis).toBe("5");
  await expect(reportOf(path("plain.csv"))).rejects.toThrow(/no column "observed"/);
});

test("negative scores are ranked by their means, with no ratios", async () => {
  const scores = Object.entries({ bad: -1, good: -4 }).map(([model, log_score]) => ({ model, week: 1, log_score }));
  const [view] = withViews(await reportOf(scores)).views;
  expect([view.models, view.skill, view.pairs()]).toEqual([["good", "bad"], undefined, undefined]);
});

test("a wrong path or option is refused", async () => {
  await expect(write_report(rows, scratch()("forecasts.csv"))).rejects.toThrow(/ends in \.html/);
  await expect(reportOf(rows, { baseline: "nobody" })).rejects.toThrow(/"nobody"/);
  await expect(reportOf(rows, { truth: "truth.csv" })).rejects.toThrow(/"truth" does not apply/);
  await expect(reportOf(score(rows, quiet), { transform: "log" })).rejects.toThrow(/"transform" does not apply/);
});
