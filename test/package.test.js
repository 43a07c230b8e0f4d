// Installs the tarball by hand, with the dependencies linked from the checkout, so that it needs no network.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { shared, sharedTest } from "#support/needs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

let folder;
const installed = (...parts) => join(folder, "node_modules/forescore", ...parts);

function run(command, args, options) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: "utf8", ...options });
  expect(status, `${stdout}${stderr}`).toBe(0);
  return stdout;
}

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "forescore-package-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const flags = ["--ignore-scripts", "--offline", "--no-update-notifier", "--silent"];
  run("npm", ["pack", ...flags, "--pack-destination", folder], { cwd: ROOT });
  mkdirSync(installed(), { recursive: true });
  run("tar", ["-xzf", `forescore-${manifest.version}.tgz`, "-C", installed(), "--strip-components=1"]);
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link);
  }
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("every export path imports, and has declarations", () => {
  const entries = Object.entries(manifest.exports).filter(([path]) => path !== "./package.json");
  const names = entries.map(([path]) => `forescore${path.slice(1)}`);
  const script = `for (const name of ${JSON.stringify(names)}) if (Object.keys(await import(name)).length) console.log(name);`;
  expect(run(process.execPath, ["--input-type=module", "-e", script]).trim().split("\n")).toEqual(names);
  for (const [, { types }] of entries) expect(readFileSync(installed(types), "utf8")).toContain("export");
});

test("the bin runs", () => {
  const bin = installed(manifest.bin.forescore);
  expect(run(bin, ["--version"]).trim()).toBe(manifest.version);
  const input = "model,observed,predicted\nmine,10,13\n";
  const printed = run(bin, ["score", "-", "--each", "--metrics", "se_point", "--format", "json"], { input });
  expect(JSON.parse(printed)).toEqual([{ model: "mine", se_point: 9 }]);
});

test("a strict TypeScript program compiles against it, and runs", () => {
  cpSync(join(ROOT, "test/fixtures/consumer.ts"), join(folder, "consumer.ts"));
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
  const tsc = [join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, "--pretty", "false", "consumer.ts"];
  const { stdout } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: "utf8" });
  // Arquero's declarations have errors. Users set skipLibCheck, which here would hide errors in ours too.
  const errors = stdout.split(/\n(?! )/).filter((error) => error && !/^[^(]*\/(arquero|flechette)\/dist\//.test(error));
  expect(errors).toEqual([]);
  expect(JSON.parse(run(process.execPath, ["consumer.js"]))).toEqual([5, 0.625, "function", "calibrated", ["wis"]]);
});

sharedTest("the course's own command renders it on the real data, where every claim holds too", () => {
  const [, command] = readFileSync(installed("docs/course/README.md"), "utf8").match(/^node (.*--covid)$/m);
  const env = { ...process.env, FORESCORE_EXAMPLE_SOURCE: shared("data/covid-example/rda") };
  expect(run(process.execPath, command.split(" "), { env })).toContain(join("covid-course", "index.html"));
  const files = readdirSync(join(folder, "covid-course"), { recursive: true });
  expect(files).toHaveLength(readdirSync(installed("docs/course"), { recursive: true }).length);
  const page = (name) => readFileSync(join(folder, "covid-course", name), "utf8");
  for (const name of files.filter((file) => file.endsWith(".html"))) {
    for (const [, link] of page(name).matchAll(/(?:href|src)="([^"]+)"/g)) expect(files).toContain(join(link));
  }
  expect(page("index.html")).toMatch(/European COVID-19\s+Forecast\s+Hub.*MIT\s+licence/s);
  expect(page("3-check.html")).toMatch(/one\s+observation\s+is\s+impossible/);
  expect(page("4-score.html")).toMatch(/load_covid_example.*EuroCOVIDhub-ensemble/s);
});

test("no name of a workspace package is left in dist", () => {
  const files = readdirSync(installed("dist"), { recursive: true }).filter((path) => /\.[jt]s$/.test(path));
  expect(files).toContain(join("core", "index.d.ts"));
  expect(files.filter((path) => readFileSync(installed("dist", path), "utf8").includes("@forescore/"))).toEqual([]);
});
