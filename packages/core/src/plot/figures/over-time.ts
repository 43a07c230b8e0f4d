import type { Frame } from "@forescore/frames/tables";
import { drawAxes, keyAxis, type Position, valueAxis } from "../parts/axes.js";
import { figure } from "../parts/figure.js";
import { swatches } from "../parts/legends.js";
import { type LineOptions, ModelLines } from "../parts/model-lines.js";
import { extent, numbersIn } from "../parts/panels.js";

/** Each model's mean score by date, for the report. A missing score breaks the line. The axis is a log one where it can be. */
export function plotOverTime(frame: Frame, time: string, metric: string, options: LineOptions): SVGSVGElement {
  const lines = new ModelLines("write_report", frame, [time, metric], options);
  const { axis, place } = keyAxis(frame, time);
  const values = numbersIn(frame, metric).filter(Number.isFinite);
  const [least, most] = extent(values);
  const y =
    least > 0 && most > 30 * least
      ? ({ ...valueAxis(`mean ${metric} (log scale)`, values), type: "log", nice: false, inset: 4 } as const)
      : valueAxis(`mean ${metric}`, [0, ...values]);
  const pointsOf = (rows: Frame) =>
    numbersIn(rows, metric).map((value, row) => ({ x: place(rows.column(time).at(row)) as Position, y: value }));
  return figure(
    {
      description: `Mean ${metric} by ${time}`,
      panels: lines.panels,
      widths: [800, 400],
      legend: (room) => swatches(lines.entries, room),
      draw: (panel, room) => drawAxes(axis, y, lines.marks(panel, pointsOf, { dots: true }), room, 0.6),
    },
    options,
  );
}
