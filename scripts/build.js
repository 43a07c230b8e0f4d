// Compiles packages/<name>/src to dist/<name>, a module for a module, so that bundlers can drop what is not used, and
// bundles the command line, the report's page and what browsers get.
// `--no-types` skips the declarations.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix, sep } from "node:path";
import { transform } from "esbuild";
import { browserTwins } from "./browser/bundle.js";
import { bundleModule } from "./browser/module.js";
import { bundlePlayground } from "./browser/playground.js";
import { bundleCommandLine, bundlePage } from "./bundles.js";

const withTypes = !process.argv.includes("--no-types");
const written = new Set();

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => path.split(sep).join("/"))
    .filter((path) => /\.\w+$/.test(path));

/** The workspace's package names do not exist where forescore is installed, so imports of them become relative. */
function relativeImports(code, target) {
  return code.replace(/(["'])@forescore\/(\w+)(?:\/([^"']+))?\1/g, (_, quote, name, module = "index") => {
    const path = posix.relative(posix.dirname(target), `dist/${name}/${module}.js`);
    return `${quote}${path.startsWith(".") ? "" : "./"}${path}${quote}`;
  });
}

/** Replaces the file in one step, so that a program that runs meanwhile never loads half of it. */
function emit(path, code) {
  const target = `dist/${path.replace("/src/", "/")}`;
  const temporary = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(temporary, relativeImports(code, target), { mode: code.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, target);
  written.add(target);
}

async function compile(path) {
  const source = readFileSync(`packages/${path}`, "utf8");
  const define = Object.fromEntries(Object.entries(constants).filter(([name]) => source.includes(name)));
  const { code } = await transform(source, { loader: "ts", format: "esm", target: "es2023", define, sourcefile: path });
  emit(path.replace(/\.ts$/, ".js"), code);
}

function declare() {
  const folder = mkdtempSync(join(tmpdir(), "forescore-types-"));
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--stripInternal"];
  try {
    execFileSync(process.execPath, [tsc, "-p", "tsconfig.json", ...flags, "--outDir", folder], { stdio: "inherit" });
    for (const path of filesIn(folder)) emit(path, readFileSync(join(folder, path), "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const sources = ["metrics", "frames", "core"]
  .flatMap((name) => filesIn(`packages/${name}/src`).map((path) => `${name}/src/${path}`))
  .filter((path) => path.endsWith(".ts") && !path.endsWith(".d.ts"));
const hash = createHash("sha256");
for (const path of sources.sort()) hash.update(readFileSync(`packages/${path}`, "utf8").replaceAll("\r", ""));
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const page = await bundlePage();
const constants = {
  FORESCORE_VERSION: JSON.stringify(`${version}+${hash.digest("hex").slice(0, 12)}`),
  FORESCORE_PAGE: JSON.stringify(page),
  FORESCORE_PAGE_BYTES: `${Buffer.byteLength(page)}`,
};

const ONLY_IN_BUNDLES = /\/(report\/page|cli|browser|playground)\/|hub-worker|\.browser\.ts$/;
const twins = browserTwins(sources);
const [commandLine, browser, playground] = await Promise.all([
  bundleCommandLine(constants),
  bundleModule(constants, twins),
  bundlePlayground(constants, twins),
  ...sources.filter((path) => !ONLY_IN_BUNDLES.test(path)).map(compile),
]);
for (const [name, code] of commandLine) emit(`core/bin/${name}`, code);
for (const [name, code] of browser) emit(`browser/${name}`, code);
emit("browser/playground.html", playground);
if (withTypes) declare();

const stale = withTypes ? /\.(js|ts)$/ : /\.js$/;
for (const path of filesIn("dist")) {
  if (stale.test(path) && !written.has(`dist/${path}`)) rmSync(`dist/${path}`, { force: true });
}
