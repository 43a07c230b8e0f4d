import { roundLevel } from "@forescore/frames/forecasts";
import { type Frame, invalidOption, showList, type TableLike } from "@forescore/frames/tables";
import { areaY, dot, line } from "@observablehq/plot";
import { drawAxes, scalableAxis, shareAxis } from "../parts/axes.js";
import { BAND } from "../parts/consistency.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { DIAGONAL, diagonal, swatches } from "../parts/legends.js";
import { type ColourOptions, lineLabel, modelOf, modelStyles, pointLabel } from "../parts/model-lines.js";
import { extent, numbersIn, readInput, splitPanels } from "../parts/panels.js";

export interface ReliabilityPlotOptions extends ColourOptions {
  /** For quantile forecasts, the levels to draw; by default the one nearest the median, or all of three or fewer. */
  readonly quantile_level?: number | readonly number[];
}

const VALUES = ["predicted", "recalibrated", "lower", "upper", "count"];

function atLevels(frame: Frame, asked: ReliabilityPlotOptions["quantile_level"]): Frame {
  if (asked === undefined && !frame.has("quantile_level")) return frame;
  const levels = frame.has("quantile_level") ? numbersIn(frame, "quantile_level") : [];
  const present = [...new Set(levels)];
  const central = present.toSorted((a, b) => Math.abs(a - 0.5) - Math.abs(b - 0.5)).slice(0, 1);
  const wanted = [asked ?? (present.length <= 3 ? present : central)].flat().map(roundLevel);
  if (wanted.length === 0 || !wanted.every((level) => present.includes(level)))
    throw invalidOption("quantile_level", asked, `levels that the table has: ${showList(present, 30) || "none"}`);
  return frame.filter((row) => wanted.includes(levels[row]));
}

/** The CORP reliability curve in its consistency band, from `get_reliability`. A calibrated model follows the diagonal. */
export function plot_reliability(reliability: TableLike, options: ReliabilityPlotOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_reliability", options, ["colours", "quantile_level"]);
  const { x_scale = "linear", y_scale = "linear" } = options;
  if (x_scale !== y_scale)
    throw invalidOption(
      "y_scale",
      y_scale,
      'the same scale as "x_scale", as only then is the diagonal a straight line',
    );
  const whole = readInput("plot_reliability", reliability, VALUES.slice(0, 4), "get_reliability");
  const frame = atLevels(whole, options.quantile_level);
  const style = modelStyles(frame, options);
  const keys = frame.names.filter((name) => !VALUES.includes(name));
  const levels = [...new Set(frame.columns.get("quantile_level") ?? [])];
  const what =
    levels.length === 1 ? `forecast ${levels[0]} quantile` : levels.length > 1 ? "forecast quantile" : "forecast";
  const shares = levels.length === 0 && VALUES.slice(0, 2).every((name) => numbersIn(frame, name).every(isShare));
  const banded = numbersIn(frame, "lower").some(Number.isFinite);
  return figure(
    {
      description: "Reliability diagrams",
      panels: splitPanels("plot_reliability", frame, keys, options.facet),
      widths: [440, 260],
      legend: (room) => swatches([DIAGONAL, ...(banded ? [{ ...BAND, label: "consistency band" }] : [])], room),
      draw(panel, room) {
        const [x, y, y1, y2] = VALUES.slice(0, 4).map((name) => numbersIn(panel.frame, name));
        const ends = shares ? [0, 1] : extent([...x, ...y]);
        const axis = (label: string) =>
          shares ? { ...shareAxis(label), ticks: [0, 0.5, 1] } : scalableAxis(label, ends);
        const { colour } = style(modelOf(panel));
        const points = x.map((predicted, row) => ({ x: predicted, y: y[row] }));
        const curve = tooltip([], lineLabel(points));
        const marks = [
          areaY(x, { x, y1, y2, clip: true, fill: BAND.colour, fillOpacity: BAND.opacity }),
          diagonal(ends),
          line(x, { x, y, stroke: colour, strokeWidth: 1.75, title: () => curve }),
          x.length <= 30
            ? dot(points, { x, y, fill: colour, r: 2, title: (point) => tooltip([], pointLabel(point)) })
            : null,
        ];
        return drawAxes(axis(what), axis("recalibrated forecast"), marks, Math.min(room, 460), 1);
      },
    },
    options,
  );
}

function isShare(value: number): boolean {
  return value >= 0 && value <= 1;
}
