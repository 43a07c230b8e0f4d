// Uses the file that `forescore playground` writes, as a reader with no network would.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { browserTest, pageOpener } from "#support/browser";
import { scratch, spawnForescore } from "#support/cli";

const open = pageOpener();
let folder;
const playground = () => join(folder, "playground.html");

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "forescore-playground-"));
  expect(spawnForescore(["playground"], { cwd: folder }).stdout).toMatch(/playground\.html\n$/);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/**
 * With 25 and 40 observed, the quantile scores of "near" are 7.5, 5, 2.5 and 15, 20, 15, so its WIS is 65/6.
 * Those of the other model are 12.5, 15, 7.5 and 20, 30, 30, so its WIS is 115/6.
 */
const WIDE = `model,date,q0.25,q0.5,q0.75
near,2025-01-04,10,20,30
near,2025-01-11,10,20,30
<b>far</b>,2025-01-04,0,10,20
<b>far</b>,2025-01-11,0,10,20
`;
const TRUTH = "date,observed\n2025-01-04,25\n2025-01-11,40\n";

async function drop(page, selector, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

async function tabTo(page, selector) {
  for (let presses = 0; presses < 30; presses++) {
    if (await page.locator(selector).evaluate((node) => node === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`The Tab key does not reach ${selector}.`);
}

/** Each model's value in a column of the report's leaderboard, once the report of `subject` is there. */
async function leaderboard(page, subject, heading = /^wis\W*$/i) {
  await page.getByText(`This is the report of ${subject}.`).waitFor();
  const table = page.frameLocator("iframe").locator("#leaderboard table").first();
  const rows = await table.evaluate(({ rows }) =>
    Array.from(rows, ({ cells }) => Array.from(cells, (cell) => cell.textContent.trim())),
  );
  const column = rows[0].findIndex((text) => heading.test(text));
  return Object.fromEntries(rows.slice(1).map((row) => [row[0], Number(row[column].replaceAll(",", ""))]));
}

const errorOf = (page) => page.locator("#error p").textContent();
const RIGHT_WIS = { near: expect.closeTo(65 / 6, 1), "<b>far</b>": expect.closeTo(115 / 6, 1) };

test("the command refuses a name that is not HTML's", () => {
  expect(spawnForescore(["playground", "--out", "forecasts.csv"], { cwd: folder }).status).toBe(2);
});

browserTest("it opens on the example, and a dropped wide file gives its WIS", async () => {
  const page = await open(playground());
  expect(Object.keys(await leaderboard(page, "the simulated example"))).toContain("overconfident");
  await drop(page, "h1", { "wide.csv": WIDE });
  expect(await errorOf(page)).toContain("give a file of them as the option “Truth”");
  expect(await page.locator("iframe").count()).toBe(0);
  await drop(page, "#option-truth", { "wide.csv": TRUTH });
  expect(await leaderboard(page, "wide.csv")).toEqual(RIGHT_WIS);
});

browserTest("by keyboard alone: files are chosen, an error is mended, and the report is saved", async () => {
  const path = scratch({
    "wide.csv": WIDE,
    "truth.csv": TRUTH.replace("observed", "admitted,beds").replace(/\d$/gm, "$&,7"),
  });
  const page = await open(playground());
  for (const [box, name] of [
    ["#forecasts", "wide.csv"],
    ["#option-truth", "truth.csv"],
  ]) {
    const chooser = page.waitForEvent("filechooser");
    await tabTo(page, box);
    await page.keyboard.press("Space");
    await (await chooser).setFiles(path(name));
  }
  await page.locator("#error", { hasText: "“Observed column”" }).waitFor();
  await tabTo(page, "text=Go to Observed column");
  await page.keyboard.press("Enter");
  await page.keyboard.type("admitted\n");
  expect(await leaderboard(page, "wide.csv")).toEqual(RIGHT_WIS);

  await tabTo(page, "#download");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  await download.saveAs(path("saved.html"));
  const flags = ["--truth", "truth.csv", "--observed", "admitted", "--out", "written.html"];
  const { stderr } = spawnForescore(["report", "wide.csv", ...flags], { cwd: path() });
  expect((await page.locator("#notes").innerText()).split(/\s+/)).toEqual(stderr.trim().split(/\s+/));
  const saved = await open(path("saved.html"));
  const written = await open(path("written.html"));
  expect(await saved.innerText("#leaderboard")).toBe(await written.innerText("#leaderboard"));
});

browserTest("files in the hubverse's layout are read as on the command line, with its options", async () => {
  const file = (values) =>
    ["reference_date,target,location,target_end_date,output_type,output_type_id,value"]
      .concat(
        ["01", "02"].flatMap((place) =>
          values.map((value, k) => `2025-01-04,flu,${place},2025-01-11,quantile,${(k + 1) / 4},${value}`),
        ),
      )
      .join("\n");
  const files = { "2025-01-04-team-near.csv": file([10, 20, 30]), "2025-01-04-team-far.csv": file([0, 10, 20]) };
  const page = await open(playground());
  await drop(page, "#option-truth", { "truth.csv": "date,location,value\n2025-01-11,01,25\n2025-01-11,02,40\n" });
  expect(await page.textContent("#status")).toBe("Now give the file of forecasts.");
  await drop(page, "#forecasts", files);
  await page.click("summary");
  const where = page.getByLabel("Where", { exact: true });
  await where.fill("location");
  await where.blur();
  expect(await errorOf(page)).toMatch(/^The option “Where” cannot be understood\. Give a column, a sign and a value/);
  await where.fill("location=01\ntarget=flu");
  await where.blur();
  const scores = await leaderboard(page, Object.keys(files).join(", "));
  expect(scores).toEqual({ "team-near": 5, "team-far": expect.closeTo(35 / 3, 1) });
});

browserTest("the page's policy stops a request before it is made", async () => {
  const site = { "playground.html": readFileSync(playground()), "other.csv": TRUTH };
  const page = await open("playground.html", undefined, "", { site, expected: /Content Security Policy/ });
  expect(
    await page.evaluate(() =>
      fetch("other.csv").then(
        () => "sent",
        () => "stopped",
      ),
    ),
  ).toBe("stopped");
});

browserTest("the teaching view's scores follow the keys and a drag", async () => {
  const page = await open(playground(), { width: 375, height: 800 });
  await tabTo(page, "#learn-link");
  await page.keyboard.press("Enter");
  const row = async (name) => (await page.locator(`[data-score=${name}] td`).allTextContents()).map(Number);
  await tabTo(page, "#centre");
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press("ArrowRight");
  // These are scipy's values for a normal forecast of mean 42 and sd 8, with 60 observed, and a truth of mean 50 and sd 10.
  expect(await row("wis")).toEqual([12.18, 6.82, 4.96]);
  expect(await row("dispersion")).toEqual([1.61, 1.61, 2.01]);
  expect(await row("overprediction")).toEqual([0, 0.43, 1.48]);
  expect(await row("underprediction")).toEqual([10.58, 4.78, 1.48]);
  expect(await row("crps")).toEqual([13.55, 7.64, 5.64]);
  expect(await row("logs")).toEqual([5.53, 4.28, 3.72]);

  const centreOf = async (name) => {
    const { x, y, width, height } = await page.locator(`[data-moves=${name}] .reach`).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const dragTo = async (name, other) => {
    const [[x, y], [target]] = [await centreOf(name), await centreOf(other)];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(target, y, { steps: 2 });
    await page.mouse.up();
  };
  await page.locator("#picture").scrollIntoViewIfNeeded();
  await dragTo("spread", "observation");
  await dragTo("centre", "observation");
  expect(await page.locator(".sliders span").allTextContents()).toEqual(["60.0", "18.0", "60.0"]);
  // At its centre, the CRPS of a normal distribution is (√2 - 1) / √π of its sd.
  expect((await row("crps"))[0]).toBe(4.21);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
