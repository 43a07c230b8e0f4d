// Bundles dist/ as a user's bundler would.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { browserTest, pageOpener } from "#support/browser";
import { scratch } from "#support/cli";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const open = pageOpener();

async function bundle(contents, platform = "browser") {
  const options = {
    bundle: true,
    write: false,
    minify: true,
    metafile: true,
    format: "esm",
    platform,
    logLevel: "error",
  };
  const { outputFiles, metafile } = await build({ stdin: { contents, resolveDir: ROOT }, ...options });
  const [{ inputs }] = Object.values(metafile.outputs);
  const used = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  return { code: outputFiles[0].text, used, reached: Object.keys(metafile.inputs) };
}

test.each(["", "/frames", "/metrics", "/plot"])("forescore%s bundles for a browser", async (path) => {
  const { used } = await bundle(`export * from "forescore${path}";`);
  expect(used.length).toBeGreaterThan(10);
  expect(used.filter((file) => /\/node\/|^node_modules.*linkedom\//.test(file))).toEqual([]);
});

test("forescore does not load the plotting libraries", async () => {
  const { reached } = await bundle('export * from "forescore";', "node");
  expect(reached.filter((file) => /observablehq|\/d3|linkedom|resvg/.test(file))).toEqual([]);
});

test.each([
  ["brier_score", "(1, 0.75)", "0.0625", 4000],
  ["wis", "(25, [10, 20, 30], [0.25, 0.5, 0.75])", "5", 8000],
  ["crps_lapl", "(0, { location: 0, scale: 1 })", "0.25", 20000],
])("importing %s brings only what it uses", async (name, call, value, bytes) => {
  const { code, used } = await bundle(
    `import { ${name} } from "forescore/metrics"; console.log(String(${name}${call}));`,
  );
  expect(code.length).toBeLessThan(bytes);
  expect(used.filter((file) => /node_modules|gamma|fitting|multivariate/.test(file))).toEqual([]);
  expect(spawnSync(process.execPath, ["-e", code], { encoding: "utf8" }).stdout.trim()).toBe(value);
});

browserTest("the bundled package scores and plots in a browser", async () => {
  const { code } = await bundle(`
    import { crps_sample, parse_csv, score, summarise_scores } from "forescore";
    import { plot_wis } from "forescore/plot";
    const text = "model,quantile_level,predicted,observed\\nmine,0.25,10,25\\nmine,0.5,20,25\\nmine,0.75,30,25";
    const metrics = ["wis", "overprediction", "underprediction", "dispersion"];
    const summary = summarise_scores(score(parse_csv(text), { metrics }));
    document.body.append(plot_wis(summary));
    const draws = Array.from({ length: 2000 }, (_, k) => (k % 2) * 4);
    document.title = [summary.get("wis", 0), crps_sample(1, draws)].join();`);
  const html = `<!doctype html><meta charset="utf-8"><body><script type="module">${code.replaceAll("<!--", "\\x3C!--")}</script>`;
  const page = await open(scratch({ "page.html": html })("page.html"));
  expect(await page.title()).toBe("5,1");
  expect(await page.locator("svg [aria-label=bar] rect").count()).toBe(3);
  expect(await page.textContent("svg")).toContain("mine");
});
