import { compareKeys, type Frame, type TableLike } from "@forescore/frames/tables";
import { dot, link, type Markish, scale, text } from "@observablehq/plot";
import { drawAxes, valueAxis } from "../parts/axes.js";
import { GREY, type LineStyle } from "../parts/colours.js";
import { checkPlotOptions, type Drawn, figure } from "../parts/figure.js";
import { DIAGONAL, type LegendEntry, swatches, withKey } from "../parts/legends.js";
import { type ColourOptions, modelStyles } from "../parts/model-lines.js";
import { extent, labelsIn, modelColumn, numbersIn, readInput, splitPanels } from "../parts/panels.js";
import { placeLabels, type Spot } from "../parts/point-labels.js";
import { labelOf } from "../parts/text.js";

const PARTS = ["miscalibration", "discrimination", "uncertainty"];
const METRICS = ["brier_score", "se_point", "quantile_score"];
/** What the axes take of a panel's width, about, and the tallest that `drawAxes` makes one. */
const [MARGINS, TALLEST] = [76, 380];

interface ModelPoint {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly uncertainty: number;
}

function scoreOf({ x, y, uncertainty }: ModelPoint): number {
  return Math.max(0, x - y + uncertainty);
}

/** A panel's models, in the order of their names. */
function modelPoints(frame: Frame): ModelPoint[] {
  const column = modelColumn(frame);
  const names = column ? labelsIn(frame, column) : [];
  const [xs, ys, uncertainties] = PARTS.map((name) => numbersIn(frame, name));
  return xs
    .map((x, row) => ({ name: names[row] ?? "", x, y: ys[row], uncertainty: uncertainties[row] }))
    .filter(({ x, y }) => Number.isFinite(x + y))
    .sort((a, b) => compareKeys(a.name, b.name));
}

/** Models that have the same cases have the same count and the same uncertainty. */
function haveDifferentCases(frame: Frame): boolean {
  return ["count", "uncertainty"].some((name) => {
    const values = frame.has(name) ? numbersIn(frame, name) : [];
    return values.some((value) => Math.abs(value - values[0]) > 1e-9 * value);
  });
}

/** The range of some parts, with room around it for labels. It starts at 0 unless that would crowd the points. */
function rangeOf(values: readonly number[]): [number, number] {
  const [least, most] = extent(values);
  const margin = 0.12 * (most - least);
  return least < most / 2 ? [0, 1.1 * most] : [least - margin, most + margin];
}

/** Lines on which discrimination less miscalibration is constant. The dashed one is that of the best constant forecast. */
function linesOfEqualScore([left, right]: Spot, [bottom, top]: Spot): Markish[] {
  const [least, most] = [bottom - right, top - left];
  const step = 10 ** Math.ceil(Math.log10((most - least) / 8));
  const gap = step / ([5, 2].find((parts) => (most - least) / (step / parts) <= 12) ?? 1);
  const gains = Array.from({ length: Math.ceil((most - least) / gap) }, (_, k) => (Math.ceil(least / gap) + k) * gap);
  const ends = {
    x1: () => left,
    x2: () => right,
    y1: (gain: number) => left + gain,
    y2: (gain: number) => right + gain,
    clip: true,
  };
  return [
    link(
      gains.filter((gain) => gain !== 0),
      { ...ends, stroke: GREY, strokeWidth: 0.75 },
    ),
    link([0], { ...ends, strokeDasharray: DIAGONAL.dash, strokeOpacity: DIAGONAL.opacity, strokeWidth: 1 }),
  ];
}

/** The letters of a place in a list: a to z, and then aa. */
function lettersOf(place: number): string {
  return (place < 26 ? "" : lettersOf(Math.floor(place / 26) - 1)) + String.fromCharCode(97 + (place % 26));
}

function scatter(
  points: readonly ModelPoint[],
  tags: readonly string[],
  style: (model: string) => LineStyle,
  room: number,
): Drawn {
  const ranges = [points.map(({ x }) => x), points.map(({ y }) => y)].map(rangeOf);
  const width = Math.max(room, 190) - MARGINS;
  const area: Spot = [width, Math.min(width, TALLEST)];
  const [across, up] = ranges.map((domain, k) => scale({ x: { type: "linear", domain, range: [0, area[k]] } }));
  const spots = points.map(({ x, y }): Spot => [across.apply(x), up.apply(y)]);
  const labelled = placeLabels(spots, tags, area).map(([x, y], k) => {
    // A leader stops short of its label.
    const share = 1 - 7 / Math.hypot(x - spots[k][0], y - spots[k][1]);
    const [x2, y2] = [x, y].map((at, axis) =>
      [across, up][axis].invert?.(spots[k][axis] + share * (at - spots[k][axis])),
    );
    return { ...points[k], x2, y2, labelX: across.invert?.(x), labelY: up.invert?.(y), tag: tags[k] };
  });
  const fill = ({ name }: ModelPoint): string => style(name).colour;
  const marks = [
    ...linesOfEqualScore(ranges[0], ranges[1]),
    link(labelled, { x1: "x", y1: "y", x2: "x2", y2: "y2", stroke: fill, strokeWidth: 0.75 }),
    dot(points, { x: "x", y: "y", fill, r: 3.5 }),
    text(labelled, { x: "labelX", y: "labelY", text: "tag", fontSize: 10 }),
  ];
  const [x, y] = ["miscalibration (less is better)", "discrimination (more is better)"].map((label, k) => ({
    ...valueAxis(label, ranges[k]),
    nice: false,
    grid: false,
  }));
  return drawAxes(x, y, marks, room, 1);
}

/** A score to four digits, which tell close models apart. */
function scoreLabel(score: number): string {
  return score >= 1e3 && score < 1e7 ? Math.round(score).toLocaleString("en-US") : score.toPrecision(4);
}

/** Each model's miscalibration against its discrimination, from `decompose_scores`. The best are at the top left. */
export function plot_decomposition(decomposition: TableLike, options: ColourOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_decomposition", options, ["colours"]);
  const frame = readInput("plot_decomposition", decomposition, PARTS, "decompose_scores");
  const values = [...PARTS, ...METRICS, "count", modelColumn(frame)];
  const metric = labelOf(METRICS.find((name) => frame.has(name)) ?? "score");
  const style = modelStyles(frame, options);
  const entries: LegendEntry[] = [
    { label: "equal gain over the best constant", shape: "line", colour: GREY },
    { ...DIAGONAL, label: "no gain" },
  ];
  return figure(
    {
      description: `Miscalibration against discrimination of ${metric}`,
      panels: splitPanels(
        "plot_decomposition",
        frame,
        frame.names.filter((name) => !values.includes(name)),
        options.facet,
      ),
      widths: [520, 420],
      legend: (room) => swatches(entries, room),
      draw(panel, room) {
        const points = modelPoints(panel.frame);
        const differ = haveDifferentCases(panel.frame);
        // Numbers read as ranks, which only models with the same cases have.
        if (!differ) points.sort((a, b) => scoreOf(a) - scoreOf(b));
        const tags = points.map((_, k) => (differ ? lettersOf(k) : `${k + 1}`));
        const key = points.map((point, k): LegendEntry => {
          const { name } = point;
          return {
            label: name,
            cells: [tags[k], `${metric} ${scoreLabel(scoreOf(point))}`],
            shape: "dot",
            colour: style(name).colour,
          };
        });
        const note = differ ? "The models have different cases, so their scores do not compare." : undefined;
        return withKey(scatter(points, tags, style, room), swatches(key, 0), note);
      },
    },
    options,
  );
}
