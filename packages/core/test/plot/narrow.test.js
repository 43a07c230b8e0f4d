import { plotOverTime } from "@forescore/core/plot/figures/over-time";
import * as plot from "@forescore/core/plot/index";
import { toFrame } from "@forescore/frames/tables";
import { expect } from "vitest";
import { browserTest, pageOpener } from "#support/browser";
import { scratch } from "#support/cli";
import { everyPlot } from "#support/plots";

const open = pageOpener();

/** In the page: the texts that leave their figure, and the pairs that run into each other. */
function faultsOf(figures) {
  /** The corners of each line of a text, without the empty room above and below its letters. */
  const outlines = (text) =>
    (text.querySelector("tspan") ? [...text.querySelectorAll("tspan")] : [text]).map((line) => {
      const { x, y, width, height } = line.getBBox();
      const [matrix, top, bottom] = [text.getScreenCTM(), y + 0.12 * height, y + 0.88 * height];
      const corners = [
        [x, top],
        [x + width, top],
        [x + width, bottom],
        [x, bottom],
      ];
      return { text, corners: corners.map((corner) => new DOMPoint(...corner).matrixTransform(matrix)) };
    });
  const clearOf = (a, b) =>
    a.some((from, k) => {
      const to = a[(k + 1) % 4];
      return b.every(({ x, y }) => (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x) <= 0);
    });
  return figures.flatMap(([name, markup]) => {
    const svg = document.body.appendChild(new DOMParser().parseFromString(markup, "image/svg+xml").documentElement);
    const { left, right, top, bottom } = svg.getBoundingClientRect();
    const lines = [...svg.querySelectorAll("text")].flatMap(outlines);
    const faults = lines.flatMap(({ text, corners }, k) => [
      ...(corners.some(({ x, y }) => x < left || x > right || y < top || y > bottom) ? [[text]] : []),
      ...lines
        .slice(k + 1)
        .filter((other) => other.text !== text && !clearOf(corners, other.corners) && !clearOf(other.corners, corners))
        .map((other) => [text, other.text]),
    ]);
    svg.remove();
    return faults.map((nodes) => `${name}: ${nodes.map((node) => node.textContent).join(" | ")}`);
  });
}

async function faultsIn(figures) {
  const page = await open(scratch({ "blank.html": "<!doctype html>" })("blank.html"));
  return page.evaluate(
    faultsOf,
    figures.map(([name, svg]) => [name, svg.outerHTML]),
  );
}

const widerThan = (width, figures) => figures.flatMap(([name, svg]) => (svg.getAttribute("width") > width ? name : []));

browserTest("in a journal's column with a larger font, no label is clipped or overlaps", async () => {
  const title = "A title that is much too long for one line of a single column";
  const options = { width: 336, font_size: 14, title, x_title: title, y_title: "Model", legend_title: title };
  const figures = everyPlot((model) => [`${model}-of-the-University`], options).map(([name, draw]) => [name, draw()]);
  expect(await faultsIn(figures)).toEqual([]);
  expect(widerThan(336, figures)).toEqual(["plot_score_table", "plot_correlations"]);
});

browserTest("at 340 pixels with 60 long names and a huge score, no label is clipped or overlaps", async () => {
  const models = Array.from({ length: 60 }, (_, k) => [
    `WWM_University-of-Somewhere_EnsembleOfManyModels${k}`,
    k ? 1 + k / 60 : 1e5,
  ]);
  const places = Array.from({ length: 20 }, (_, k) => `Commonwealth of the Northern Mariana Islands ${k}`);
  const dates = Array.from({ length: 85 }, (_, k) => new Date(Date.UTC(2023, 9, 14 + 7 * k)));
  const by = (name, keys, value) =>
    models.flatMap(([model, size]) => keys.map((key) => ({ model, [name]: key, [value]: size })));
  const board = models.map(([model, size]) => ({ model, wis_relative_skill: size, lower: size / 2, upper: 2 * size }));
  const parts = models.map(([model, size]) => ({
    model,
    overprediction: size,
    dispersion: size,
    underprediction: size,
  }));
  const pairs = board.flatMap((own) =>
    models.map(([other, size]) => ({
      ...own,
      compare_against: other,
      mean_scores_ratio: own.wis_relative_skill / size,
    })),
  );
  const [options, highlight] = [{ width: 340 }, models.slice(0, 5).map(([model]) => model)];
  const figures = Object.entries({
    leaderboard: plot.plot_leaderboard(board, options),
    wis: plot.plot_wis(parts, options),
    counts: plot.plot_forecast_counts(by("reference_date", dates, "count"), options),
    time: plotOverTime(toFrame(by("reference_date", dates, "wis")), "reference_date", "wis", { ...options, highlight }),
    heatmap: plot.plot_heatmap(by("location", places, "wis"), options),
    few: plot.plot_heatmap(by("location", places.slice(0, 4), "wis"), options),
    pairs: plot.plot_pairwise_comparison(
      pairs.map(({ lower: _, upper: __, ...pair }) => pair),
      options,
    ),
  });
  expect(await faultsIn(figures)).toEqual([]);
  // A column with a name needs a line's width, so only grids of many names are wider than was asked.
  expect(widerThan(340, figures)).toEqual(["heatmap", "pairs"]);
});
