// What a reader chooses in the report gives the command line's numbers. A report's script is made by the build, so these tests use dist/.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { get_coverage, parse_csv, select_forecasts } from "@forescore/core";
import { coverageFromTally } from "@forescore/core/diagnose/calibration/tally-tables";
import { read_hub } from "@forescore/core/node/index";
import { packTable, unpackTable } from "@forescore/core/report/packed-table";
import { Frame } from "@forescore/frames/tables";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { browserTest, pageOpener, settled, shownBoard } from "#support/browser";
import { forescore, scratch } from "#support/cli";
import { quiet } from "#support/forecasts";
import { printedRows } from "#support/outputs";
import { embeddedIn, unpacked, viewOf, withViews } from "#support/report";
import { ROUNDS, writeSimulatedHub } from "#support/simulated-hub";
import { example_data } from "../../../../dist/core/index.js";
import { write_report } from "../../../../dist/core/node/index.js";

const open = pageOpener();
const CONFIG = `
targets:
  - { target_id: cases, metrics: [wis], relative_metrics: [wis], baseline: sim-base }
eval_sets:
  - eval_set_name: States
    task_filters: { location: ["06"] }
  - eval_set_name: Late <b>rounds
    round_filters: { n_last: 4 }
`;
const RANKING = ["--output-type", "quantile", "--target", "cases", "--baseline", "sim-base"];

let folder;
const at = (...names) => join(folder, ...names);
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "forescore-test-"));
  writeSimulatedHub(folder);
  mkdirSync(at("hub/auxiliary-data"));
  writeFileSync(at("hub/auxiliary-data/locations.csv"), "location,location_name\n06,<i>California\nUS,Nation\n");
  writeFileSync(at("config.yml"), CONFIG);
  const intro = "By <b>us</b>.\n\nSee https://example.org/a?b=1&c=2.";
  await write_report(at("hub"), at("report.html"), { config: at("config.yml"), intro, ...quiet });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const printed = (...flags) => printedRows("score", at("hub"), ...RANKING, ...flags);
const COLUMNS = ["model", "forecasts", "relative skill", "wis", "coverage 50"];
async function expectNumbers(page, ...flags) {
  const rows = await printed(...flags);
  const shown = await shownBoard(page, ...COLUMNS);
  expect(shown.map(([model]) => model.replace(" *", ""))).toEqual(rows.map((row) => row.model_id));
  for (const [k, row] of rows.entries()) {
    const [count, skill, wis, coverage] = shown[k].slice(1).map(Number.parseFloat);
    expect([count, skill, wis, coverage]).toEqual([
      row.count,
      +row.wis_scaled_relative_skill.toFixed(3),
      +row.wis.toFixed(2),
      +row.interval_coverage_50.toFixed(2),
    ]);
  }
}

describe.each([
  ["set=States", ["--where", "location=06"]],
  ["set=Late+<b>rounds&horizon=1", ["--last", "4", "--where", "horizon=1"]],
  [
    `set=All+forecasts&location!=US&from=${ROUNDS[1]}&to=${ROUNDS[4]}`,
    ["--where", "location!=US", "--from", ROUNDS[1], "--to", ROUNDS[4]],
  ],
  ["set=All+forecasts&share=0.9", ["--min-share", "0.9"]],
  ["set=All+forecasts&model!=sim-near", ["--model", "sim-base,sim-high"]],
])("the address %s", (address, flags) => {
  test("has the command line's leaderboard", async () => {
    const data = embeddedIn(at("report.html"));
    const ranking = data.rankings.find(({ choice }) => choice.output_type === "quantile" && choice.target === "cases");
    const { models, board } = viewOf(data, ranking, address);
    const rows = await printed(...flags, "--intervals");
    expect(models).toEqual(rows.map((row) => row.model_id));
    for (const name of ["count", "wis", "bias", "interval_coverage_50", "wis_scaled_relative_skill", "lower", "upper"])
      expect(board[name], name).toBe(
        rows.map((row) => (row[name] === null ? "" : Number(row[name].toPrecision(8)))).join(),
      );
  });
});

test("the coverage follows a selection", async () => {
  const data = embeddedIn(at("report.html"));
  const where = { target: "cases", location: "06", horizon: 1 };
  for (const output of ["quantile", "sample"]) {
    const ranking = data.rankings.find(({ choice }) => choice.output_type === output && choice.target === "cases");
    const shown = coverageFromTally(viewOf(data, ranking, "location=06&horizon=1").tally(), ["model"])
      .toTable()
      .objects();
    const forecasts = select_forecasts((await read_hub(at("hub"), quiet))[output], { where });
    const expected = get_coverage(forecasts, { by: "model_id", ...quiet }).objects();
    for (const { model_id, quantile_level, interval_coverage, quantile_coverage } of expected)
      expect(shown).toContainEqual(
        expect.objectContaining({ model: model_id, quantile_level, interval_coverage, quantile_coverage }),
      );
    expect(expected.length).toBeGreaterThan(0);
  }
});

browserTest("a set, locations and a window are chosen by keyboard, and the address keeps them", async () => {
  const page = await open(at("report.html"), undefined, "#output_type=quantile&target=cases");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  const tabTo = async (name) => {
    while ((await page.evaluate(() => document.activeElement.getAttribute("name"))) !== name) await press("Tab");
  };
  await expectNumbers(page, "--where", "location=06");
  await tabTo("set");
  await press("ArrowDown");
  await expectNumbers(page, "--last", "4");
  await press("ArrowDown");
  await tabTo("list location");
  await press("Enter", "Tab", "Tab", "Tab", "Space", "Escape");
  await tabTo("from");
  await press("ArrowDown");
  await tabTo("to");
  await press("ArrowUp");
  const flags = ["--where", "location!=06", "--from", ROUNDS[1], "--to", ROUNDS[4]];
  await expectNumbers(page, ...flags);
  await tabTo("Previous reference_date");
  await press("Enter");
  const before = await page.innerText("main");
  await page.reload();
  await expectNumbers(page, ...flags);
  expect(await page.innerText("main")).toBe(before);

  await tabTo("csv Leaderboard");
  const [download] = await Promise.all([page.waitForEvent("download"), press("Enter")]);
  const saved = parse_csv(readFileSync(await download.path(), "utf8")).objects();
  expect(saved.map(({ wis }) => wis)).toEqual((await printed(...flags)).map(({ wis }) => wis));
});

browserTest("it opens with what is ranked, and keeps users' text as text", async () => {
  const page = await open(at("report.html"), undefined, "#output_type=quantile&target=cases");
  await settled(page);
  const [{ model_id: leader }] = await printed("--where", "location=06");
  const text = await page.innerText("body");
  for (const part of [
    "By <b>us</b>.",
    "the location <i>California",
    `from ${ROUNDS[0]} to ${ROUNDS[5]}`,
    `${leader} leads`,
    "target-data/oracle-output.csv",
  ])
    expect(text).toContain(part);
  expect(await page.locator("b, i").count()).toBe(0);
  expect(await page.getAttribute(".intro a", "href")).toBe("https://example.org/a?b=1&c=2");
  await page.click("[data-column=horizon] summary");
  await page.getByRole("button", { name: "None" }).click();
  await settled(page);
  expect([await page.innerText("#summary"), await page.locator("figure, table").count()]).toEqual([
    "No forecast is selected. Widen the selection.",
    0,
  ]);
});

browserTest("it draws a chosen round's forecasts over the observations, and fits three widths", async () => {
  const rows = example_data("quantile").objects();
  const path = scratch()("report.html");
  await write_report(rows, path, { baseline: "baseline", ...quiet });
  const own = rows.find((row) => row.model === "biased" && row.target_type === "Deaths" && row.quantile_level === 0.5);
  const address = `#target_type=Deaths&location@=${own.location}&round=${own.forecast_date}&show=biased`;
  const page = await open(path, { width: 1300, height: 800 }, address);
  await settled(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#forecasts .csv")]);
  const drawn = parse_csv(readFileSync(await download.path(), "utf8")).objects();
  expect(drawn).toHaveLength(3);
  expect(drawn).toContainEqual(
    expect.objectContaining({
      model: "biased",
      target_end_date: own.target_end_date,
      median: own.predicted,
      observed: own.observed,
    }),
  );
  expect(await page.locator("#forecasts svg title").allTextContents()).toContainEqual(
    expect.stringContaining(`biased, ${own.target_end_date}`),
  );
  for (const width of [375, 1300, 1920]) {
    await page.setViewportSize({ width, height: 800 });
    await page.reload();
    await settled(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test("the file holds no absolute path", async () => {
  const path = scratch({
    "f.csv": "model,location,predicted\na,x,1.5\na,y,2.5\nb,x,3.5\n",
    "t.csv": "location,observed\nx,2\n",
    "x.csv": "model\nnobody\n",
    "w.csv": "location,weight\nx,1\n",
  });
  await write_report(path("f.csv"), path("r.html"), {
    truth: path("t.csv"),
    exclude: path("x.csv"),
    weights: path("w.csv"),
    ...quiet,
  });
  const { facts, problems } = embeddedIn(path("r.html"));
  expect(Object.fromEntries(facts)).toEqual({
    Observations: "t.csv",
    Selection: "without the exclusions in x.csv",
    Weights: "from w.csv",
  });
  expect(problems.flatMap(({ examples }) => examples).join()).toContain("f.csv, line 3");
  for (const report of [path("r.html"), at("report.html")])
    expect(readFileSync(report, "utf8")).not.toContain("forescore-test-");
});

test("a size to keep to costs the oldest rounds' bands, and no score", async () => {
  const rows = Array.from({ length: 40 * 300 }, (_, k) => ({
    model: "a",
    forecast_date: k % 40,
    target_date: (k % 40) + 1,
    location: `${Math.floor(k / 40)}`,
    observed: 0.5,
    predicted: Math.sin(k),
  }));
  const path = scratch();
  await write_report(rows, path("all.html"), { metrics: "ae_point" });
  const limit = (statSync(path("all.html")).size - 1e4) / 1e6;
  await write_report(rows, path("some.html"), { metrics: "ae_point", max_size: limit });
  const [all, some] = ["all.html", "some.html"].map((name) => withViews(path(name)));
  expect(statSync(path("some.html")).size).toBeLessThanOrEqual(limit * 1e6);
  expect(some.views[0].board.count).toBe("12000");
  expect(Number(some.views[0].board.ae_point)).toBeCloseTo(Number(all.views[0].board.ae_point), 6);
  const { bands, bandsFrom, scores } = some.rankings[0];
  const [medians, rounds] = [unpacked(bands).column("median"), unpacked(scores).column("forecast_date")];
  expect([all.rankings[0].bandsFrom, Number(bandsFrom) > 0]).toEqual([undefined, true]);
  expect(medians.every((value, row) => Number.isNaN(value) === rounds.at(row) < Number(bandsFrom))).toBe(true);
});

test("packing rounds only the scores, and never into another size", async () => {
  const many = (value) => Float64Array.from({ length: 9000 }, (_, k) => value(k));
  const columns = {
    id: many((k) => 2 ** 40 + k),
    score: many(Math.sqrt),
    huge: many((k) => 1e300 * k),
    odd: many((k) => [Number.NaN, -1 / 0, 0.1][k % 3]),
  };
  const back = await unpackTable(await packTable(new Frame(Object.entries(columns)), ["score", "huge", "odd"], 16));
  for (const name of ["id", "huge", "odd"]) expect(back.column(name)).toEqual(columns[name]);
  expect(
    back.column("score").every((value, k) => Math.abs(value - Math.sqrt(k)) <= 2 ** -16 * 1.01 * Math.sqrt(k)),
  ).toBe(true);
});

test.each([
  ["{ place: [a] }", 'selects by "place"'],
  ["{ location: [6] }", 'which the scores write as "06"'],
])("a set with the filter %s is refused", async (filter, text) => {
  const path = scratch({ "c.yml": CONFIG.replace('{ location: ["06"] }', filter) });
  await expect(
    write_report(at("hub"), path("r.html"), { config: path("c.yml"), output_types: "quantile", ...quiet }),
  ).rejects.toThrow(text);
});

browserTest("a ranking that is in doubt says so before it names a leader", async () => {
  const rows = [
    ["a", 5],
    ["b", 9],
  ].map(([model, observed]) => ({ model, location: "x", predicted: 4.5, observed }));
  const path = scratch()("report.html");
  await write_report(rows, path, quiet);
  const page = await open(path);
  await settled(page);
  expect(await page.innerText("#summary")).toMatch(
    /in doubt\. Forecasts of one \w+ had different observations.*a leads/s,
  );
  expect(await page.textContent("#problems")).toContain("different observations");
});

test("a mistyped file is not published as the introduction", async () => {
  const path = scratch({ "f.csv": "predicted,observed\n1.5,2\n" });
  const { status, stderr } = await forescore([
    "report",
    path("f.csv"),
    "--intro",
    path("about"),
    "--out",
    path("r.html"),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("about")]);
});
