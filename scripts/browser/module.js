// The module forescore/browser, and the file of formats that it loads when it first meets a binary format other than gzip.
// That file has no copy of the module's code, as there must be one `Frame` and one `ForescoreError`. The module lends it.
import { readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { licences } from "../bundles.js";
import { bundle } from "./bundle.js";
import { WITHOUT_UNUSED_PARTS } from "./unused-parts.js";

const READERS = "./packages/frames/src/node";

/** The dynamic imports of the readers that the file of formats serves, as they are written there. */
const ON_DEMAND = [
  "../formats/parquet/read.js",
  "../formats/arrow/read.js",
  "../formats/rdata/parse.js",
  "./workbook.js",
  "hyparquet-compressors",
  "seek-bzip",
  "xz-decompress",
];

/** Our source files that only those imports need. */
const OF_FORMATS = /formats\/(parquet|arrow|xlsx|rdata)\/|node\/(workbook|zip)\.js$/;

const ESM = {
  format: "esm",
  charset: "utf8",
  banner: { js: "/*! forescore, MIT licence. LICENCES.txt beside this file has those of the libraries in it. */" },
};

/** A relative import as a path from the root of the repository. */
function fromRoot(folder, path) {
  return path.startsWith(".") ? `./${relative(".", resolve(folder, path)).split(sep).join("/")}` : path;
}

/** The file of formats, and the paths of the source files that it borrows. */
async function bundleFormats(define) {
  const borrowed = new Set();
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^\./ }, ({ path, importer }) => {
      if (!/packages.frames.src/.test(importer)) return undefined;
      const file = fromRoot(dirname(importer), path);
      if (OF_FORMATS.test(file)) return undefined;
      borrowed.add(file);
      return { path: file, namespace: "borrowed" };
    });
    bundler.onLoad({ filter: /./, namespace: "borrowed" }, ({ path }) => ({
      contents: `module.exports = require("lent").lent["${path}"];`,
    }));
    bundler.onResolve({ filter: /^lent$/ }, ({ path }) => ({ path, namespace: "lent" }));
    bundler.onLoad({ filter: /./, namespace: "lent" }, () => ({ contents: "export const lent = {};" }));
  };
  const contents = `export { lent } from "lent";
    export const version = FORESCORE_VERSION;
    export const loaders = { ${ON_DEMAND.map((path) => `"${path}": () => import("${fromRoot(READERS, path)}")`)} };`;
  const stdin = { contents, resolveDir: "." };
  const formats = await bundle({ ...ESM, stdin, define, plugins: [{ name: "borrow", setup }] });
  return { ...formats, borrowed: [...borrowed].sort() };
}

/** A plugin that sends the readers' dynamic imports to the file of formats, and lends it what it borrows. */
function formatsOnDemand(borrowed) {
  const loader = `${borrowed.map((path, k) => `import * as file${k} from "${path}";`).join("\n")}
    import { loadFormat } from "./packages/core/src/browser/formats.js";
    export const importFormat = (path) => loadFormat(path, { ${borrowed.map((path, k) => `"${path}": file${k}`)} });`;
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^on-demand$/ }, ({ path }) => ({ path, namespace: "on-demand" }));
    bundler.onLoad({ filter: /./, namespace: "on-demand" }, () => ({ contents: loader, resolveDir: "." }));
    bundler.onLoad({ filter: /frames.src.node.[\w.-]+\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const changed = ON_DEMAND.reduce(
        (code, own) => code.replaceAll(`import("${own}")`, `importFormat("${own}")`),
        source,
      );
      if (changed === source) return undefined;
      return { contents: `import { importFormat } from "on-demand";\n${changed}`, loader: "ts" };
    });
  };
  return { name: "formats-on-demand", setup };
}

/** The two modules and their licences, as names and texts. */
export async function bundleModule(define, twins) {
  const formats = await bundleFormats(define);
  const library = await bundle({
    ...ESM,
    entryPoints: ["packages/core/src/browser/index.ts"],
    define,
    plugins: [twins, formatsOnDemand(formats.borrowed), ...WITHOUT_UNUSED_PARTS],
  });
  const outputs = [library, formats].flatMap(({ metafile }) => Object.values(metafile.outputs));
  return [
    ["forescore.js", library.code],
    ["forescore-formats.js", formats.code],
    ["LICENCES.txt", `${licences({ outputs })}\n`],
  ];
}
