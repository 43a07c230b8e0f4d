import { readFileSync, writeFileSync } from "node:fs";
import { example_data, get_coverage, get_pit_histogram, score, summarise_scores } from "@forescore/core";
import { save_plot } from "@forescore/core/node/index";
import * as plot from "@forescore/core/plot/index";
import { consistencyBand } from "@forescore/core/plot/parts/consistency";
import { expect, test } from "vitest";
import { browserTest, pageOpener } from "#support/browser";
import { scratch } from "#support/cli";
import { errorOf, quantiles, quiet } from "#support/forecasts";
import { everyPlot } from "#support/plots";

const open = pageOpener();
const HOSTILE = "</script><b>x";
const all = (svg, selector) => [...svg.querySelectorAll(selector)];
const texts = (svg) => all(svg, "text").map((node) => node.textContent);
const numbers = (nodes, name) => nodes.map((node) => Number(node.getAttribute(name)));
const hostile = everyPlot((model) => [model === "biased" ? HOSTILE : model], { title: "a & <i>b" });

test("these tests know every plot", () => {
  expect(hostile.map(([name]) => name).sort()).toEqual(Object.keys(plot).sort());
});

test.each(hostile)("%s is one SVG, in which names stay text", (name, draw) => {
  const svg = draw();
  expect(svg.localName).toBe("svg");
  expect(texts(svg)).toEqual(expect.arrayContaining(["a & <i>b", ...(name === "plot_correlations" ? [] : [HOSTILE])]));
  expect(svg.outerHTML).not.toMatch(/<\/script|<b>|<i>|NaN|undefined/);
});

browserTest("no label is clipped, with 4 models or with 52 long names", async () => {
  const long = (model) => Array.from({ length: 13 }, (_, k) => `WWM_${model}-University-of-Somewhere_Ensemble-v${k}`);
  const figures = [...hostile, ...everyPlot(long)].map(([name, draw]) => [name, draw().outerHTML]);
  const page = await open(scratch({ "blank.html": "<!doctype html>" })("blank.html"));
  const clipped = await page.evaluate(
    (figures) =>
      figures.flatMap(([name, markup]) => {
        const parsed = new DOMParser().parseFromString(markup, "image/svg+xml");
        if (parsed.querySelector("parsererror")) return `${name} is not XML`;
        const svg = document.body.appendChild(parsed.documentElement);
        const outer = svg.getBoundingClientRect();
        const outside = [...svg.querySelectorAll("text")].filter((node) => {
          const { left, right, top, bottom } = node.getBoundingClientRect();
          return left < outer.left || right > outer.right || top < outer.top || bottom > outer.bottom;
        });
        svg.remove();
        return outside.map((node) => `${name}: ${node.textContent}`);
      }),
    figures,
  );
  expect(clipped).toEqual([]);
});

test("the bars of plot_wis are as long as the parts, and each panel has its own scale", () => {
  const row = (target, size) => ({
    model: "A",
    target,
    wis: 10 * size,
    overprediction: size,
    dispersion: 3 * size,
    underprediction: 6 * size,
  });
  const widths = numbers(all(plot.plot_wis([row("cases", 1000), row("deaths", 1)]), "[aria-label=bar] rect"), "width");
  expect(widths).toHaveLength(6);
  for (const [k, part] of [1, 3, 6, 1, 3, 6].entries()) expect(widths[k] / widths[0]).toBeCloseTo(part, 6);
});

test("the bars of plot_pit are as high as the densities", () => {
  const histogram = [0.5, 1.5].map((density, k) => ({ bin_lower: k / 2, bin_upper: (k + 1) / 2, density }));
  const [low, high] = numbers(all(plot.plot_pit(histogram), "[aria-label=rect] rect"), "height");
  expect(high / low).toBeCloseTo(3, 9);
});

test("a consistency band holds the binomial quantiles", () => {
  // R: qbinom(c(0.05, 0.95), 128, 0.5) and qbinom(c(0.025, 0.975), 40, 0.1)
  expect(consistencyBand({}, true).range(0.5, 128)).toEqual([55 / 128, 73 / 128]);
  expect(consistencyBand({ band: 0.95 }, true).range(0.1, 40)).toEqual([1 / 40, 8 / 40]);
  const coverage = get_coverage(example_data("quantile"));
  expect(texts(plot.plot_quantile_coverage(coverage))).toContain("90% consistency band");
  expect(texts(plot.plot_quantile_coverage(coverage, { band: false }))).not.toContain("90% consistency band");
});

test("a model keeps its colour when the others change", () => {
  const forecast = example_data("quantile");
  const legend = plot.plot_interval_coverage(get_coverage(forecast)).querySelector("[aria-label=legend]");
  const colour = all(legend, "text")
    .find((node) => node.textContent === "overconfident")
    .previousSibling.getAttribute("stroke");
  const alone = plot.plot_pit(get_pit_histogram(forecast.filter((d) => d.model === "overconfident")), { band: false });
  expect(alone.querySelector("[aria-label=rect]").getAttribute("fill")).toBe(colour);
});

test("the leaderboard has the best model first, and marks one with no interval", () => {
  const row = (model, wis_relative_skill, lower, upper) => ({ model, wis_relative_skill, lower, upper, dates: 9 });
  const shown = texts(plot.plot_leaderboard([row("a", 1.2, 1.1, 1.3), row("b", 0.8, Number.NaN, Number.NaN)]));
  expect(shown.filter((text) => ["a", "b", "no interval"].includes(text))).toEqual(["no interval", "b", "a"]);
});

test("the line of observations does not cross a gap", () => {
  const rows = [1, 2, 3, 9, 10].flatMap((time) => quantiles({ time }));
  const paths = all(plot.plot_predictions(rows), "[aria-label=line] path").map((node) => node.getAttribute("d"));
  expect(paths.at(-1).match(/M/g)).toHaveLength(2);
});

test.each([
  ["plot_pit", [{ model: "A", wis: 1 }], {}, /no column "bin_lower".*get_pit_histogram/],
  ["plot_wis", [], {}, /no rows/],
  ["plot_heatmap", [{ model: "A", wis: 1 }], { facets: "x" }, /facets/],
  ["plot_predictions", quantiles({ time: 1 }), { interval_range: 80 }, /ranges that the forecasts have: 50/],
  ["plot_discrimination", quantiles(), {}, /Give it binary forecasts/],
])("%s explains what it cannot draw", (name, table, options, message) => {
  expect(errorOf(() => ({ ...plot })[name](table, options)).message).toMatch(message);
});

test("save_plot writes SVG, and refuses other formats", async () => {
  const [path, svg] = [scratch(), hostile[4][1]()];
  await save_plot(svg, path("new", "wis.svg"));
  expect(readFileSync(path("new", "wis.svg"), "utf8")).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  writeFileSync(path("data.csv"), "kept");
  await expect(save_plot(svg, path("data.csv"))).rejects.toThrow(/\.svg or \.png/);
  expect(readFileSync(path("data.csv"), "utf8")).toBe("kept");
});

// Where there is a browser, there is a font.
browserTest("save_plot writes a PNG at twice the figure's size", async () => {
  const [path, svg] = [scratch(), hostile[4][1]()];
  await save_plot(svg, path("wis.png"));
  const bytes = readFileSync(path("wis.png"));
  expect([bytes.toString("latin1", 1, 4), bytes.readUInt32BE(16)]).toEqual(["PNG", 2 * svg.getAttribute("width")]);
});

test("tables and plots have the display methods of Jupyter's kernels", () => {
  const summary = summarise_scores(score(quantiles({ model: HOSTILE }), quiet), quiet);
  for (const method of ["_toMime", Symbol.for("Jupyter.display")]) {
    expect(summary[method]()["text/html"]).toContain("<td>&#60;/script&#62;&#60;b&#62;x</td><td>1</td><td>5</td>");
    expect(plot.plot_wis(summary)[method]()["image/svg+xml"]).toMatch(/^<svg/);
  }
});
