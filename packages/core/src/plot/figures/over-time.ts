import type { Frame } from "@forescore/frames/tables";
import { drawAxes, keyAxis, type Position, scalableAxis } from "../parts/axes.js";
import type { Axis } from "../parts/axis-scales.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { type LegendEntry, swatches } from "../parts/legends.js";
import { LINE_OPTIONS, type LineOptions, ModelLines } from "../parts/model-lines.js";
import { cutAbove, cutsOutliers, type OutlierOptions } from "../parts/outliers.js";
import { extent, labelsIn, modelColumn, numbersIn } from "../parts/panels.js";
import { INK } from "../parts/svg.js";
import { numberLabel } from "../parts/text.js";
import { metricWords } from "../parts/titles.js";

/** Scores that span more than this factor get a log axis. */
const WIDE_SPAN = 30;
/** How far above the highest score that is drawn the cut ones stand. */
const HEADROOM = 1.1;
const MOST_NAMED = 3;

/** Says which models are cut, and how high they go. */
function cutEntries(frame: Frame, scores: readonly number[], limit: number): LegendEntry[] {
  const column = modelColumn(frame);
  const peaks = new Map<string, number>();
  for (const [row, model] of (column ? labelsIn(frame, column) : []).entries())
    if (scores[row] > (peaks.get(model) ?? limit)) peaks.set(model, scores[row]);
  const named = peaks.size > MOST_NAMED ? [[`${peaks.size} models`, Math.max(...peaks.values())] as const] : [...peaks];
  return named.map(([name, peak]) => ({
    label: `cut off: ${name}, up to ${numberLabel(peak)}`,
    shape: "arrow",
    colour: INK,
  }));
}

/** Each model's mean score by date, for the report. A missing score breaks the line. Scores of many sizes get a log axis. */
export function plotOverTime(
  frame: Frame,
  time: string,
  metric: string,
  options: LineOptions & OutlierOptions,
): SVGSVGElement {
  checkPlotOptions("write_report", options, [...LINE_OPTIONS, "cut_outliers"]);
  const lines = new ModelLines("write_report", frame, [time, metric], options);
  const { axis, place } = keyAxis(frame, time);
  const scores = numbersIn(frame, metric);
  const limit = cutsOutliers(options) ? cutAbove(scores, labelsIn(frame, time)) : Number.POSITIVE_INFINITY;
  const [least, most] = extent(scores.filter((score) => score <= limit));
  const ceiling = Number.isFinite(limit) ? least + HEADROOM * (most - least) : limit;
  const top = Number.isFinite(ceiling) ? ceiling : most;
  const title = `mean ${metricWords(metric)}`;
  const y: Axis = {
    ...scalableAxis(title, [0, least, top]),
    span: [least, top],
    usualScale: least > 0 && most > WIDE_SPAN * least ? "log" : "linear",
    ...(Number.isFinite(ceiling) && { nice: false, insetTop: 8 }),
  };
  const pointsOf = (rows: Frame) => {
    const times = rows.column(time);
    return numbersIn(rows, metric).map((value, row) => ({ x: place(times.at(row)) as Position, y: value }));
  };
  const entries = [...lines.entries, ...cutEntries(frame, scores, ceiling)];
  return figure(
    {
      description: `Mean ${metric} by ${time}`,
      panels: lines.panels,
      widths: [800, 400],
      legend: (room) => swatches(entries, room),
      draw(panel, room) {
        const marks = lines.marks(panel, pointsOf, { dots: true, ceiling });
        return drawAxes(axis, y, marks, room, 0.6);
      },
    },
    options,
  );
}
