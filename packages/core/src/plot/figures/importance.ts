import { counted, type Frame, schemaOf, type TableLike } from "@forescore/frames/tables";
import { barX, ruleX, ruleY, text } from "@observablehq/plot";
import { valueAxis } from "../parts/axes.js";
import { drawBands } from "../parts/bands.js";
import { PALETTE } from "../parts/colours.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { type LegendEntry, swatches } from "../parts/legends.js";
import { columnOption, extent, labelsIn, modelColumn, numbersIn, readInput, splitPanels } from "../parts/panels.js";
import { rankedBy } from "../parts/summary.js";
import { INK } from "../parts/svg.js";
import { numberLabel } from "../parts/text.js";

const VALUES = ["count", "importance", "standard_error"];
const [BLUE, ORANGE] = PALETTE;

/** The share of the values' range that is added on the right, for the numbers of forecasts. */
const ROOM_FOR_COUNTS = 0.4;

/** Means over different cases are not alike, so each model's number of forecasts is shown where they differ. */
function countLabels(frame: Frame): string[] {
  const counts = frame.has("count") ? numbersIn(frame, "count") : [];
  return new Set(counts).size > 1 ? counts.map((count) => counted(count, "forecast")) : [];
}

/** Each model's importance, from `get_model_importance`, highest first. A line shows two standard errors of sampling. */
export function plot_model_importance(importance: TableLike, options: PlotOptions = {}): SVGSVGElement {
  const caller = "plot_model_importance";
  checkPlotOptions(caller, options);
  const frame = readInput(caller, importance, ["importance"], "get_model_importance");
  const model = columnOption(frame, "model", undefined, schemaOf(importance)?.roles.model ?? modelColumn(frame));
  const keys = frame.drop([model, ...VALUES]).names;
  const isSampled = frame.has("standard_error") && numbersIn(frame, "standard_error").some((error) => error > 0);
  const entries: LegendEntry[] = [
    { label: "helps the ensemble", shape: "box", colour: BLUE },
    { label: "harms it", shape: "box", colour: ORANGE },
  ];
  if (isSampled) entries.push({ label: "2 standard errors of sampling", shape: "line", colour: INK });
  return figure(
    {
      description: "The importance of each model to the ensemble",
      panels: splitPanels(caller, frame, keys, options.facet),
      widths: [640, 500],
      legend: (room) => swatches(entries, room),
      draw({ frame: own }, room) {
        const [names, values] = [labelsIn(own, model), numbersIn(own, "importance")];
        const errors = isSampled ? numbersIn(own, "standard_error") : values.map(() => 0);
        const rows = names.map((name, row) => {
          const [value, margin] = [values[row], 2 * errors[row]];
          return { name, value, lower: value - margin, upper: value + margin };
        });
        const drawn = rows.filter(({ value }) => Number.isFinite(value));
        const others = rows.filter((row) => !drawn.includes(row));
        const [least, most] = extent([0, ...drawn.flatMap(({ value, lower, upper }) => [value, lower, upper])]);
        const counts = countLabels(own);
        const span = [least, counts.length > 0 ? most + ROOM_FOR_COUNTS * (most - least) : most];
        const metric = own.has("metric") ? labelsIn(own, "metric")[0] : "score";
        const marks = [
          barX(drawn, { x: "value", y: "name", fill: ({ value }) => (value < 0 ? ORANGE : BLUE) }),
          ruleY(isSampled ? drawn : [], { y: "name", x1: "lower", x2: "upper", stroke: INK, strokeWidth: 1.5 }),
          ruleX([0]),
          text(counts, { y: (_, row) => names[row], frameAnchor: "right", fillOpacity: 0.7 }),
          text(others, { y: "name", text: ({ value }) => numberLabel(value), frameAnchor: "left", dx: 4 }),
        ];
        const order = rankedBy(own, model, [{ name: "importance", measure: "importance", best: "highest" }]);
        return drawBands(valueAxis(`importance in ${metric} (higher helps)`, span), order, marks, room);
      },
    },
    options,
  );
}
