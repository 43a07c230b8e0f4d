import { choice, type TableLike } from "@forescore/frames/tables";
import { divergingRamp, fillOf, type Ramp, ratioRamp } from "../parts/colours.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { rampLegend } from "../parts/legends.js";
import { labelsIn, numbersIn, readInput, sortedLabels, splitPanels } from "../parts/panels.js";
import { rankedBy, rankingColumns, readComparison } from "../parts/summary.js";
import { labelOf, numberLabel, shortLabel } from "../parts/text.js";
import { drawTiles } from "../parts/tiles.js";
import { metricHeading } from "../parts/titles.js";

export interface PairwisePlotOptions extends PlotOptions {
  /** What the tiles show: `"mean_scores_ratio"` (the default), `"pval"` or `"adj_pval"`. */
  readonly type?: "mean_scores_ratio" | "pval" | "adj_pval";
}

/** The correlation of every two metrics, from `get_correlations`. */
export function plot_correlations(correlations: TableLike, options: PlotOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_correlations", options);
  const frame = readInput("plot_correlations", correlations, ["metric"], "get_correlations");
  const named = new Set(frame.column("metric"));
  const metrics = frame.names.filter((name) => named.has(name));
  const keys = frame.names.filter(
    (name) => name !== "metric" && !(frame.column(name) instanceof Float64Array) && !named.has(name),
  );
  const [ramp, names] = [divergingRamp(0, 1), metrics.map(labelOf)];
  return figure(
    {
      description: "Correlations of scores",
      panels: splitPanels("plot_correlations", frame, keys, options.facet),
      widths: [560, 500],
      legend: () => rampLegend(ramp, "correlation"),
      draw({ frame: own }, room) {
        const rows = labelsIn(own, "metric");
        const tiles = metrics.flatMap((metric, k) =>
          numbersIn(own, metric).flatMap((value, row) =>
            names.indexOf(rows[row]) < k
              ? []
              : {
                  x: names[k],
                  y: rows[row],
                  fill: fillOf(ramp, value),
                  label: Number.isNaN(value) ? "NA" : value.toFixed(2),
                },
          ),
        );
        return drawTiles(
          { tiles, columns: names, rows: names, table: true, columnLabel: metricHeading, rowLabel: metricHeading },
          room,
        );
      },
    },
    options,
  );
}

/** Stronger as a p-value falls from 1 to 0.001: blue where the row's model is the better one, red where it is the worse. */
function evidence(p: number, ratio: number): number {
  return (ratio < 1 ? 1 : -1) * Math.max(Math.log10(p), -3);
}

/** A ratio in about four characters, so that a model with huge scores does not widen every tile. */
function ratioLabel(ratio: number): string {
  if (ratio > 0 && ratio < 0.005) return "<.01";
  return ratio < 10 ? ratio.toFixed(2) : shortLabel(ratio);
}

/** Each model (a row, best first) against each other, from `pairwise_comparison`. Pairs with no shared case are grey. */
export function plot_pairwise_comparison(pairs: TableLike, options: PairwisePlotOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_pairwise_comparison", options, ["type"]);
  const type = choice("type", options.type, ["mean_scores_ratio", "pval", "adj_pval"]);
  const needed = ["compare_against", "mean_scores_ratio", type];
  const frame = readInput("plot_pairwise_comparison", pairs, needed, "pairwise_comparison");
  const { model, keys, skills } = readComparison("plot_pairwise_comparison", pairs, frame, needed);
  const ratios = type === "mean_scores_ratio";
  const ramp: Ramp = ratios ? ratioRamp() : { ...divergingRamp(0, 3), labels: ["≤ 0.001", "1", "≤ 0.001"] };
  const title = ratios
    ? "mean score of row over column"
    : `${type === "pval" ? "" : "adjusted "}p-value (blue: the row scores lower)`;
  const pLabel = (p: number): string => (p < 0.001 ? "<0.001" : Number.isNaN(p) ? "NA" : p.toFixed(3));
  return figure(
    {
      description: `Pairwise comparison: ${title}`,
      panels: splitPanels("plot_pairwise_comparison", frame, keys, options.facet),
      widths: [900, 900],
      legend: () => rampLegend(ramp, title),
      draw({ frame: own }, room) {
        const [ys, xs] = [model, "compare_against"].map((name) => labelsIn(own, name));
        const ratio = numbersIn(own, "mean_scores_ratio");
        const tiles = numbersIn(own, type).flatMap((value, row) => {
          if (xs[row] === ys[row]) return { x: xs[row], y: ys[row], fill: "#ffffff", label: "–" };
          const fill = fillOf(ramp, ratios ? value : evidence(value, ratio[row]));
          return {
            x: xs[row],
            y: ys[row],
            fill,
            label: ratios ? ratioLabel(value) : pLabel(value),
            detail: numberLabel(value),
          };
        });
        const rows = rankedBy(own, model, rankingColumns(skills));
        const against = sortedLabels(own, "compare_against");
        const columns = [...new Set([...rows, ...against])].filter((name) => against.includes(name));
        return drawTiles({ tiles, columns, rows }, room);
      },
    },
    options,
  );
}
