// Tests the course on simulated data. package.test.js renders it on the real data, from an installed package.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratch } from "#support/cli";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const [SOURCE, PAGES] = [join(ROOT, "examples/course"), join(ROOT, "docs/course")];

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => /\.\w+$/.test(path))
    .sort();
const read = (...parts) => readFileSync(join(...parts), "utf8");
const pages = filesIn(PAGES).filter((name) => name.endsWith(".md"));

/** A folder in which forescore is installed, and a way to run Node there. */
function project(files) {
  const path = scratch(files);
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/forescore"));
  for (const name of ["acorn", "commander", "marked"]) {
    symlinkSync(join(ROOT, "node_modules", name), path("node_modules", name));
  }
  const env = { ...process.env, FORESCORE_EXAMPLE_SOURCE: path("absent"), FORCE_COLOR: "0" };
  return { path, node: (...args) => spawnSync(process.execPath, args, { cwd: path(), env, encoding: "utf8" }) };
}

test("the committed pages are what the lessons give today; if not, run `npm run course`", () => {
  const { path, node } = project();
  const { status, stderr } = node(join(SOURCE, "render.js"), "pages", "--markdown");
  expect([status, stderr]).toEqual([0, ""]);
  expect(filesIn(PAGES)).toEqual(filesIn(path("pages")));
  for (const name of filesIn(PAGES)) expect(read(PAGES, name), name).toBe(read(path("pages", name)));
});

test("the code of each page, pasted into a file, prints what the page shows", () => {
  const lessons = pages.filter((name) => name !== "README.md");
  const code = (name) => Array.from(read(PAGES, name).matchAll(/^```js\n(.*?)^```$/gms), ([, text]) => text).join("");
  const outputs = (name) =>
    Array.from(read(PAGES, name).matchAll(/(?<=^```\n\n)```text\n(.*?)^```$/gms), ([, text]) => text);
  const { node } = project(Object.fromEntries(lessons.map((name) => [`${name}.mjs`, code(name)])));
  const script = lessons.map((name) => `await import("./${name}.mjs");`).join("");
  const { stdout, stderr } = node("--input-type=module", "-e", script);
  expect(stderr).toBe("");
  expect(stdout.replace(/ +$/gm, "")).toBe(lessons.flatMap(outputs).join(""));
});

test("every lesson has an exercise, every exercise an answer, and every link a file", () => {
  for (const name of pages) {
    const page = read(PAGES, name);
    for (const [link] of page.matchAll(/(?<=\]\()[^)#\s]+/g)) expect(existsSync(join(PAGES, link)), link).toBe(true);
    if (name !== "README.md")
      expect(page.match(/^## Exercise|<summary>/gm).join(""), name).toMatch(/^(## Exercise<summary>)+$/);
  }
});

test("an untrue claim stops the rendering, is named, and leaves nothing written", () => {
  const { path, node } = project({ "package.json": '{ "type": "module" }' });
  cpSync(SOURCE, path("course"), { recursive: true });
  const lesson = path("course/lessons/1-by-hand.js");
  writeFileSync(lesson, read(lesson).replace("const observed = 135;", "const observed = 110;"));
  const { status, stderr } = node("course/render.js", "pages");
  expect(status).toBe(1);
  expect(stderr).toMatch(/1-by-hand\.js: This claim is not true of the data: "The 50% interval is 40 wide and misses/);
  expect(existsSync(path("pages"))).toBe(false);
});

test("a user's own first page is not replaced", () => {
  const { path, node } = project({ "index.html": "mine" });
  expect(node(join(SOURCE, "render.js"), ".").stderr).toMatch(/index\.html is not a page of the course/);
  expect(read(path("index.html"))).toBe("mine");
});

test("real data that cannot be had are an error, and are not replaced by simulated ones", () => {
  const { path, node } = project();
  const { status, stderr } = node(join(SOURCE, "render.js"), "pages", "--covid");
  expect([status, existsSync(path("pages"))]).toEqual([1, false]);
  expect(stderr).toContain("FORESCORE_EXAMPLE_SOURCE");
});
