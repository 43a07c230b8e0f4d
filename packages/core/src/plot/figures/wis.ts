import { invalidOption, type TableLike } from "@forescore/frames/tables";
import { barX, ruleX, text } from "@observablehq/plot";
import { describeMetric } from "../../score/metric-columns.js";
import { shareAxis, valueAxis } from "../parts/axes.js";
import { drawBands } from "../parts/bands.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { swatches } from "../parts/legends.js";
import { labelsIn, numbersIn, peerNumbers, readInput, splitPanels } from "../parts/panels.js";
import { rankedLabels, readSummary } from "../parts/summary.js";
import { numberLabel } from "../parts/text.js";

export interface WisOptions extends PlotOptions {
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

/** The three parts of a summary's WIS or CRPS as stacked bars, best model first. */
export function plot_wis(summary: TableLike, options: WisOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_wis", options, ["y", "relative"]);
  const { relative = false } = options;
  if (typeof relative !== "boolean") throw invalidOption("relative", relative, "true or false");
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
  const score = metrics.includes("crps") && !metrics.includes("wis") ? "CRPS" : "WIS";
  return figure(
    {
      description: `The parts of the mean ${score} by ${y}`,
      panels,
      widths: [640, 480],
      legend: (room) => swatches(PARTS, room),
      draw(panel, room) {
        const [labels, totals] = [labelsIn(panel.frame, y), numbersIn(panel.frame, TOTAL)];
        const drawable = (row: number): boolean => Number.isFinite(totals[row]) && totals[row] !== 0;
        const bars = PARTS.flatMap(({ label, colour }) =>
          numbersIn(panel.frame, label).flatMap((value, row) =>
            drawable(row) ? { y: labels[row], x: relative ? value / totals[row] : value, colour } : [],
          ),
        );
        const others = labels.flatMap((label, row) =>
          drawable(row) ? [] : { y: label, text: numberLabel(totals[row]) },
        );
        const axis = relative
          ? shareAxis(`share of mean ${score}`)
          : valueAxis(`mean ${score}`, [0, ...peerNumbers(panels, panel, TOTAL)]);
        const marks = [
          barX(bars, { x: "x", y: "y", fill: "colour" }),
          text(others, { x: 0, y: "y", text: "text", dx: 4, textAnchor: "start" }),
          ruleX([0]),
        ];
        return drawBands(axis, rankedLabels(panel.frame, y, schema.roles, [describeMetric(TOTAL)]), marks, room);
      },
    },
    options,
  );
}
