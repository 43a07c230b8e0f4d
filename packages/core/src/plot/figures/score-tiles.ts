import {
  invalidOption,
  type MetricColumn,
  type MetricName,
  type MetricNames,
  nameList,
  SCALE,
  showList,
  type TableLike,
} from "@forescore/frames/tables";
import { defaultMetric, isRatio } from "../../score/metric-columns.js";
import { metricColumn } from "../../summarise/score-table.js";
import { CUT, divergingRamp, fillOf, idealRamp, type Ramp, sequentialRamp } from "../parts/colours.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { rampLegend, swatches } from "../parts/legends.js";
import { cutAbove, cutsOutliers, type OutlierOptions } from "../parts/outliers.js";
import {
  columnOption,
  extent,
  labelsIn,
  numbersIn,
  type Panel,
  peerNumbers,
  sortedLabels,
  splitPanels,
} from "../parts/panels.js";
import { directedIn, rankedLabels, rankingColumns, readSummary } from "../parts/summary.js";
import { element, type Piece, placed, stacked } from "../parts/svg.js";
import { labelOf, numberLabel, shortLabel } from "../parts/text.js";
import { drawTiles } from "../parts/tiles.js";
import { metricHeading, metricWords } from "../parts/titles.js";
import type { GridOptions } from "./counts.js";

export interface ScoreTableOptions extends PlotOptions {
  /** The column whose values run down; by default the model. */
  readonly y?: string;
  /** By default every metric. */
  readonly metrics?: MetricNames;
}

export interface HeatmapOptions extends GridOptions, OutlierOptions {
  /** By default the one that ranks, such as `wis`. */
  readonly metric?: MetricName;
}

/** White at a column's best value and red at its worst; or blue, where the worst is too low. */
function excessRamp(values: readonly number[], { best }: MetricColumn): Ramp {
  const finite = values.filter(Number.isFinite);
  const [least, most] = new Set(finite).size > 1 ? extent(finite) : [finite[0], finite[0] + 1];
  const ideal = best === "highest" && finite.includes(most) ? most : least;
  return divergingRamp(ideal, 1.3 * (most - least));
}

/** A summary as a table, best model first: red where a value is above its ideal or its column's best, blue where below. */
export function plot_score_table(summary: TableLike, options: ScoreTableOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_score_table", options, ["y", "metrics"]);
  const named = options.metrics === undefined ? undefined : nameList("metrics", options.metrics);
  const { frame, schema, keys, metrics, y } = readSummary("plot_score_table", summary, options.y, named);
  const shown = (named ?? metrics).map((name) => metricColumn(schema, name));
  const legend: Ramp = { ...divergingRamp(0, 1), labels: ["too low", "ideal or best", "too high"] };
  return figure(
    {
      description: `Scores by ${y}`,
      panels: splitPanels(
        "plot_score_table",
        frame,
        keys.filter((name) => name !== y),
        options.facet,
      ),
      widths: [720, 640],
      legend: () => rampLegend(legend, "within each column"),
      draw({ frame: own }, room) {
        const labels = labelsIn(own, y);
        const columns = shown.map((metric) => directedIn(own, metric));
        const tiles = columns.flatMap((metric) => {
          const values = numbersIn(own, metric.name);
          const ramp = idealRamp(metric, values) ?? excessRamp(values, metric);
          return values.map((value, row) => ({
            x: labelOf(metric.name),
            y: labels[row],
            fill: fillOf(ramp, value),
            label: numberLabel(value),
          }));
        });
        const rows = rankedLabels(own, y, schema.roles, rankingColumns(columns));
        return drawTiles(
          {
            tiles,
            columns: shown.map(({ name }) => labelOf(name)),
            rows,
            table: true,
            headed: true,
            columnLabel: metricHeading,
          },
          room,
        );
      },
    },
    options,
  );
}

/** The legend of a panel's own ramp, with the colour and the range of any values that are `cut` from it. */
function panelLegend(ramp: Ramp, title: string, cut: readonly number[], room: number): Piece {
  const bar = rampLegend(ramp, ramp.log ? `${title} (log scale)` : title);
  if (cut.length === 0) return bar;
  const ends = [Math.min, Math.max].map((end) => numberLabel(cut.reduce((a, b) => end(a, b))));
  const label = `off the scale: ${[...new Set(ends)].join(" to ")}`;
  return stacked([bar, swatches([{ label, shape: "box", colour: CUT }], room)]);
}

/** One metric of a summary by two keys, such as model and location. Panels have colour scales of their own. */
export function plot_heatmap(summary: TableLike, options: HeatmapOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_heatmap", options, ["x", "y", "metric", "cut_outliers"]);
  const cuts = cutsOutliers(options);
  const named = options.metric === undefined ? [] : nameList("metric", options.metric);
  const { frame, schema, keys, metrics, y } = readSummary("plot_heatmap", summary, options.y, named);
  const metric = named[0] ?? defaultMetric(schema.metrics);
  if (metric === undefined) throw invalidOption("metric", undefined, `one of ${showList(metrics)}`);
  const free = keys.filter((name) => name !== y && ![options.facet].flat().includes(name));
  const x = columnOption(
    frame,
    "x",
    options.x,
    free.find((name) => name === "location") ?? free.findLast((name) => name !== SCALE),
  );
  const panels = splitPanels(
    "plot_heatmap",
    frame,
    free.filter((name) => name !== x),
    options.facet,
  );
  const column = directedIn(frame, metricColumn(schema, metric));
  const title = metricWords(metric);
  // A metric with no unit, such as bias or a skill, has one ramp with fixed ends, which no model can stretch.
  const common = column.unit === undefined ? idealRamp(column) : undefined;
  const ratios = column.skill !== undefined || isRatio(column);
  if (!cuts && ratios)
    throw invalidOption("cut_outliers", cuts, "no value, as the colours of a ratio always end at 0.5 and 2");
  const sizeOf = column.best === 0 ? Math.abs : Number;
  /** The size past which a tile is off the scale. Models are judged against each other in each of the other keys. */
  const limitOf = (panel: Panel, sizes: readonly number[]): number => {
    if (!cuts || column.best === "highest") return Number.POSITIVE_INFINITY;
    const cases = panels
      .filter(({ peers }) => peers === panel.peers)
      .flatMap((peer) => {
        const keys = [x, y].filter((name) => name !== schema.roles.model).map((name) => labelsIn(peer.frame, name));
        return Array.from({ length: peer.frame.length }, (_, row) => keys.map((own) => own[row]).join("\0"));
      });
    return cutAbove(sizes, cases);
  };
  return figure(
    {
      description: `${metric} by ${y} and ${x}`,
      panels,
      widths: [1000, 1000],
      legend: common && (() => rampLegend(common, title)),
      draw(panel, room) {
        const values = peerNumbers(panels, panel, metric);
        const limit = common ? Number.POSITIVE_INFINITY : limitOf(panel, values.map(sizeOf));
        const isCut = (value: number): boolean => sizeOf(value) > limit;
        const kept = values.filter((value) => !isCut(value));
        const ramp =
          common ?? idealRamp(column, kept) ?? sequentialRamp(kept, column.best === "highest" ? "blues" : "oranges");
        const [xs, ys] = [x, y].map((name) => labelsIn(panel.frame, name));
        const tiles = numbersIn(panel.frame, metric).map((value, row) => {
          const [detail, cut] = [numberLabel(value), isCut(value)];
          const label = cut || (ratios && value >= 1e3) ? shortLabel(value) : detail;
          return { x: xs[row], y: ys[row], fill: cut ? CUT : fillOf(ramp, value), label, detail };
        });
        const [columns, rows] = [x, y].map((name) => sortedLabels(panel.frame, name));
        const drawn = drawTiles({ tiles, columns, rows, across: x }, room);
        if (common) return drawn;
        const legend = panelLegend(ramp, title, values.filter(isCut), room);
        const indent = Math.max(0, Math.min(drawn.indent, room - legend.width));
        const indented = { ...legend, node: element("g", {}, placed(legend, indent, 0)), width: indent + legend.width };
        return { ...stacked([indented, drawn], 4), indent: drawn.indent };
      },
    },
    options,
  );
}
