import type { TableLike } from "@forescore/frames/tables";
import { rect } from "@observablehq/plot";
import { groupForecasts } from "../../diagnose/calibration/grouped-forecasts.js";
import { drawAxes, shareAxis } from "../parts/axes.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { swatches } from "../parts/legends.js";
import { modelColumn, numbersIn, readInput, splitPanels } from "../parts/panels.js";
import { percentLabel } from "../parts/text.js";

const BINS = 10;
const OUTCOMES = [
  { label: "the event did not happen", colour: "#4393c3", shape: "box" },
  { label: "the event happened", colour: "#b2182b", shape: "box" },
] as const;

/** The probabilities that binary forecasts gave, apart for when the event happened and when not. Less overlap is better. */
export function plot_discrimination(forecast: TableLike, options: PlotOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_discrimination", options);
  const [{ packed }] = groupForecasts("plot_discrimination", forecast, ["binary"], {});
  const { units } = packed.rows;
  const [observed, predicted] = [0, 1].map(() => new Float64Array(units.length).fill(Number.NaN));
  for (const block of packed.blocks) {
    for (const [index, row] of block.forecasts.entries())
      [observed[row], predicted[row]] = [block.observed[index], block.predicted.data[index]];
  }
  const cases = units.assign(Object.entries({ observed, predicted })).filter((row) => !Number.isNaN(predicted[row]));
  readInput("plot_discrimination", cases.toTable(), [], "as_forecast");
  return figure(
    {
      description: "Forecast probabilities by outcome",
      panels: splitPanels("plot_discrimination", cases, [modelColumn(units) ?? []].flat(), options.facet),
      widths: [480, 340],
      legend: (room) => swatches(OUTCOMES, room),
      draw({ frame }, room) {
        const outcomes = numbersIn(frame, "observed");
        const bars = OUTCOMES.flatMap(({ colour, label }, outcome) => {
          const own = numbersIn(frame, "predicted").filter((_, row) => outcomes[row] === outcome);
          const bins = own.map((p) => Math.min(Math.floor(p * BINS + 1e-9), BINS - 1));
          return Array.from({ length: own.length > 0 ? BINS : 0 }, (_, bin) => {
            const count = bins.filter((other) => other === bin).length;
            const range = `${percentLabel(bin / BINS)} to ${percentLabel((bin + 1) / BINS)}`;
            return {
              x1: (bin + 0.08 + 0.42 * outcome) / BINS,
              x2: (bin + 0.5 + 0.42 * outcome) / BINS,
              y2: count / own.length,
              colour,
              title: tooltip([label, range], `${count} of ${own.length} forecasts`),
            };
          });
        });
        const y = {
          ...shareAxis("share of the outcome's forecasts"),
          domain: [0, Math.max(...bars.map(({ y2 }) => y2))],
          ticks: 4,
          nice: true,
        };
        const marks = [rect(bars, { x1: "x1", x2: "x2", y1: 0, y2: "y2", fill: "colour", title: "title" })];
        return drawAxes({ ...shareAxis("forecast probability"), grid: false }, y, marks, room, 0.62);
      },
    },
    options,
  );
}
