// What the build makes for browsers: the module forescore/browser, the decoders that it loads on demand, and the playground.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { inlineScript, licences, NO_LINKEDOM, NO_VERBS, replaced } from "./bundles.js";

const PLAYGROUND = "packages/core/src/playground";
const FORMATS_FILE = "forescore-formats.js";

/** A plugin that loads `name.browser.ts` in place of each `name.ts` that has one. */
function browserTwins(sources) {
  const twins = new Map(
    sources
      .filter((path) => path.endsWith(".browser.ts"))
      .map((path) => [resolve("packages", path.replace(".browser", "")), resolve("packages", path)]),
  );
  const names = [...twins.keys()].map((path) => /[\w-]+(?=\.ts$)/.exec(path)[0]);
  const setup = (bundler) =>
    bundler.onLoad({ filter: new RegExp(`(${names.join("|")})\\.ts$`) }, ({ path }) =>
      twins.has(path) ? { contents: readFileSync(twins.get(path)), loader: "ts" } : undefined,
    );
  return { name: "browser-twins", setup };
}

/** An import of Node's built-ins must vanish with the unused code that has it, which `bundle` checks. */
const NO_BUILT_INS = {
  name: "no-built-ins",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true, sideEffects: false })),
};

/** Gives the route the playground's disk. The route refers to the cache, saved folders and file: URLs, which it never meets there. */
const PLAYGROUND_DISK = {
  name: "playground-disk",
  setup(bundler) {
    const standIns = { "node:fs": "disk.ts", "node:path": "paths.ts" };
    bundler.onResolve({ filter: /^node:/ }, ({ path, importer }) => {
      if (path === "node:url" || /run.(cache|saved)[\\/]/.test(importer)) return { path, namespace: "absent" };
      const readsInput = /frames.src.node.(?!check|covid-example)|several-files/.test(importer);
      return readsInput && path in standIns ? { path: resolve(PLAYGROUND, "worker", standIns[path]) } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "absent" }, ({ path }) => ({
      contents: `const absent = () => { throw new Error("A browser has no ${path}."); };
        module.exports = Object.create(new Proxy({}, { get: () => absent }));`,
    }));
  },
};

/** Two decoders expect small parts of Node. */
const DECODERS_WITHOUT_NODE = [
  replaced("stream/web", "export const { ReadableStream } = globalThis;"),
  {
    name: "seek-bzip",
    setup(bundler) {
      const buffer = `class Buffer extends Uint8Array {
        toString() { return Array.from(this, (byte) => byte.toString(16).padStart(2, "0")).join(""); }
      }`;
      bundler.onLoad({ filter: /seek-bzip[\\/]lib[\\/](index|bitreader)\.js$/ }, ({ path }) => ({
        contents: `${buffer}\n${readFileSync(path, "utf8")}`,
      }));
    },
  },
];

/** The simulated data need only two functions of jStat, which `metrics` has too. A test compares the data. */
const NO_JSTAT = replaced(
  "jstat",
  `import { normalCdf, normalQuantile } from "./packages/metrics/src/special/normal.ts";
  export default {
    normal: { cdf: (x, mean, sd) => normalCdf((x - mean) / sd), inv: (p, mean, sd) => mean + sd * normalQuantile(p) },
  };`,
);

/** No plot is a map, but Observable Plot refers to d3's projections whatever it draws. */
const NO_MAPS = replaced(
  "d3-geo",
  `const noMaps = () => { throw new Error("forescore/browser draws no maps. Use Observable Plot itself."); };
  export { ${"Albers AlbersUsa AzimuthalEqualArea AzimuthalEquidistant Centroid ClipRectangle ConicConformal ConicEqualArea ConicEquidistant EqualEarth Equirectangular Gnomonic Graticule10 Mercator Orthographic Path Stereographic Stream Transform TransverseMercator"
    .split(" ")
    .map((name) => `noMaps as geo${name}`)} };`,
);

/** What the readers import of each library that is kept in the file of formats. */
const ON_DEMAND = {
  hyparquet: ["parquetMetadata", "parquetSchema"],
  "hyparquet/src/column.js": ["parquetHeader", "readPage"],
  "hyparquet/src/convert.js": ["convert", "DEFAULT_PARSERS"],
  "hyparquet/src/datapage.js": ["decompressPage"],
  "hyparquet/src/thrift.js": ["readVarInt"],
  "hyparquet-compressors": ["decompressBrotli", "decompressGzip", "decompressLz4", "decompressZstd"],
  "@uwdata/flechette": [
    "CompressionType",
    "getCompressionCodec",
    "IntervalUnit",
    "setCompressionCodec",
    "tableFromIPC",
    "Type",
  ],
  "read-excel-file/universal": ["default"],
  "xz-decompress": ["default"],
};

/** The name under which the file of formats exports a library's export. */
const exportedAs = (library, name) => `${library}_${name}`.replace(/\W/g, "_");

const FORMATS_ENTRY = Object.entries(ON_DEMAND)
  .map(
    ([library, names]) =>
      `export { ${names.map((name) => `${name} as ${exportedAs(library, name)}`)} } from "${library}";`,
  )
  .join("\n");

/** A plugin that makes the readers wait for the file of formats. The readers themselves run only for a file that needs them. */
const FORMATS_ON_DEMAND = {
  name: "formats-on-demand",
  setup(bundler) {
    const namespace = "on-demand";
    bundler.onResolve({ filter: new RegExp(`^(${Object.keys(ON_DEMAND).join("|")})$`) }, ({ path, importer }) =>
      /src[\\/](formats[\\/](?!\w+[\\/]write)|node[\\/](?!check))/.test(importer) ? { path, namespace } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace }, ({ path: library }) => {
      const exports = ON_DEMAND[library].map(
        (name, k) => `const own${k} = formats.${exportedAs(library, name)}; export { own${k} as ${name} };`,
      );
      const load = `import { loadFormats } from "./packages/core/src/browser/formats.ts";
        const formats = await loadFormats("${FORMATS_FILE}");`;
      return { contents: [load, ...exports].join("\n"), resolveDir: "." };
    });
  },
};

async function bundle(options) {
  const shared = { bundle: true, minify: true, write: false, metafile: true, target: "es2023" };
  const { outputFiles, metafile } = await build({ ...shared, ...options });
  const [{ imports, inputs }] = Object.values(metafile.outputs);
  const needed = new Set(imports.map(({ path }) => path));
  if (needed.size > 0) {
    const users = Object.keys(inputs).filter(
      (file) =>
        inputs[file].bytesInOutput > 0 &&
        metafile.inputs[file].imports.some(({ path, external }) => external && needed.has(path)),
    );
    throw new Error(`A browser has no ${[...needed].join(", ")}, which these files import: ${users.join(", ")}.`);
  }
  return { code: outputFiles[0].text, metafile };
}

async function bundleModules(define, twins) {
  const banner = {
    js: "/*! forescore, MIT licence. LICENCES.txt beside this file has those of the libraries in it. */",
  };
  const [library, formats] = await Promise.all([
    bundle({
      entryPoints: ["packages/core/src/browser/index.ts"],
      format: "esm",
      banner,
      define,
      plugins: [twins, NO_BUILT_INS, FORMATS_ON_DEMAND, NO_LINKEDOM, NO_JSTAT, NO_MAPS, ...DECODERS_WITHOUT_NODE],
    }),
    bundle({
      stdin: { contents: FORMATS_ENTRY, resolveDir: "." },
      format: "esm",
      banner,
      plugins: DECODERS_WITHOUT_NODE,
    }),
  ]);
  const outputs = [library, formats].flatMap(({ metafile }) => Object.values(metafile.outputs));
  return [
    ["forescore.js", library.code],
    [FORMATS_FILE, formats.code],
    ["LICENCES.txt", `${licences({ outputs })}\n`],
  ];
}

async function bundlePlayground(define, twins) {
  // The table of flags needs only these classes of commander, which use nothing of Node.
  const flags = replaced(
    "commander",
    `export { Option } from "./node_modules/commander/lib/option.js";
    export { InvalidArgumentError } from "./node_modules/commander/lib/error.js";`,
  );
  const [page, worker] = await Promise.all([
    bundle({ entryPoints: [`${PLAYGROUND}/page/main.ts`], plugins: [flags, ...NO_VERBS] }),
    bundle({
      entryPoints: [`${PLAYGROUND}/worker/main.ts`],
      define,
      plugins: [twins, PLAYGROUND_DISK, NO_BUILT_INS, NO_LINKEDOM, ...NO_VERBS, ...DECODERS_WITHOUT_NODE],
    }),
  ]);
  const [workerScript, pageScript] = [worker, page].map(({ code, metafile }) => inlineScript(code, metafile));
  const parts = {
    style: `<style>\n${readFileSync(`${PLAYGROUND}/style.css`, "utf8")}</style>`,
    scripts: `<script type="text/plain" id="worker">${workerScript}</script>\n<script>${pageScript}</script>`,
  };
  return readFileSync(`${PLAYGROUND}/index.html`, "utf8").replace(
    /<!-- (style|scripts) -->/g,
    (_, name) => parts[name],
  );
}

/** The files of dist/browser, as names and texts. `sources` are the paths below packages/. */
export async function bundleForBrowsers(define, sources) {
  const twins = browserTwins(sources);
  const [modules, playground] = await Promise.all([bundleModules(define, twins), bundlePlayground(define, twins)]);
  return [...modules, ["playground.html", playground]];
}
