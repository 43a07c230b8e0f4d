// Runs the docs and the examples against dist/, as a reader would. docs/development.md explains the fences.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { scratch } from "#support/cli";
import { shared, sharedTest } from "#support/needs";
import { referenceRows } from "#support/reference";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const BLOCK_END = "\0end of block\0";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const list = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => join(folder, path))
    // The lessons and their pages are tested in course.test.js.
    .filter((path) => !/^\w+[\\/]course[\\/]/.test(path));

const FENCE = /^( *)(`{3,})(.*)\n([\s\S]*?)^ *\2 *$/gm;

function blocksOf(markdown) {
  return Array.from(markdown.matchAll(FENCE), ({ 1: indent, 3: info, 4: code, index }) => {
    const [language, mark] = info.trim().split(/\s+/);
    const line = markdown.slice(0, index).split("\n").length;
    return { language, mark, line, code: code.replace(new RegExp(`^${indent}`, "gm"), "") };
  });
}

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (markdown) =>
  Array.from(markdown.replace(FENCE, "").matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const TYPESCRIPT = { strict: true, skipLibCheck: true, types: [], target: ts.ScriptTarget.ES2022 };

const withoutTypes = (code) => ts.transpile(code, { ...TYPESCRIPT, module: ts.ModuleKind.ES2022 });

/** The compiler's errors in the TypeScript blocks that were written to a folder. */
function typeErrors(path) {
  const files = readdirSync(path()).flatMap((name) => (name.endsWith(".mts") ? path(name) : []));
  if (files.length === 0) return [];
  const program = ts.createProgram(files, { ...TYPESCRIPT, module: ts.ModuleKind.NodeNext });
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

/** A statement that runs a block, or undefined if there is nothing in it to run. */
function statementFor({ language, mark, line, code }, path) {
  if (mark === "no-run") return undefined;
  if (language === "js" || language === "javascript") {
    writeFileSync(path(`line-${line}.mjs`), code);
    return `await import("./line-${line}.mjs");`;
  }
  if (language === "ts") {
    writeFileSync(path(`line-${line}.mts`), code);
    writeFileSync(path(`line-${line}.mjs`), withoutTypes(code));
    return `await import("./line-${line}.mjs");`;
  }
  const commands = ["sh", "bash"].includes(language) && code.replaceAll("\\\n", "").match(/^forescore\b.*/gm);
  if (!commands) return undefined;
  const args = ["-exo", "pipefail", "-c", commands.join("\n")];
  return `execFileSync("bash", ${JSON.stringify(args)}, { stdio: "inherit" });`;
}

/** A folder in which forescore is installed and on PATH, and a way to run Node there. */
function project(settings = {}) {
  const path = scratch();
  mkdirSync(path("node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, path("node_modules/forescore"));
  symlinkSync(join(ROOT, "node_modules/arquero"), path("node_modules/arquero"));
  symlinkSync(join(ROOT, "node_modules/@observablehq"), path("node_modules/@observablehq"));
  symlinkSync(join(ROOT, "dist/core/bin/forescore.js"), path("node_modules/.bin/forescore"));
  const env = {
    ...process.env,
    PATH: [path("node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter),
    NODE_OPTIONS: `--import=${pathToFileURL(join(ROOT, "test/support/loopback-only.js"))}`,
    FORESCORE_EXAMPLE_SOURCE: shared("data/covid-example/rda"),
    FORESCORE_CACHE_DIR: path("cache"),
    FORCE_COLOR: "0",
    ...settings,
  };
  const options = { cwd: path(), env, encoding: "utf8", maxBuffer: 2 ** 26, timeout: 60_000 };
  const node = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return { path, node };
}

/** The real data are read from ../shared, so code that loads them needs that folder. */
const testOf = (code) => (/load_covid_example\(/.test(code) ? sharedTest : test);

describe.each(["README.md", ...list("docs", /\.md$/)])("%s", (page) => {
  const markdown = read(page);
  const blocks = blocksOf(markdown);

  testOf(blocks.map(({ code }) => code).join())("its code runs, and prints what it shows", (context) => {
    const { path, node } = project();
    const statements = blocks.map((block) => statementFor(block, path));
    if (!statements.some(Boolean)) context.skip("no code to run");
    expect(typeErrors(path)).toEqual([]);
    const steps = statements.map((statement = "") => `${statement}\nawait write(${JSON.stringify(BLOCK_END)});`);
    const head = `import { execFileSync } from "node:child_process";
      const write = (text) => new Promise((done) => process.stdout.write(text, done));`;
    writeFileSync(path("page.mjs"), [head, ...steps].join("\n"));
    const printed = node("page.mjs").split(BLOCK_END);
    expect(printed, "every block ends").toHaveLength(blocks.length + 1);
    blocks.forEach(({ mark, code, line }, index) => {
      if (mark === "output") expect(printed[index - 1], `the output at line ${line}`).toContain(code.trimEnd());
    });
  });

  for (const { mark, line } of blocks) if (mark === "no-run") test.skip(`the block at line ${line} is marked no-run`);

  test("its links lead to files", () => {
    const links = markdown.replace(FENCE, "").match(/(?<=\]\()(?!\w+:)[^)#\s]+/g) ?? [];
    expect(links.filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([]);
  });

  test("its links lead to headings", () => {
    const links = markdown.replace(FENCE, "").matchAll(/\]\((?!\w+:)([^)#\s]*)#([^)\s]+)\)/g);
    const leads = ([, file, anchor]) => anchorsOf(file ? read(join(dirname(page), file)) : markdown).includes(anchor);
    expect([...links].filter((link) => !leads(link)).map(([text]) => text)).toEqual([]);
  });
});

test("the README lists every page", () => {
  expect(list("docs", /\.md$/).filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});

describe("examples", () => {
  for (const script of list("examples", /\.m?js$/)) {
    testOf(read(script))(`${script} runs`, () => {
      expect(project().node(join(ROOT, script))).not.toBe("");
    });
  }

  // test/types.test.js checks its types.
  sharedTest("the paper's analysis prints the numbers that scoringutils gives, and draws its figures", () => {
    const { path, node } = project();
    writeFileSync(path("paper.mjs"), withoutTypes(read("examples/scoringutils-paper.ts")));
    const printed = node("paper.mjs");
    const rowsOf = (name) => referenceRows(`covid-example/quantile-${name}.csv`);
    const line = (row, text) => `${row.target_type}, ${row.model}: ${text}`;
    const fixed = (text, digits = 4) => Number(text).toFixed(digits);
    const expected = [
      `Forecasts: ${rowsOf("scores").length}`,
      ...rowsOf("summary").map((row) => line(row, `WIS ${fixed(row.wis, 2)}, bias ${fixed(row.bias, 3)}`)),
      ...rowsOf("log-summary").flatMap((row) => (row.scale === "log" ? line(row, `log WIS ${fixed(row.wis)}`) : [])),
      ...rowsOf("correlations").map((row) => `${row.metric}: correlation ${fixed(row.wis)}`),
      ...rowsOf("pairwise")
        .filter((row) => row.compare_against === "EuroCOVIDhub-baseline" && row.model !== row.compare_against)
        .map((row) =>
          line(row, `ratio ${fixed(row.mean_scores_ratio)}, scaled skill ${fixed(row.wis_scaled_relative_skill)}`),
        ),
      ...rowsOf("coverage")
        .filter((row) => row.quantile_level === "0.05")
        .map((row) => line(row, `coverage ${fixed(row.interval_coverage)}`)),
    ];
    expect(expected).toHaveLength(35);
    expect(printed.split("\n")).toEqual(expect.arrayContaining(expected));
    // These are in the paper's Figure 7.
    expect(printed).toMatch(/EuroCOVIDhub-ensemble +Cases +17000 +9700 +3900 +3700 +23000/);
    expect(readdirSync(path("output/paper"))).toHaveLength(10);
  });

  test("the workflow says which data it uses, and ranks the models of a file", () => {
    const { path, node } = project();
    const workflow = join(ROOT, "examples/workflow.js");
    writeFileSync(path("mine.csv"), "model,observed,predicted\nnear,10,11\nfar,10,14\n");
    const printed = node(workflow, "mine.csv", "far");
    expect(printed).toMatch(/^Using the forecasts in mine\.csv/);
    expect(printed).toMatch(/near +1 +0\.25\n *far +1 +1/);
    expect(node(workflow)).toMatch(/^.*simulated/);
  });
});

test("the API index lists every export, and nothing else", async () => {
  const paths = ["core/index.js", "core/plot/index.js", "core/node/index.js", "metrics/index.js", "frames/index.js"];
  const modules = await Promise.all(paths.map((path) => import(pathToFileURL(join(ROOT, "dist", path)).href)));
  const exported = [...new Set(modules.flatMap(Object.keys))];
  const firstCells = read("docs/api.md")
    .replace(/^.*?^## /ms, "")
    .match(/^\|[^|]*/gm)
    .join();
  expect(Array.from(firstCells.matchAll(/`(\w+)/g), ([, name]) => name).sort()).toEqual(exported.sort());
});

test("the gallery script makes the figures that the docs show", () => {
  const { path, node } = project();
  node(join(ROOT, "scripts/gallery.js"), path("figures"));
  expect(readdirSync(path("figures"))).toEqual(readdirSync(join(ROOT, "docs/figures")));
  for (const name of readdirSync(path("figures"))) expect(read("docs/gallery.md")).toContain(`(figures/${name})`);
});
