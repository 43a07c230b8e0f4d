// Bundles the script of the report's page, with the licences of the libraries in it.
import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";

function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : license}`;
  });
}

export async function bundlePage() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["packages/core/src/report/page/main.ts"],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2023",
    // The page has a document of its own.
    plugins: [
      {
        name: "no-linkedom",
        setup(bundler) {
          bundler.onResolve({ filter: /^linkedom$/ }, ({ path }) => ({ path, namespace: "empty" }));
          bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "export let DOMParser;" }));
        },
      },
    ],
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const used = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  const script = `${outputFiles[0].text}/*\n${licences(used).join("\n\n").replaceAll("*/", "* /")}\n*/`;
  // These can stand only in strings, patterns and comments, and would confuse the HTML parser there.
  return script.replace(/<(?=\/?script|!--)/gi, "\\x3C");
}
