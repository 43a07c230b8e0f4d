import { plot_decomposition, plot_forecast_distances, plot_roc } from "@forescore/core/plot/index";
import { placeLabels } from "@forescore/core/plot/parts/point-labels";
import { expect, test } from "vitest";

const texts = (svg, selector = "text") => [...svg.querySelectorAll(selector)].map((node) => node.textContent);
const keyOf = (svg) => texts(svg, "[aria-label=legend] text");

test("plot_roc gives the areas of the coloured models, best first", () => {
  const curve = (model, auc) => [0, 1].map((rate) => ({ model, false_alarm_rate: rate, hit_rate: rate, auc }));
  const curves = [...curve("A", 0.6), ...curve("B", 0.9), ...curve("C", NaN)];
  expect(keyOf(plot_roc(curves))).toEqual(["no discrimination", "AUC 0.900", "B", "AUC 0.600", "A", "AUC NA", "C"]);
  expect(keyOf(plot_roc(curves, { highlight: "A" }))).toEqual(["no discrimination", "other models", "AUC 0.600", "A"]);
});

test("plot_decomposition ranks models only if they have the same cases", () => {
  const row = (model, miscalibration, count) => ({
    model,
    count,
    miscalibration,
    discrimination: 0.1,
    uncertainty: 0.25,
  });
  const [same, different] = [10, 9].map((count) => plot_decomposition([row("A", 0.05, 10), row("B", 0.01, count)]));
  expect(keyOf(same).slice(2)).toEqual(["1", "score 0.1600", "B", "2", "score 0.2000", "A"]);
  expect(keyOf(different).slice(2)).toEqual(["a", "score 0.2000", "A", "b", "score 0.1600", "B"]);
  expect([same, different].map((svg) => /different cases/.test(svg.textContent))).toEqual([false, true]);
  const [left, right] = [...same.querySelectorAll("[aria-label=dot] circle")].map((dot) =>
    Number(dot.getAttribute("cx")),
  );
  expect(left).toBeLessThan(right);
});

test("the labels of points in one place do not cover each other", () => {
  const spots = placeLabels(Array(20).fill([100, 100]), Array(20).fill("10"), [200, 200]);
  const covering = spots.filter(([x, y], i) =>
    spots.slice(0, i).some(([u, v]) => Math.abs(x - u) < 12 && Math.abs(y - v) < 10),
  );
  expect(covering).toEqual([]);
});

test("plot_forecast_distances shows revisions by round, the steadiest model first", () => {
  const rows = [
    ["A", 1, 70],
    ["A", 2, 90],
    ["B", 2, 30],
  ].map(([model, round, cramer_distance]) => ({ model, round, cramer_distance }));
  const svg = plot_forecast_distances(rows);
  expect(texts(svg, '[aria-label="y-axis tick label"] text')).toEqual(["B", "A"]);
  expect(texts(svg, "[aria-label=text] text")).toEqual(["70", "90", "30"]);
});
