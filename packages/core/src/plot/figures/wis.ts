import { invalidOption, type TableLike } from "@forescore/frames/tables";
import { barX, ruleX, text, tickX } from "@observablehq/plot";
import { describeMetric } from "../../score/metric-columns.js";
import { shareAxis, valueAxis } from "../parts/axes.js";
import { drawBands } from "../parts/bands.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { swatches } from "../parts/legends.js";
import { cutAbove, cutRowMarks, cutsOutliers, hasGivenEnds, type OutlierOptions } from "../parts/outliers.js";
import { labelsIn, numbersIn, type Panel, peerNumbers, readInput, splitPanels } from "../parts/panels.js";
import { rankedLabels, readSummary } from "../parts/summary.js";
import { numberLabel, percentLabel } from "../parts/text.js";
import { metricWords } from "../parts/titles.js";

export interface WisOptions extends PlotOptions, OutlierOptions {
  /** The column whose values run down; by default the model. */
  readonly y?: string;
  /** Whether to show each part as a share of the score. */
  readonly relative?: boolean;
}

/** Not among the models' colours. Too high is red and too low is blue, as in the tiles. */
const PARTS = [
  { label: "overprediction", colour: "#b2182b", shape: "box" },
  { label: "dispersion", colour: "#c9c9c9", shape: "box" },
  { label: "underprediction", colour: "#4393c3", shape: "box" },
] as const;

const TOTAL = "\0total";
/** How much longer than the longest whole bar a cut one is drawn. */
const OVERSHOOT = 1.15;

/** The three parts of a summary's WIS or CRPS as stacked bars, best model first. */
export function plot_wis(summary: TableLike, options: WisOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_wis", options, ["y", "relative", "cut_outliers"]);
  const { relative = false } = options;
  if (typeof relative !== "boolean") throw invalidOption("relative", relative, "true or false");
  const cuts = cutsOutliers(options) && !relative;
  const names = PARTS.map(({ label }) => label);
  readInput("plot_wis", summary, names, "summarise_scores, for quantile or sample forecasts");
  const { frame, schema, keys, metrics, y } = readSummary("plot_wis", summary, options.y);
  const [over, spread, under] = names.map((name) => numbersIn(frame, name));
  const totalled = frame.assign([[TOTAL, over.map((value, row) => value + spread[row] + under[row])]]);
  const panels = splitPanels(
    "plot_wis",
    totalled,
    keys.filter((name) => name !== y),
    options.facet,
  );
  const metric = metrics.includes("crps") && !metrics.includes("wis") ? "crps" : "wis";
  const score = metricWords(metric, "short");
  /** Where the bars of the panels that share a scale are cut. Only models are judged against each other. */
  const cutOf = (panel: Panel): number => {
    const peers = panels.filter(({ peers }) => peers === panel.peers);
    const cases = y === schema.roles.model ? [] : peers.flatMap((peer) => labelsIn(peer.frame, y));
    return OVERSHOOT * cutAbove(peerNumbers(panels, panel, TOTAL), cases);
  };
  return figure(
    {
      description: `The parts of the mean ${score} by ${y}`,
      panels,
      widths: [640, 480],
      legend: (room) => swatches(PARTS, room),
      draw(panel, room) {
        const [labels, totals] = [labelsIn(panel.frame, y), numbersIn(panel.frame, TOTAL)];
        const drawable = (row: number): boolean => Number.isFinite(totals[row]) && totals[row] !== 0;
        const end = cuts && !hasGivenEnds("x") ? cutOf(panel) : Number.POSITIVE_INFINITY;
        const bars = PARTS.flatMap(({ label, colour }) =>
          numbersIn(panel.frame, label).flatMap((value, row) => {
            if (!drawable(row)) return [];
            const [total, share] = [totals[row], value / totals[row]];
            const detail = `${numberLabel(value)}, ${percentLabel(share)} of ${numberLabel(total)}`;
            // A bar that is cut keeps the proportions of its parts.
            const x = relative ? share : total > end ? share * end : value;
            return { y: labels[row], x, colour, title: tooltip([labels[row], label], detail) };
          }),
        );
        const cut = totals.flatMap((value, row) =>
          drawable(row) && value > end
            ? { y: labels[row], value, title: tooltip([labels[row]], numberLabel(value)) }
            : [],
        );
        const beyond = cutRowMarks(cut, end);
        const others = labels.flatMap((label, row) =>
          drawable(row) ? [] : { y: label, text: numberLabel(totals[row]) },
        );
        const lengths = peerNumbers(panels, panel, TOTAL).map((total) => Math.min(total, end));
        const axis = relative
          ? shareAxis(`share of the mean ${metricWords(metric)}`)
          : {
              ...valueAxis(`mean ${metricWords(metric)}`, [0, ...lengths]),
              ...(Number.isFinite(end) && { nice: false, insetRight: beyond.insetRight }),
            };
        const marks = [
          barX(bars, { x: "x", y: "y", fill: "colour", title: "title" }),
          cut.length > 0
            ? tickX(cut, { x: () => end, y: "y", dx: -6, stroke: "#ffffff", strokeWidth: 3, title: "title" })
            : null,
          ...beyond.marks,
          text(others, { x: 0, y: "y", text: "text", dx: 4, textAnchor: "start" }),
          ruleX([0]),
        ];
        return drawBands(axis, rankedLabels(panel.frame, y, schema.roles, [describeMetric(TOTAL)]), marks, room);
      },
    },
    options,
  );
}
