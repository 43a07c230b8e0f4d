import { plotOverTime } from "@forescore/core/plot/figures/over-time";
import { plot_heatmap, plot_leaderboard, plot_pairwise_comparison, plot_wis } from "@forescore/core/plot/index";
import { toFrame } from "@forescore/frames/tables";
import { expect, test } from "vitest";
import { all, placesOf, texts, tooltips } from "#support/plots";

const SCORES = { a: 1, b: 1.5, c: 2, huge: 50000 };
const each = (row, scores = SCORES) => Object.entries(scores).flatMap(([model, value]) => row(model, value));
const spread = (places) => Math.max(...places) - Math.min(...places);

test("plot_wis cuts a huge bar, keeps its proportions, and writes its value", () => {
  const rows = each((model, wis) => ({
    model,
    wis,
    overprediction: wis / 4,
    dispersion: 0,
    underprediction: 0.75 * wis,
  }));
  const widths = (svg) => all(svg, "[aria-label=bar] rect").map((node) => Number(node.getAttribute("width")));
  const [cut, whole] = [plot_wis(rows), plot_wis(rows, { cut_outliers: false })];
  expect(widths(cut)[0]).toBeGreaterThan(40);
  expect(widths(cut)[2] / widths(cut)[0]).toBeCloseTo(2, 6);
  expect(widths(cut).at(-1) / widths(cut)[3]).toBeCloseTo(3, 6);
  expect(all(cut, "[aria-label=text] text").map((node) => node.firstChild.textContent)).toEqual(["50k"]);
  expect(widths(whole)[3] / widths(whole)[0]).toBeCloseTo(50000, 3);
});

test("plot_wis does not take a large location for an outlier", () => {
  const rows = each((location, wis) => ({ location, wis, overprediction: wis, dispersion: 0, underprediction: 0 }));
  expect(all(plot_wis(rows, { y: "location" }), "[aria-label=text] text")).toEqual([]);
});

test("plot_leaderboard ends its axis before a huge skill, and writes that", () => {
  const rows = each((model, skill) => ({ model, wis_relative_skill: skill, lower: 0.9 * skill, upper: 1.1 * skill }));
  const svg = plot_leaderboard(rows);
  expect(placesOf(svg, "cx")).toHaveLength(3);
  expect(spread(placesOf(svg, "cx"))).toBeGreaterThan(300);
  expect(tooltips(svg, "[aria-label=text]")).toEqual(["huge: 50,000 (45,000 to 55,000)"]);
  expect(placesOf(plot_leaderboard(rows, { cut_outliers: false }), "cx")).toHaveLength(4);
});

test("plot_heatmap colours the others as if the huge model were not there", () => {
  const rows = each((model, value) => [1, 10].map((size) => ({ model, location: `l${size}`, wis: size * value })));
  const fills = (table, options) =>
    all(plot_heatmap(table, options), "[aria-label=cell] rect").map((node) => node.getAttribute("fill"));
  expect(fills(rows).slice(0, 6)).toEqual(fills(rows.slice(0, 6)));
  expect(fills(rows, { cut_outliers: false }).slice(0, 6)).not.toEqual(fills(rows.slice(0, 6)));
  expect(texts(plot_heatmap(rows))).toEqual(expect.arrayContaining(["off the scale: 50,000 to 500,000", "500k"]));
});

test("plot_heatmap colours a mean error by its size on either side of zero", () => {
  const rows = each((model, mean_error) => ({ model, location: "x", mean_error }), { a: -20, b: 10, c: 20 });
  expect(texts(plot_heatmap(rows, { metric: "mean_error" })).slice(0, 4)).toEqual(["Mean error", "-20", "0", "20"]);
});

test("plot_pairwise_comparison keeps its labels short, and its tooltips whole", () => {
  const rows = each((model, own) =>
    each((compare_against, other) => ({
      model,
      compare_against,
      mean_scores_ratio: own / other,
      wis_relative_skill: own,
    })),
  );
  const svg = plot_pairwise_comparison(rows, { width: 240 });
  expect(texts(svg)).toEqual(expect.arrayContaining(["1.50", "50k", "<.01"]));
  expect(tooltips(svg)).toEqual(expect.arrayContaining(["huge, b: 33,333", "a, huge: 2.0e-5"]));
});

test("plotOverTime cuts one model's peak, but not a peak that all models share", () => {
  const draw = (scores, peak) => {
    const rows = each(
      (model, value) => [1, 2, 3].map((week) => ({ model, week, wis: week === 2 ? peak * value : 1 })),
      scores,
    );
    return plotOverTime(toFrame(rows), "week", "wis", {});
  };
  const cut = draw(SCORES, 1);
  expect(texts(cut)).toContain("cut off: huge, up to 50,000");
  expect(tooltips(cut)).toContain("huge: 50,000 at 2");
  expect(spread(all(cut, "[aria-label=dot] circle").map((node) => Number(node.getAttribute("cy"))))).toBeGreaterThan(
    100,
  );
  expect(texts(draw({ a: 1, b: 1.5, c: 2 }, 1000)).join()).not.toContain("cut off");
});
