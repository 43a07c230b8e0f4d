import type { TableLike } from "@forescore/frames/tables";
import { rect, ruleY } from "@observablehq/plot";
import { PIT_COLUMNS } from "../../diagnose/calibration/tally-tables.js";
import { drawAxes, valueAxis } from "../parts/axes.js";
import { BAND, type BandOptions, consistencyBand } from "../parts/consistency.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { DIAGONAL, swatches } from "../parts/legends.js";
import { type ColourOptions, modelOf, modelStyles } from "../parts/model-lines.js";
import { numbersIn, readInput, splitPanels } from "../parts/panels.js";
import { numberLabel } from "../parts/text.js";

/** A histogram for each group of `get_pit_histogram`. Flat is calibrated, a U too narrow, a hump too wide, a slope biased. */
export function plot_pit(histogram: TableLike, options: ColourOptions & BandOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_pit", options, ["colours", "band"]);
  const frame = readInput("plot_pit", histogram, ["bin_lower", "bin_upper", "density"], "get_pit_histogram");
  const style = modelStyles(frame, options);
  const keys = frame.names.filter((name) => !PIT_COLUMNS.includes(name));
  const band = consistencyBand(options, frame.has("count"));
  return figure(
    {
      description: "PIT histograms",
      panels: splitPanels("plot_pit", frame, keys, options.facet),
      widths: [440, 250],
      legend: (room) => swatches([DIAGONAL, ...(band ? [band.entry] : [])], room),
      draw(panel, room) {
        const [x1, x2, y2] = ["bin_lower", "bin_upper", "density"].map((name) => numbersIn(panel.frame, name));
        const ranges = (band ? numbersIn(panel.frame, "count") : []).map((count, row) => {
          const width = x2[row] - x1[row];
          const [low, high] = band?.range(width, count) ?? [0, 0];
          return { x1: x1[row], x2: x2[row], y1: low / width, y2: high / width };
        });
        const bin = (row: number): string => `PIT ${numberLabel(x1[row])} to ${numberLabel(x2[row])}`;
        const bandTitles = ranges.map(({ y1: low, y2: high }, row) =>
          tooltip([bin(row), "consistency band"], `${numberLabel(low)} to ${numberLabel(high)}`),
        );
        const marks = [
          rect(ranges, {
            x1: "x1",
            x2: "x2",
            y1: "y1",
            y2: "y2",
            fill: BAND.colour,
            fillOpacity: BAND.opacity,
            title: bandTitles,
          }),
          rect(y2, {
            x1,
            x2,
            y1: 0,
            y2,
            fill: style(modelOf(panel)).colour,
            fillOpacity: 0.7,
            insetLeft: 0.25,
            insetRight: 0.25,
            title: y2.map((density, row) => tooltip([bin(row)], `density ${numberLabel(density)}`)),
          }),
          ruleY([1], { strokeDasharray: DIAGONAL.dash, strokeOpacity: DIAGONAL.opacity }),
        ];
        const x = {
          label: "probability integral transform",
          domain: [0, 1],
          ticks: [0, 0.25, 0.5, 0.75, 1],
          tickFormat: String,
          grid: false,
        };
        // One narrow bar of a bad model can be 50 high, so a shared scale would flatten all other panels.
        return drawAxes(
          x,
          { ...valueAxis("density", [0, 2, ...y2, ...ranges.map((range) => range.y2)]), grid: false },
          marks,
          Math.min(room, 520),
          0.62,
        );
      },
    },
    options,
  );
}
