import { ForescoreError, type Frame, SCALE, type TableLike } from "@forescore/frames/tables";
import { barX, text } from "@observablehq/plot";
import { STANDARDISED_RANK } from "../../score/metric-columns.js";
import { comparedColumn, readScores } from "../../summarise/score-table.js";
import { mean } from "../../summarise/summarise.js";
import { shareAxis } from "../parts/axes.js";
import { drawBands } from "../parts/bands.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { swatches } from "../parts/legends.js";
import { labelsIn, numbersIn, readInput, sortedLabels, splitPanels } from "../parts/panels.js";
import { FONT_SIZE, headingLines, stacked } from "../parts/svg.js";
import { percentLabel } from "../parts/text.js";
import { metricWords } from "../parts/titles.js";

/** Better is blue and worse is red, as in the tiles. */
const FIFTHS = [
  { label: "best: over 0.8", colour: "#2166ac", shape: "box" },
  { label: "0.6 to 0.8", colour: "#92c5de", shape: "box" },
  { label: "0.4 to 0.6", colour: "#dddddd", shape: "box" },
  { label: "0.2 to 0.4", colour: "#f4a582", shape: "box" },
  { label: "worst: under 0.2", colour: "#b2182b", shape: "box" },
] as const;

/** A rank on an edge goes to the side of the middle, so that good and bad ranks are treated alike. */
function fifthOf(rank: number): number {
  return rank > 0.8 ? 0 : rank > 0.6 ? 1 : rank >= 0.4 ? 2 : rank >= 0.2 ? 3 : 4;
}

/** Each model's standardised ranks that are not missing, from the highest mean to the lowest. */
function ranksByModel(
  frame: Frame,
  model: string,
  column: string,
): { label: string; ranks: number[]; average: number }[] {
  const byModel = new Map(sortedLabels(frame, model).map((name): [string, number[]] => [name, []]));
  const names = labelsIn(frame, model);
  for (const [row, rank] of numbersIn(frame, column).entries())
    if (!Number.isNaN(rank)) byModel.get(names[row])?.push(rank);
  const rows = Array.from(byModel, ([label, ranks]) => ({
    label,
    ranks,
    average: ranks.length > 0 ? mean(ranks) : -1,
  }));
  return rows.sort((a, b) => b.average - a.average);
}

/** The room for the means, right of the bars. */
const MEAN_WIDTH = 18;

/** How often each model's standardised rank from `add_ranks` is in each fifth of its range, best model first. */
export function plot_ranks(ranked: TableLike, options: PlotOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_ranks", options);
  readInput("plot_ranks", ranked, [], "add_ranks");
  const scores = readScores(ranked);
  const { frame, schema } = scores;
  const { name, rank = {} } = schema.metrics.find(({ measure }) => measure === STANDARDISED_RANK) ?? {
    name: STANDARDISED_RANK,
  };
  frame.column(name, "Give plot_ranks the result of add_ranks.");
  if (schema.rows === "summaries" && !rank.by?.every((key) => frame.has(key))) {
    const message =
      "plot_ranks: these are summaries of ranks, which do not show their distribution. Give it the result of add_ranks.";
    throw new ForescoreError("summarised_scores", message);
  }
  const model = comparedColumn(scores, rank.compare);
  const scales = [schema.roles.scale ?? SCALE].filter((key) => frame.has(key));
  const notes = [
    `Standardised rank${rank.metric === undefined ? "" : ` by ${metricWords(rank.metric, "short")}`}, with its mean on the right`,
    ...(rank.stale ? ["The ranks were found before the rows were changed."] : []),
  ];
  return figure(
    {
      description: `The distribution of the standardised rank by ${model}`,
      panels: splitPanels("plot_ranks", frame, scales, options.facet),
      widths: [640, 480],
      legend: (room) => stacked([...notes.map((note) => headingLines(note, FONT_SIZE, room)), swatches(FIFTHS, room)]),
      draw(panel, room) {
        const rows = ranksByModel(panel.frame, model, name);
        const bars = rows.flatMap(({ label, ranks }) =>
          FIFTHS.flatMap(({ colour, label: range }, fifth) => {
            const count = ranks.filter((value) => fifthOf(value) === fifth).length;
            const title = tooltip(
              [label, range],
              `${percentLabel(count / ranks.length)}, ${count} of ${ranks.length} cases`,
            );
            return count > 0 ? { y: label, x: count / ranks.length, colour, title } : [];
          }),
        );
        const unranked = rows.filter(({ ranks }) => ranks.length === 0);
        const means = rows.flatMap(({ label, ranks, average }) =>
          ranks.length > 0 ? { label, text: average.toFixed(2) } : [],
        );
        const marks = [
          barX(bars, { x: "x", y: "y", fill: "colour", title: "title" }),
          text(means, { x: 1, y: "label", text: "text", dx: 6, textAnchor: "start" }),
          text(unranked, { x: 0, y: "label", text: () => "no shared case", dx: 4, textAnchor: "start" }),
        ];
        const labels = rows.map(({ label }) => label);
        return drawBands({ ...shareAxis("share of the model's cases"), insetRight: MEAN_WIDTH }, labels, marks, room);
      },
    },
    options,
  );
}
