import { ForescoreError, type TableLike } from "@forescore/frames/tables";
import { dot, ruleX, ruleY, type ScaleOptions, text } from "@observablehq/plot";
import { valueAxis } from "../parts/axes.js";
import { drawBands } from "../parts/bands.js";
import { BLUE } from "../parts/colours.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { type LegendEntry, swatches } from "../parts/legends.js";
import { extent, labelsIn, numbersIn, readInput, splitPanels } from "../parts/panels.js";
import { rankedBy, rankingColumns, readComparison } from "../parts/summary.js";
import { labelOf, numberLabel } from "../parts/text.js";

/** Skills that span more than this factor get a log axis. */
const WIDE_SPAN = 8;

function skillAxis(label: string, values: readonly number[]): ScaleOptions {
  const [least, most] = extent([1, ...values]);
  const axis = { ...valueAxis(label, [least, most]), nice: false, inset: 10 };
  if (!(least > 0 && most > WIDE_SPAN * least)) return axis;
  const stride = Math.ceil(Math.log2(most / least) / 6);
  const powers = Array.from({ length: 25 }, (_, k) => 2 ** ((k - 12) * stride));
  const ticks = powers.filter((tick) => tick >= least && tick <= most);
  return { ...axis, type: "log", base: 2, ticks, tickFormat: (tick: number) => `${Number(tick.toPrecision(3))}` };
}

/** Each model's relative skill with its interval, from `get_skill_intervals`, best first. A ring marks one with no interval. */
export function plot_leaderboard(intervals: TableLike, options: PlotOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_leaderboard", options);
  const frame = readInput("plot_leaderboard", intervals, ["lower", "upper"], "get_skill_intervals");
  const { model, keys, skills } = readComparison("plot_leaderboard", intervals, frame, ["lower", "upper"]);
  const ranking = rankingColumns(skills);
  const [shown] = ranking;
  if (!shown?.skill) {
    const message = "plot_leaderboard: the table has no relative skill. Give it the result of get_skill_intervals.";
    throw new ForescoreError("missing_column", message);
  }
  const label = `${shown.skill.scaled ? "scaled " : ""}relative ${labelOf(shown.skill.metric)} (lower is better)`;
  const entries: LegendEntry[] = [
    { label: "skill", shape: "dot", colour: BLUE },
    { label: "confidence interval", shape: "line", colour: BLUE },
  ];
  if (numbersIn(frame, "lower").some(Number.isNaN)) entries.push({ label: "no interval", shape: "ring", colour: BLUE });
  return figure(
    {
      description: `Leaderboard: ${label}`,
      panels: splitPanels("plot_leaderboard", frame, keys, options.facet),
      widths: [640, 500],
      legend: (room) => swatches(entries, room),
      draw({ frame: own }, room) {
        const [y, [x, x1, x2]] = [
          labelsIn(own, model),
          [shown.name, "lower", "upper"].map((name) => numbersIn(own, name)),
        ];
        const axis = skillAxis(label, [...x, ...x1, ...x2]);
        const unranked = y.flatMap((name, row) => (Number.isFinite(x[row]) ? [] : { name, text: numberLabel(x[row]) }));
        const marks = [
          ruleX([1], { strokeDasharray: "3 3", strokeOpacity: 0.6 }),
          ruleY(y, { y, x1, x2, stroke: BLUE, strokeWidth: 2 }),
          dot(y, { x, y, r: 3.5, stroke: BLUE, fill: x1.map((lower) => (Number.isNaN(lower) ? "#ffffff" : BLUE)) }),
          text(unranked, { y: "name", text: "text", frameAnchor: "left", dx: 4 }),
        ];
        return drawBands(axis, rankedBy(own, model, ranking), marks, room);
      },
    },
    options,
  );
}
