import { keyRoles, schemaOf, type TableLike } from "@forescore/frames/tables";
import { fillOf, sequentialRamp } from "../parts/colours.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { rampLegend } from "../parts/legends.js";
import { columnOption, labelsIn, numbersIn, readInput, sortedLabels, splitPanels } from "../parts/panels.js";
import { numberLabel } from "../parts/text.js";
import { drawTiles } from "../parts/tiles.js";

export interface GridOptions extends PlotOptions {
  /** The column whose values run across; by default the date or another key. */
  readonly x?: string;
  /** The column whose values run down; by default the model. */
  readonly y?: string;
}

/** The number of forecasts by model and date, or any two keys, from `get_forecast_counts`. Gaps are white. */
export function plot_forecast_counts(counts: TableLike, options: GridOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_forecast_counts", options, ["x", "y"]);
  const frame = readInput("plot_forecast_counts", counts, ["count"], "get_forecast_counts");
  const keys = frame.names.filter((name) => name !== "count");
  const { model, round } = keyRoles(keys, schemaOf(counts)?.roles);
  const y = columnOption(frame, "y", options.y, model ?? keys[0]);
  const free = keys.filter((name) => name !== y && ![options.facet].flat().includes(name));
  const usual = free.find((name) => name === round) ?? free.at(-1);
  const x = (options.x ?? usual) === undefined ? undefined : columnOption(frame, "x", options.x, usual);
  const ramp = sequentialRamp([0, ...numbersIn(frame, "count")], "blues");
  const [columns, rows] = [x ? sortedLabels(frame, x) : ["count"], sortedLabels(frame, y)];
  return figure(
    {
      description: `The number of forecasts by ${[y, x ?? []].flat().join(" and ")}`,
      panels: splitPanels(
        "plot_forecast_counts",
        frame,
        free.filter((name) => name !== x),
        options.facet,
      ),
      widths: [900, 900],
      legend: () => rampLegend(ramp, "number of forecasts"),
      draw({ frame: own }, room) {
        const [xs, ys] = [x ? labelsIn(own, x) : [], labelsIn(own, y)];
        const tiles = numbersIn(own, "count").map((count, row) => ({
          x: xs[row] ?? "count",
          y: ys[row],
          fill: count === 0 ? "#ffffff" : fillOf(ramp, count),
          label: numberLabel(count),
        }));
        return drawTiles({ tiles, columns, rows, across: x }, room);
      },
    },
    options,
  );
}
