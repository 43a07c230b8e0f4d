// Takes the picture of the report that the README shows. It needs Chromium, at the path in CHROMIUM or else Debian's.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { example_data } from "../dist/core/index.js";
import { write_report } from "../dist/core/node/index.js";

const folder = mkdtempSync(join(tmpdir(), "forescore-"));
const path = join(folder, "report.html");
await write_report(example_data("quantile"), path, { baseline: "baseline", title: "Simulated example forecasts" });
const offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"];
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args: offline });
const page = await browser.newPage({ viewport: { width: 1200, height: 1500 } });
await page.goto(`${pathToFileURL(path)}#round=2021-05-31&show=calibrated&show=overconfident`);
await page.waitForSelector("main[aria-busy=false]");
const { y, height } = await page.locator("#forecasts").boundingBox();
await page.screenshot({ path: "docs/report.png", clip: { x: 0, y: 0, width: 1200, height: y + height } });
await browser.close();
rmSync(folder, { recursive: true });
