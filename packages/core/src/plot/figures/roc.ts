import type { Frame, TableLike } from "@forescore/frames/tables";
import { drawAxes, shareAxis } from "../parts/axes.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { DIAGONAL, diagonal, type LegendEntry, swatches, withKey } from "../parts/legends.js";
import { LINE_OPTIONS, type LineOptions, ModelLines, modelOf, type Point } from "../parts/model-lines.js";
import { numbersIn, readInput } from "../parts/panels.js";

const VALUES = ["false_alarm_rate", "hit_rate", "auc", "predicted", "count"];
/** Corners that are closer than this along the curve look the same. */
const FINEST = 1 / 1000;

/** A curve's corners from (0, 0) to (1, 1), whatever the order of its rows. */
function cornersOf(rows: Frame): Point[] {
  const [xs, ys] = VALUES.slice(0, 2).map((name) => numbersIn(rows, name));
  const corners = xs.map((x, row) => ({ x, y: ys[row] })).filter(({ x, y }) => Number.isFinite(x + y));
  corners.sort((a, b) => a.x - b.x || a.y - b.y);
  const steps = corners.map(({ x, y }) => Math.floor((x + y) / FINEST));
  return corners.filter((_, k) => steps[k] !== steps[k - 1] || steps[k] !== steps[k + 1]);
}

/** ROC curves with their areas, from `get_roc`. The nearer a curve is to the top left, the better it tells events apart. */
export function plot_roc(curves: TableLike, options: LineOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_roc", options, LINE_OPTIONS);
  const frame = readInput("plot_roc", curves, VALUES.slice(0, 3), "get_roc");
  const lines = new ModelLines("plot_roc", frame, VALUES, options);
  const named = lines.entries.length > 0;
  const others = options.highlight === undefined ? [] : lines.entries.slice(new Set([options.highlight].flat()).size);
  return figure(
    {
      description: "ROC curves",
      panels: lines.panels,
      widths: [440, named ? 330 : 230],
      legend: (room) => swatches([{ ...DIAGONAL, label: "no discrimination" }, ...others], room),
      draw(panel, room) {
        const marks = [diagonal([0, 1]), ...lines.marks(panel, cornersOf)];
        const axis = (label: string) => ({ ...shareAxis(label), ticks: [0, 0.5, 1] });
        const areas = lines
          .split(panel)
          .filter(({ frame: own, muted }) => own.length > 0 && (!muted || !named))
          .map((own) => ({ ...own, area: numbersIn(own.frame, "auc")[0] }))
          .sort((a, b) => (b.area || 0) - (a.area || 0));
        const entries = areas.map(({ frame: own, colour, dash, area }): LegendEntry => {
          const label = named ? modelOf({ ...panel, frame: own }) : "";
          return { label, cells: [`AUC ${Number.isNaN(area) ? "NA" : area.toFixed(3)}`], shape: "line", colour, dash };
        });
        const axes = drawAxes(axis("false alarm rate"), axis("hit rate"), marks, Math.min(room, 460), 1);
        return withKey(axes, swatches(entries, 0));
      },
    },
    options,
  );
}
