import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findTool, testNeeding } from "./needs.js";

const executablePath = ["chromium", "chromium-browser", "google-chrome"].map(findTool).find(Boolean);

export const hasChromium = executablePath !== undefined;

export const browserTest = testNeeding("Chromium", hasChromium);

/** Keeps the browser itself off the network too. */
const args = ["--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND"];

/**
 * Gives a function that opens a file in Chromium. The test fails if the page asks for anything else, or logs an error
 * that is not `expected`. With `site`, a map from paths to contents, it opens that site's page at `path` instead. The
 * test answers the site's requests itself, with no server.
 */
export function pageOpener() {
  let launched;
  afterAll(async () => (await launched)?.close());
  return async (path, viewport = { width: 1200, height: 800 }, address = "", { site, expected } = {}) => {
    launched ??= chromium.launch({ executablePath, args });
    const page = await (await launched).newPage({ viewport });
    const url = site ? `${SITE}${path}` : pathToFileURL(path).href;
    const isOwn = (asked) =>
      asked.split("#")[0] === url || asked.startsWith("blob:") || (site && asked.startsWith(SITE));
    const faults = [];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => !isOwn(request.url()) && faults.push(`request for ${request.url()}`));
    onTestFinished(async () => {
      await page.close();
      expect(faults.filter((fault) => !expected?.test(fault))).toEqual([]);
    });
    if (site) await page.route(`${SITE}**`, (route) => route.fulfill(answer(site, route.request().url())));
    await page.goto(url + address);
    return page;
  };
}

const SITE = "https://localhost/";

function answer(site, url) {
  const path = new URL(url).pathname.slice(1);
  const contentType = { html: "text/html", js: "text/javascript" }[path.split(".").at(-1)];
  return Object.hasOwn(site, path) ? { body: site[path], contentType } : { status: 404, body: "" };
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
