import { example_data, score, summarise_scores } from "@forescore/core";
import * as plot from "@forescore/core/plot/index";
import { dot, ruleY } from "@observablehq/plot";
import { describe, expect, test } from "vitest";
import { errorOf, quantiles } from "#support/forecasts";
import { all, everyPlot, placesOf, texts, tickLabels, tooltips } from "#support/plots";

const sizeOf = (svg) => ["width", "height"].map((name) => Number(svg.getAttribute(name)));
const parts = (keys) => ({ wis: 6, overprediction: 1, dispersion: 2, underprediction: 3, ...keys });
const points = (values) => values.map((value, time) => ({ time, predicted: value, observed: value }));

describe.each(everyPlot())("%s", (name, draw) => {
  test("takes titles, a height, a size of font and further marks", () => {
    const titles = { x_title: "<b>across", y_title: "up & down", legend_title: "key" };
    const marks = [dot([0], { frameAnchor: "middle", ariaLabel: () => "mine" })];
    const svg = draw({ ...titles, height: 901, font_size: 22, plot_options: { marks } });
    expect(texts(svg)).toEqual(expect.arrayContaining(Object.values(titles)));
    expect(svg.outerHTML).not.toContain("<b>");
    expect(all(svg, "[aria-label=mine]").length).toBeGreaterThan(0);
    expect(svg.getAttribute("height")).toBe("901");
    const drawnHeight = Number(svg.getAttribute("viewBox").split(" ")[3]);
    expect((svg.getAttribute("font-size") * 901) / drawnHeight).toBeCloseTo(22, 3);
  });

  test("shows no column's name, and has a tooltip on every tile, bar, dot and line", () => {
    const svg = draw();
    expect(texts(svg).filter((text) => text.includes("_"))).toEqual([]);
    const shapes = all(svg, ["cell", "bar", "rect", "dot", "line"].map((mark) => `[aria-label=${mark}] > *`).join());
    // The dashed diagonal is no datum, and the legend names it.
    const data = shapes.filter((node) => node.parentNode.getAttribute("stroke-opacity") !== "0.6");
    expect(data.length).toBeGreaterThan(0);
    expect(data.filter((node) => !node.querySelector("title")).length, name).toBe(0);
  });
});

test("titles are in words, and an empty one is left out", () => {
  const rows = [{ model: "A", target_end_date: "2021-01-02", ...parts() }];
  expect(texts(plot.plot_heatmap(rows))).toEqual(
    expect.arrayContaining(["Weighted interval score", "Target end date"]),
  );
  expect(texts(plot.plot_wis(rows))).toContain("Mean weighted interval score");
  expect(texts(plot.plot_heatmap(rows, { x_title: "", legend_title: "" })).join()).not.toMatch(/Weighted|Target/);
});

test.each([
  ["interval_coverage_90", "Coverage of the 90% interval"],
  ["crps_scaled_relative_skill", "Scaled relative CRPS"],
  ["twcrps_above_100", "Threshold-weighted CRPS above 100"],
  ["my_own_loss", "My own loss"],
])("%s is titled %j", (metric, title) => {
  expect(texts(plot.plot_heatmap([{ model: "A", location: "x", [metric]: 0.5 }], { metric }))).toContain(title);
});

test("a tooltip has the panel's keys, the mark's own, and its value", () => {
  const rows = ["cases", "deaths"].map((target) => parts({ model: "A", location: "Ohio", target }));
  expect(tooltips(plot.plot_heatmap(rows))).toEqual(["cases, A, Ohio: 6", "deaths, A, Ohio: 6"]);
  expect(tooltips(plot.plot_wis(rows))).toContain("deaths, A, underprediction: 3, 50% of 6");
});

describe("scales", () => {
  const heights = (svg) => all(svg, "[aria-label=dot]").at(-1).querySelectorAll("circle");
  const steps = (svg) => {
    const places = Array.from(heights(svg), (node) => Number(node.getAttribute("cy")));
    return places.slice(1).map((place, k) => places[k] - place);
  };

  test("on a log axis, equal ratios are equally far apart", () => {
    const svg = plot.plot_predictions(points([1, 10, 100, 1000]), { y_scale: "log" });
    const [first, ...others] = steps(svg);
    for (const step of others) expect(step).toBeCloseTo(first, 6);
    expect(tickLabels(svg, "y")).toEqual(["1", "10", "100", "1,000"]);
    expect(texts(svg).join()).toContain("(log scale)");
  });

  test.each([0, -5])("a log axis refuses %d, which a symmetric one draws", (value) => {
    const rows = points([value, 10, 1000]);
    const { message } = errorOf(() => plot.plot_predictions(rows, { y_scale: "log" }));
    expect(message).toMatch(new RegExp(`"y_scale".*"symlog".*value ${value}`));
    // The scale is sign(y) ln(1 + |y|).
    const [low, high] = steps(plot.plot_predictions(rows, { y_scale: "symlog" }));
    expect(low / high).toBeCloseTo((Math.log(11) + Math.log(1 - value)) / Math.log(1001 / 11), 6);
  });

  test("a log axis refuses a zero in a further mark too", () => {
    const options = { y_scale: "log", plot_options: { marks: [ruleY([0])] } };
    expect(errorOf(() => plot.plot_predictions(points([1, 10]), options)).message).toMatch(/value 0/);
  });

  test("a straight stretch of a Murphy curve is bent on a log axis", () => {
    const curve = [1, 99].map((value, threshold) => ({ threshold, elementary_score: value }));
    const path = plot.plot_murphy(curve, { y_scale: "log" }).querySelector("[aria-label=line] path").getAttribute("d");
    const ys = Array.from(path.matchAll(/,([\d.]+)/g), ([, y]) => Number(y));
    expect((ys[0] - ys[(ys.length - 1) / 2]) / (ys[0] - ys.at(-1))).toBeCloseTo(Math.log(50) / Math.log(99), 3);
  });

  test("a leaderboard that would have a log axis can have a linear one", () => {
    const rows = [0.1, 1, 1.9].map((skill, k) => ({
      model: `m${k}`,
      wis_relative_skill: skill,
      lower: skill,
      upper: skill,
    }));
    const [a, b, c] = placesOf(plot.plot_leaderboard(rows, { x_scale: "linear" }), "cx");
    expect(b - a).toBeCloseTo(c - b, 6);
    expect(texts(plot.plot_leaderboard(rows)).join()).toContain("(log scale)");
  });
});

describe("panel_order", () => {
  const rows = ["a", "b", "c"].flatMap((target) => [1, 2].map((horizon) => parts({ model: "A", target, horizon })));
  const titles = (svg) =>
    all(svg, "text[font-weight=bold]")
      .map((node) => {
        const [x, y] = node.parentNode.closest("svg > g > g > g > g > g").getAttribute("transform").match(/\d+/g);
        return { text: node.textContent, place: 1e4 * y + Number(x) };
      })
      .sort((a, b) => a.place - b.place)
      .map(({ text }) => text.replace(" · Horizon: ", ""));

  test("puts the listed values first, across and down", () => {
    const options = { facet: ["target", "horizon"], panel_order: { target: ["c"], horizon: [2, 1] } };
    expect(titles(plot.plot_wis(rows, options))).toEqual(["c2", "c1", "a2", "a1", "b2", "b1"]);
  });
});

describe("plot_options", () => {
  const rows = ["A", "B"].map((model) => parts({ model, location: "x" }));

  test.each(["plot_wis", "plot_heatmap"])("reorders and renames the rows of %s, whose margin follows", (name) => {
    const y = { domain: ["B", "A"], tickFormat: (model) => `The model that is called ${model}` };
    const [svg, plain] = [{ plot_options: { y } }, {}].map((options) => ({ ...plot })[name](rows, options));
    expect(tickLabels(svg, "y")).toEqual(["The model that is called B", "The model that is called A"]);
    const left = (drawn) =>
      Number(drawn.querySelector("[aria-label=bar] rect, [aria-label=cell] rect").getAttribute("x"));
    expect(left(svg)).toBeGreaterThan(left(plain) + 100);
  });

  test("as a function, is asked for each panel", () => {
    const asked = [];
    plot.plot_wis(rows, { y: "location", plot_options: (keys) => void asked.push(keys) });
    expect(asked).toEqual([{ model: "A" }, { model: "B" }]);
  });

  test("gives further marks the scales of the data", () => {
    const marks = [dot([{ time: 1, value: 20, kind: "peak" }], { x: "time", y: "value", fill: "kind" })];
    const color = { domain: ["peak"], range: ["#123456"] };
    const svg = plot.plot_predictions(points([10, 20, 40]), { plot_options: { marks, color } });
    const mine = svg.querySelector("circle[fill='#123456']");
    expect(Number(mine.getAttribute("cy"))).toBe(placesOf(svg, "cy")[1]);
  });
});

const summary = summarise_scores(score(example_data("quantile")), { by: ["model", "target_type"] });
const curve = [1, 2].map((predicted) => ({ predicted, recalibrated: predicted, lower: 1, upper: 2 }));

test.each([
  ["plot_wis", { x_scale: "log" }, /"x_scale" is "log".*only on a linear one/],
  ["plot_wis", { y_scale: "log" }, /"y_scale".*names or dates/],
  ["plot_heatmap", { x_scale: "linear" }, /"x_scale".*names or dates/],
  ["plot_wis", { x_scale: "sqrt" }, /"x_scale" is "sqrt".*"symlog"/],
  ["plot_wis", { height: 60 }, /"height" is 60\. Give \d+ pixels or more/],
  ["plot_wis", { font_size: "12pt" }, /"font_size" is "12pt"/],
  ["plot_wis", { x_title: 3 }, /"x_title" is 3/],
  ["plot_wis", { cut_outliers: "no" }, /"cut_outliers" is "no"/],
  ["plot_score_table", { cut_outliers: true }, /no option "cut_outliers"/],
  ["plot_wis", { panel_order: ["Deaths"] }, /"panel_order".*object of column to values/],
  ["plot_wis", { panel_order: { model: ["biased"] } }, /"panel_order" is "model".*target_type/],
  ["plot_wis", { panel_order: { target_type: ["deaths"] } }, /"panel_order" is "deaths".*Cases.*Deaths/],
  ["plot_wis", { plot_options: { caption: "x" } }, /"plot_options.caption".*marks/],
  ["plot_wis", { plot_options: { color: { legend: true } } }, /"plot_options.color.legend".*HTML/],
  ["plot_wis", { plot_options: { x: { type: "log" } } }, /"plot_options.x.type".*"x_scale"/],
  ["plot_wis", { plot_options: { marks: [3] } }, /"plot_options.marks"/],
  ["plot_wis", { plot_options: { marks: [{ render() {}, tip: "xy" }] } }, /"plot_options.marks.tip".*"title"/],
  ["plot_wis", { x_title: "a", plot_options: { x: { label: "b" } } }, /"x_title".*not both/],
  ["plot_reliability", { x_scale: "log" }, /"y_scale".*same scale/, curve],
  ["plot_murphy", { legend_title: "Model" }, /"legend_title".*no legend/, [{ threshold: 1, elementary_score: 1 }]],
  ["plot_predictions", { rounds: 1 }, /"rounds".*column of rounds/, quantiles({ time: 1 })],
])("%s refuses %j", (name, options, message, table = summary) => {
  expect(errorOf(() => ({ ...plot })[name](table, options)).message).toMatch(message);
});

test("the height that a refusal asks for is enough", () => {
  const [, least] = errorOf(() => plot.plot_wis(summary, { height: 60 })).message.match(/Give (\d+)/);
  expect(sizeOf(plot.plot_wis(summary, { height: Number(least) }))[1]).toBe(Number(least));
});
