import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Each package's folders, lowest first, as docs/architecture.md lists them. Files at a package's top come below them all. */
const LAYERS = {
  frames: ["table", "schema", "result", "select", "formats", "forecast", "join", "hub", "check", "example", "node"],
  core: [
    "score",
    "summarise",
    "compare",
    "diagnose",
    "reference",
    "run",
    "plot",
    "report",
    "node",
    "browser",
    "cli",
    "playground",
  ],
};
const ENTRY_POINT = /^\w+\/src\/(index|tables|forecasts|files|kernels)\.ts$/;

const root = new URL("../packages/", import.meta.url);
const files = ["metrics", "frames", "core"].flatMap((name) =>
  readdirSync(new URL(`${name}/src`, root), { recursive: true })
    .map((path) => `${name}/src/${path.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".ts")),
);

/** The files of its own package that each file imports, for types or for values. */
const imports = new Map(
  files.map((file) => {
    const found = readFileSync(new URL(file, root), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g);
    return [file, Array.from(found, ([, path]) => `${posix.join(posix.dirname(file), path)}.ts`)];
  }),
);

test.each(Object.entries(LAYERS))("no folder of %s imports one above it", (name, layers) => {
  const own = files.filter((file) => file.startsWith(name) && !ENTRY_POINT.test(file));
  const folderOf = (file) => file.split("/").slice(2, -1)[0];
  expect(new Set(own.flatMap((file) => folderOf(file) ?? []))).toEqual(new Set(layers));
  const isAbove = (file, other) => layers.indexOf(folderOf(other)) > layers.indexOf(folderOf(file));
  const upward = own.flatMap((file) =>
    imports
      .get(file)
      .filter((other) => isAbove(file, other))
      .map((other) => `${file} -> ${other}`),
  );
  expect(upward).toEqual([]);
});

test("no files import each other in a circle", () => {
  const [finished, circles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    else if (!finished.has(file)) {
      for (const other of imports.get(file) ?? []) visit(other, [...trail, file]);
      finished.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});
