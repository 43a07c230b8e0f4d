import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findTool, testNeeding } from "./needs.js";

const executablePath = ["chromium", "chromium-browser", "google-chrome"].map(findTool).find(Boolean);

export const browserTest = testNeeding("Chromium", executablePath !== undefined);

/** Keeps the browser itself off the network too. */
const args = ["--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND"];

/** Gives a function that opens a file in Chromium. The test fails if the page logs an error or asks for anything else. */
export function pageOpener() {
  let launched;
  afterAll(async () => (await launched)?.close());
  return async (path, viewport = { width: 1200, height: 800 }, address = "") => {
    launched ??= chromium.launch({ executablePath, args });
    const page = await (await launched).newPage({ viewport });
    const url = pathToFileURL(path).href;
    const faults = [];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) =>
        !/^blob:/.test(request.url()) &&
        request.url().split("#")[0] !== url &&
        faults.push(`request for ${request.url()}`),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url + address);
    return page;
  };
}

/** Waits until a report has drawn all that was chosen. */
export const settled = (page) => page.waitForSelector("main[aria-busy=false]");

/** The named columns of a report's leaderboard, as the page shows them. */
export async function shownBoard(page, ...names) {
  await settled(page);
  return page.evaluate((names) => {
    const [head, ...body] = [...document.querySelector("#leaderboard table").rows].map((row) =>
      [...row.cells].map((cell) => cell.textContent),
    );
    return body.map((cells) => names.map((name) => cells[head.indexOf(name)]));
  }, names);
}
