import type { Frame, TableLike } from "@forescore/frames/tables";
import { drawAxes, scalableAxis } from "../parts/axes.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { currentFinish } from "../parts/finish.js";
import { swatches } from "../parts/legends.js";
import { LINE_OPTIONS, type LineOptions, ModelLines } from "../parts/model-lines.js";
import { extent, numbersIn, readInput } from "../parts/panels.js";

const VALUES = ["threshold", "elementary_score"];
/** A few wild forecasts give a curve a long, low tail, so the axis ends where all curves are below this share of the peak. */
const TAIL = 0.02;
const COLUMNS = 800;

/** A stretch of a curve is drawn in this many steps if either value changes along it by more than this share. */
const [STEPS, SLIGHT] = [32, 0.05];

/** A curve with further points between its corners, as what is straight on linear axes is bent on others. */
function inSteps(rows: Frame): { x: number; y: number }[] {
  const [xs, ys] = VALUES.map((name) => numbersIn(rows, name));
  const changes = (values: readonly number[], row: number): boolean =>
    Math.abs(values[row + 1] - values[row]) > SLIGHT * Math.abs(values[row]);
  return xs.flatMap((x, row) => {
    if (!(xs[row + 1] > x && (changes(xs, row) || changes(ys, row)))) return { x, y: ys[row] };
    // The steps are shortest at the ends, where a value may near zero.
    const shares = Array.from({ length: STEPS }, (_, k) => (1 - Math.cos((Math.PI * k) / STEPS)) / 2);
    return shares.map((share) => ({ x: x + share * (xs[row + 1] - x), y: ys[row] + share * (ys[row + 1] - ys[row]) }));
  });
}

/** Of the corners in each narrow column of the axis: the first, the lowest, the highest and the last, which look the same. */
function thinned(rows: Frame, [from, to]: readonly number[]): { x: number; y: number }[] {
  const [xs, ys] = VALUES.map((name) => numbersIn(rows, name));
  const columnOf = (row: number): number =>
    Math.max(-1, Math.min(COLUMNS + 1, Math.floor(((xs[row] - from) / (to - from)) * COLUMNS)));
  const kept: number[] = [];
  for (let start = 0, end = 0; start < xs.length; start = end) {
    let [low, high] = [start, start];
    for (end = start + 1; end < xs.length && columnOf(end) === columnOf(start); end++) {
      if (ys[end] < ys[low]) low = end;
      if (ys[end] > ys[high]) high = end;
    }
    kept.push(...new Set([start, Math.min(low, high), Math.max(low, high), end - 1]));
  }
  return kept.map((row) => ({ x: xs[row], y: ys[row] }));
}

/** Murphy curves, from `get_murphy_curves`. A model whose curve is nowhere above another's is better for every user. */
export function plot_murphy(curves: TableLike, options: LineOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_murphy", options, LINE_OPTIONS);
  const frame = readInput("plot_murphy", curves, VALUES, "get_murphy_curves");
  const lines = new ModelLines("plot_murphy", frame, VALUES, options);
  return figure(
    {
      description: "Murphy curves",
      panels: lines.panels,
      widths: [640, lines.panels.length > 4 ? 260 : 460],
      legend: (room) => swatches(lines.entries, room),
      draw(panel, room) {
        const peers = lines.panels.filter(({ peers }) => peers === panel.peers);
        const [xs, ys] = VALUES.map((name) => peers.flatMap((peer) => numbersIn(peer.frame, name)));
        const peak = extent(ys)[1];
        const matters = (_: number, row: number): boolean => [row - 1, row, row + 1].some((k) => ys[k] >= TAIL * peak);
        const ends = extent(xs.filter(matters));
        const { x: ownX, y: ownY } = currentFinish().overrides;
        const scales = [options.x_scale, options.y_scale, ownX?.type, ownY?.type];
        const usual = !ownX?.domain && scales.every((scale = "linear") => scale === "linear");
        const marks = lines.marks(panel, (rows) => (usual ? thinned(rows, ends) : inSteps(rows)), { clip: true });
        const x = { ...scalableAxis("threshold", ends), nice: false };
        const y = { ...scalableAxis("mean elementary score", [0, peak]), span: extent(ys) };
        return drawAxes(x, y, marks, room, 0.62);
      },
    },
    options,
  );
}
