// Loads dist/browser/forescore.js from a script tag, as a page with no bundler would.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import * as library from "@forescore/core";
import { read_table } from "@forescore/core/node/index";
import * as plots from "@forescore/core/plot/index";
import { expect, test } from "vitest";
import { browserTest, hasChromium, pageOpener } from "#support/browser";
import { shared, sharedTest } from "#support/needs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const built = (name) => readFileSync(join(ROOT, "dist/browser", name));
const open = pageOpener();

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>
  <script type="module">import * as forescore from "./forescore.js"; globalThis.forescore = forescore;</script>`;

const openWith = (files = {}, expected = undefined) =>
  open("index.html", undefined, "", {
    site: { "index.html": PAGE, "forescore.js": built("forescore.js"), ...files },
    expected,
  });

/** With the observation 1 above the median, the quantile scores are 0.6, 2.5, 1, 1.5 and 0.4, and the WIS is their mean. */
const CSV = `model,quantile_level,predicted,observed
mine,0.05,15,21
mine,0.25,16,21
mine,0.5,20,21
mine,0.75,24,21
mine,0.95,25,21
`;
const WIS = expect.closeTo(1.2, 12);

/** The code and the message of what each of these calls of a function throws in the page. */
const faultsOf = (page, name, calls) =>
  page.evaluate(
    ([name, calls]) =>
      Promise.all(calls.map((args) => forescore[name](...args).catch(({ code, message }) => `${code}: ${message}`))),
    [name, calls],
  );

test("the module is under 350 kB gzipped", () => {
  expect(gzipSync(built("forescore.js")).length).toBeLessThan(350_000);
});

browserTest("a bare page scores, uses verbs and plots with the one file", async () => {
  const page = await openWith({ "data/forecasts.csv": CSV });
  const [names, kept, refusal] = await page.evaluate(async () => {
    const scores = forescore.score(await forescore.read_table("data/forecasts.csv"));
    document.body.append(forescore.plot_wis(forescore.summarise_scores(scores)));
    const kept = scores.filter((d) => op.match(d.model, /^m\p{L}+$/u)).derive({ twice: (größe) => 2 * größe.wis });
    const refusal = await Promise.resolve()
      .then(() => scores.toArrow())
      .catch(String);
    return [Object.keys(forescore), kept.select("wis", "twice").objects(), refusal];
  });
  expect(names).toEqual([...Object.keys({ ...library, ...plots }), "load_covid_example", "read_table"].sort());
  expect(kept).toEqual([{ wis: WIS, twice: expect.closeTo(2.4, 12) }]);
  expect(refusal).toContain("cannot write Arrow");
  expect(await page.locator("svg [aria-label=bar] rect").count()).toBe(3);
});

browserTest("the simulated data are those of Node", async () => {
  const names = ["quantile", "binary", "nominal", "ordinal"];
  const page = await openWith();
  const tables = await page.evaluate((names) => names.map((name) => forescore.example_data(name).toCSV()), names);
  expect(tables).toEqual(names.map((name) => library.example_data(name).toCSV()));
});

browserTest("read_table takes a File, a Blob, bytes and URLs, and gzip", async () => {
  const page = await openWith({ "forecasts.csv.gz": gzipSync(CSV) });
  const scores = await page.evaluate(async (text) => {
    const bytes = new TextEncoder().encode(text);
    const blob = new Blob([text]);
    const urls = [URL.createObjectURL(blob), new URL("forecasts.csv.gz?key=1", location.href)];
    const tables = await Promise.all(
      [new File([text], "a.csv"), blob, bytes, bytes.buffer, ...urls].map((source) => forescore.read_table(source)),
    );
    return tables.map((table) => forescore.score(table).get("wis", 0));
  }, CSV);
  expect(scores).toEqual(Array(6).fill(WIS));
});

browserTest("every binary file of the readers' tests gives the table or the error that it gives in Node", async () => {
  const paths = ["node/fixtures", "formats/rdata/fixtures"].flatMap((name) => {
    const folder = join(ROOT, "packages/frames/test", name);
    return readdirSync(folder, { recursive: true }).flatMap((path) =>
      /\.(parquet|arrows?|xlsx|xz|rd\w+)$/i.test(path) ? join(folder, path) : [],
    );
  });
  expect(paths.length).toBeGreaterThan(40);
  const names = paths.map((path, k) => `${k}-${path.split(/[\\/]/).at(-1)}`);
  const files = Object.fromEntries(names.map((name, k) => [name, readFileSync(paths[k])]));
  const page = await openWith({ ...files, "forescore-formats.js": built("forescore-formats.js") });
  const inPage = await page.evaluate(async (names) => {
    const outcomes = [];
    for (const name of names)
      outcomes.push(
        await forescore.read_table(name).then(
          (table) => table.toCSV(),
          (error) => error instanceof forescore.ForescoreError && error.code,
        ),
      );
    return outcomes;
  }, names);
  for (const [k, path] of paths.entries())
    expect(inPage[k], path).toBe(
      await read_table(path).then(
        (table) => table.toCSV(),
        ({ code }) => code,
      ),
    );
});

browserTest("what a page cannot read gets an error that says what to do", async () => {
  const zipped = gzipSync(CSV);
  const files = {
    "table.parquet": readFileSync(join(ROOT, "packages/frames/test/node/fixtures/kinds-none.parquet")),
    "two.csv.gz": Buffer.concat([zipped, zipped]),
    "short.csv.gz": zipped.subarray(0, -4),
    "latin.json": Buffer.from('[{"name":"é"}]', "latin1"),
  };
  const page = await openWith(files, /status of 404/);
  const sources = ["absent.csv?token=secret", CSV, 3, "file:///forecasts.csv", ...Object.keys(files)];
  expect(
    await faultsOf(
      page,
      "read_table",
      sources.map((source) => [source]),
    ),
  ).toEqual(
    [
      /^download_failed: https:\/\/localhost\/absent\.csv: .*status 404/,
      /^invalid_path: .*use parse_csv/,
      /^invalid_path: .*Give a URL, a File/,
      /^invalid_path: .*cannot open a file by its path/,
      /^unsupported_format: .*need forescore-formats\.js beside forescore\.js/,
      /^damaged_file: .*several gzip files in one/,
      /^damaged_file: /,
      /^invalid_encoding: /,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

browserTest("a file of formats from another release is refused", async () => {
  const page = await openWith({ "forescore-formats.js": 'export const version = "0.0.1";', "a.parquet": "PAR1" });
  expect(await faultsOf(page, "read_table", [["a.parquet"]])).toEqual([expect.stringContaining("another release")]);
});

browserTest("load_covid_example refuses a file that is not the real one", async () => {
  const page = await openWith({ "data/example_point.rda": "other" });
  const [fault] = await faultsOf(page, "load_covid_example", [["point", { source: "data" }]]);
  expect(fault).toMatch(/^checksum_mismatch: .*give the file itself/);
});

sharedTest("load_covid_example reads a folder's URL, or the file itself", async (context) => {
  if (!hasChromium) context.skip("no Chromium");
  const page = await openWith({
    "forescore-formats.js": built("forescore-formats.js"),
    "data/example_quantile.rda": readFileSync(shared("data/covid-example/rda/example_quantile.rda")),
  });
  const rows = await page.evaluate(async () => {
    const sources = ["data/", await (await fetch("data/example_quantile.rda")).blob()];
    const tables = await Promise.all(sources.map((source) => forescore.load_covid_example("quantile", { source })));
    return tables.map((table) => table.numRows());
  });
  // The documentation of scoringutils gives this number.
  expect(rows).toEqual([20545, 20545]);
});

browserTest("the page that the docs show draws its plot", async () => {
  const [, html] = /```html\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/browser.md"), "utf8"));
  const page = await openWith({ "index.html": html, "favicon.ico": "" });
  expect(await page.textContent("svg")).toContain("overconfident");
});
