// The bundles of the command line and the report, each with the licences of the libraries in it.
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

export function licences({ outputs }) {
  const inputs = Object.values(outputs).flatMap((output) =>
    Object.keys(output.inputs).filter((path) => output.inputs[path].bytesInOutput > 0),
  );
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name}\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : license}`;
    })
    .join("\n\n");
}

/** A plugin that puts this code in place of the imports that match. */
export function replaced(pattern, contents) {
  const name = pattern.replace(/\W+/g, "-");
  const setup = (bundler) => {
    bundler.onResolve({ filter: new RegExp(`^${pattern}$`) }, ({ path }) => ({ path, namespace: name }));
    bundler.onLoad({ filter: /./, namespace: name }, () => ({ contents, resolveDir: "." }));
  };
  return { name, setup };
}

/** For a bundle that uses none of Arquero's verbs, which with their parser would be a third of it. */
export const NO_VERBS = [
  replaced(
    "arquero",
    `export { Table as ColumnTable } from "./node_modules/arquero/src/table/Table.js";
    export { BitSet } from "./node_modules/arquero/src/table/BitSet.js";`,
  ),
  // It serves only to check the expressions of verbs.
  replaced("acorn", "export let parseExpressionAt;"),
  // The table needs these only to nest groups.
  replaced("../verbs/(groupby|rollup|select).js", "export let groupby, rollup, select;"),
];

/** A page has a document of its own. */
export const NO_LINKEDOM = replaced("linkedom", "export let DOMParser;");

/** A bundle and its licences, as the text of a script element. */
export function inlineScript(code, metafile) {
  const script = `${code}/*\n${licences(metafile).replaceAll("*/", "* /")}\n*/`;
  // These can stand only in strings, patterns and comments, and would confuse the HTML parser there.
  return script.replace(/<(?=\/?script|!--)/gi, "\\x3C");
}

/** The script of the report's page. */
export async function bundlePage() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["packages/core/src/report/page/main.ts"],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2023",
    plugins: [NO_LINKEDOM, ...NO_VERBS],
  });
  return inlineScript(outputFiles[0].text, metafile);
}

/** One program for Node, as the texts of its chunks and what they were made from. */
function bundleForNode(entryPoints, chunkNames, define) {
  return build({
    entryPoints,
    chunkNames,
    outdir: "dist/core/bin",
    bundle: true,
    splitting: true,
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    target: "es2023",
    define,
    plugins: NO_VERBS,
    // Each of these serves one format or command, and is loaded only for that.
    external: ["hyparquet-compressors", "hyparquet-writer", "read-excel-file", "seek-bzip", "xz-decompress", "jstat"],
    // commander is CommonJS, and needs a way to load Node's own modules.
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  });
}

/**
 * The command line and the hub's worker, as paths and texts. Loading hundreds of modules would be most of a short run.
 * The two share no chunk, since the worker would then load much that only the commands use.
 */
export async function bundleCommandLine(define) {
  const [commands, worker] = await Promise.all([
    bundleForNode({ forescore: "packages/core/src/cli/main.ts" }, "[name]-[hash]", define),
    bundleForNode({ "hub-worker": "packages/core/src/run/threads/hub-worker.ts" }, "worker-[name]-[hash]", define),
  ]);
  const files = [...commands.outputFiles, ...worker.outputFiles].map(({ path, text }) => [basename(path), text]);
  const outputs = { ...commands.metafile.outputs, ...worker.metafile.outputs };
  return [...files, ["LICENCES.txt", `${licences({ outputs })}\n`]];
}
