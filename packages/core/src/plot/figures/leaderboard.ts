import { ForescoreError, type Frame, type TableLike } from "@forescore/frames/tables";
import { dot, ruleX, ruleY, text } from "@observablehq/plot";
import { scalableAxis } from "../parts/axes.js";
import type { Axis } from "../parts/axis-scales.js";
import { drawBands } from "../parts/bands.js";
import { BLUE } from "../parts/colours.js";
import { checkPlotOptions, type Drawn, figure, type PlotOptions } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { type LegendEntry, swatches } from "../parts/legends.js";
import { cutAbove, cutRowMarks, cutsOutliers, hasGivenEnds, type OutlierOptions } from "../parts/outliers.js";
import { extent, labelsIn, numbersIn, readInput, splitPanels } from "../parts/panels.js";
import { rankedBy, rankingColumns, readComparison } from "../parts/summary.js";
import { numberLabel } from "../parts/text.js";
import { metricWords } from "../parts/titles.js";

/** Skills that span more than this factor get a log axis. */
const WIDE_SPAN = 8;

/** An interval may stretch the axis this many times past the skills before it is cut. */
const LONGEST_REACH = 10;

interface Skill {
  readonly y: string;
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
  readonly title: string;
}

function skillsIn(frame: Frame, model: string, column: string): Skill[] {
  const [values, lowers, uppers] = [column, "lower", "upper"].map((name) => numbersIn(frame, name));
  return labelsIn(frame, model).map((y, row) => {
    const [value, lower, upper] = [values[row], lowers[row], uppers[row]];
    const interval = Number.isNaN(lower) ? "no interval" : `${numberLabel(lower)} to ${numberLabel(upper)}`;
    return { y, value, lower, upper, title: tooltip([y], `${numberLabel(value)} (${interval})`) };
  });
}

/** The ends of the axis, which always holds 1. With `cuts`, they leave out outliers and the ends of very long intervals. */
function axisEnds(skills: readonly Skill[], cuts: boolean): [number, number] {
  const limit = cuts ? cutAbove(skills.map(({ value }) => value)) : Number.POSITIVE_INFINITY;
  const kept = skills.filter(({ value }) => value <= Math.max(limit, 1));
  const [least, most] = extent([1, ...kept.map(({ value }) => value)]);
  const isNear = (end: number): boolean => !cuts || (end >= least / LONGEST_REACH && end <= most * LONGEST_REACH);
  return extent([least, most, ...kept.flatMap(({ lower, upper }) => [lower, upper]).filter(isNear)]);
}

function drawSkills(
  skills: readonly Skill[],
  label: string,
  cuts: boolean,
  order: readonly string[],
  room: number,
): Drawn {
  const [least, most] = axisEnds(skills, cuts);
  const within = (value: number): number => (cuts ? Math.max(least, Math.min(value, most)) : value);
  const ranked = skills.filter(({ value }) => Number.isFinite(value));
  const [shown, cut] = [true, false].map((inside) =>
    ranked.filter(({ value }) => (within(value) === value) === inside),
  );
  const intervals = ranked.filter(({ lower, upper }) => within(lower) < within(upper) || lower === upper);
  const open = shown.flatMap((skill) =>
    [skill.lower, skill.upper].flatMap((end) =>
      within(end) === end || Number.isNaN(end) ? [] : { ...skill, x: within(end), rotate: end > most ? 90 : -90 },
    ),
  );
  const [beyond, common] = [cutRowMarks(cut, most), { y: "y", title: "title" }];
  const marks = [
    ruleX([1], { strokeDasharray: "3 3", strokeOpacity: 0.6 }),
    ruleY(intervals, {
      ...common,
      x1: ({ lower }) => within(lower),
      x2: ({ upper }) => within(upper),
      stroke: BLUE,
      strokeWidth: 2,
    }),
    open.length > 0 ? dot(open, { ...common, x: "x", rotate: "rotate", symbol: "triangle", r: 2.5, fill: BLUE }) : null,
    dot(shown, {
      ...common,
      x: "value",
      r: 3.5,
      stroke: BLUE,
      fill: ({ lower }) => (Number.isNaN(lower) ? "#ffffff" : BLUE),
    }),
    text(
      skills.filter(({ value }) => !Number.isFinite(value)),
      { y: "y", text: ({ value }) => numberLabel(value), frameAnchor: "left", dx: 4 },
    ),
    ...beyond.marks,
  ];
  const axis: Axis = {
    ...scalableAxis(label, [least, most]),
    usualScale: least > 0 && most > WIDE_SPAN * least ? "log" : "linear",
    nice: false,
    inset: 10,
    ...(cut.length > 0 && { insetRight: beyond.insetRight }),
  };
  return drawBands(axis, order, marks, room);
}

/** Each model's relative skill with its interval, from `get_skill_intervals`, best first. A ring marks one with no interval. */
export function plot_leaderboard(intervals: TableLike, options: PlotOptions & OutlierOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_leaderboard", options, ["cut_outliers"]);
  const cuts = cutsOutliers(options);
  const frame = readInput("plot_leaderboard", intervals, ["lower", "upper"], "get_skill_intervals");
  const { model, keys, skills } = readComparison("plot_leaderboard", intervals, frame, ["lower", "upper"]);
  const ranking = rankingColumns(skills);
  const [shown] = ranking;
  if (!shown?.skill) {
    const message = "plot_leaderboard: the table has no relative skill. Give it the result of get_skill_intervals.";
    throw new ForescoreError("missing_column", message);
  }
  const label = `${shown.skill.scaled ? "scaled " : ""}relative ${metricWords(shown.skill.metric, "short")}, lower is better`;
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
        const order = rankedBy(own, model, ranking);
        return drawSkills(skillsIn(own, model, shown.name), label, cuts && !hasGivenEnds("x"), order, room);
      },
    },
    options,
  );
}
