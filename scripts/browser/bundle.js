// Bundles code that Node runs too, for a browser.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build } from "esbuild";
import { replaced } from "../bundles.js";

/** A plugin that gives `name.browser.ts` to whatever imports `name.js`. `sources` are the paths below packages/. */
export function browserTwins(sources) {
  const twins = sources.filter((path) => path.endsWith(".browser.ts")).map((path) => resolve("packages", path));
  const names = twins.map((path) => basename(path, ".browser.ts"));
  const setup = (bundler) =>
    bundler.onResolve({ filter: new RegExp(`/(${names.join("|")})\\.js$`) }, ({ path, resolveDir }) => {
      const twin = resolve(resolveDir, path.replace(/\.js$/, ".browser.ts"));
      return twins.includes(twin) ? { path: twin } : undefined;
    });
  return { name: "browser-twins", setup };
}

/** An import of Node's built-ins must vanish with the unused code that has it, which `bundle` checks. */
const NO_BUILT_INS = {
  name: "no-built-ins",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true, sideEffects: false })),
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

/** One minified file. It throws if the code in it imports anything. */
export async function bundle({ plugins, ...options }) {
  const shared = { bundle: true, minify: true, write: false, metafile: true, target: "es2023" };
  const { outputFiles, metafile } = await build({
    ...shared,
    ...options,
    plugins: [...plugins, NO_BUILT_INS, ...DECODERS_WITHOUT_NODE],
  });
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
