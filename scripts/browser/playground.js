// The playground: its page, its style, and the scripts of the page and of its worker, in one HTML file.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { inlineScript, NO_LINKEDOM, NO_VERBS, replaced } from "../bundles.js";
import { bundle } from "./bundle.js";

const PLAYGROUND = "packages/core/src/playground";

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

export async function bundlePlayground(define, twins) {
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
      plugins: [twins, PLAYGROUND_DISK, NO_LINKEDOM, ...NO_VERBS],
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
