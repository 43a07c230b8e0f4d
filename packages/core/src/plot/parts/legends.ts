import { line, type Markish } from "@observablehq/plot";
import type { LineStyle, Ramp } from "./colours.js";
import type { Drawn } from "./figure.js";
import { currentFinish } from "./finish.js";
import { element, INK, type Piece, placed, stacked } from "./svg.js";
import { LINE_HEIGHT, labelOf, textWidth, widest, wrapped } from "./text.js";
import { capitalised } from "./titles.js";

export interface LegendEntry extends LineStyle {
  readonly label: string;
  /** Short texts in aligned columns before the label, such as a score. */
  readonly cells?: readonly string[];
  readonly shape: "box" | "line" | "dot" | "ring" | "arrow";
  readonly opacity?: number;
}

export const DIAGONAL: LegendEntry = {
  label: "perfect calibration",
  shape: "line",
  colour: INK,
  dash: "3 3",
  opacity: 0.6,
};

/** The line that `DIAGONAL` names, between two values. */
export function diagonal(ends: readonly number[]): Markish {
  return line(ends, {
    x: Number,
    y: Number,
    strokeDasharray: DIAGONAL.dash,
    strokeOpacity: DIAGONAL.opacity,
    strokeWidth: 1,
  });
}

const [ROW, SYMBOL] = [17, 22];

function symbol({ shape, colour, dash, opacity }: LegendEntry, x: number, y: number): Element {
  if (shape === "box") return element("rect", { x: x + 8, y: y - 6, width: 14, height: 12, fill: colour, opacity });
  if (shape === "line") {
    const ends = { x1: x, x2: x + SYMBOL, y1: y, y2: y };
    return element("line", { ...ends, stroke: colour, "stroke-width": 2, "stroke-dasharray": dash, opacity });
  }
  if (shape === "arrow") return element("path", { d: `M${x + 12},${y + 3}h8l-4,-7z`, fill: colour });
  return element("circle", { cx: x + 16, cy: y, r: 3, stroke: colour, fill: shape === "dot" ? colour : "#ffffff" });
}

/**
 * Symbols with their names, in lines of at most `room`; with no room, each has a line of its own. Plot's own legends are
 * HTML, which an SVG file cannot hold.
 */
export function swatches(entries: readonly LegendEntry[], room: number): Piece {
  const starts = [SYMBOL + 5];
  for (let k = 0; k < (entries[0]?.cells?.length ?? 0); k++)
    starts.push(starts[k] + 6 + widest(entries.map(({ cells = [] }) => cells[k])));
  const start = starts[starts.length - 1];
  const longest = Math.max(Math.max(room, currentFinish().room) - start, 60);
  let [x, y, below, width] = [0, ROW / 2, 0, 0];
  const nodes = entries.flatMap((entry) => {
    const lines = wrapped(entry.label, longest);
    const size = start + widest(lines);
    if (x > 0 && x + size > room) [x, y, below] = [0, y + below + ROW, 0];
    const cells = (entry.cells ?? []).map((text, k) => element("text", { x: x + starts[k], y: y + 4 }, text));
    const own = [symbol(entry, x, y), ...cells, ...textLines(lines, x + start, y + 4)];
    below = Math.max(below, (lines.length - 1) * LINE_HEIGHT);
    width = Math.max(width, x + size);
    x += size + 8;
    return own;
  });
  return { node: element("g", { "aria-label": "legend" }, ...nodes), width, height: y + below + ROW / 2 };
}

function textLines(lines: readonly string[], x: number, y: number): Element[] {
  return lines.map((line, k) => element("text", { x, y: y + k * LINE_HEIGHT }, line));
}

const [STEPS, STEP] = [45, 4];

/**
 * A bar of a ramp's colours under a title, which the option "legend_title" replaces. It is made of steps, as a gradient
 * would need an id that pages could repeat.
 */
export function rampLegend({ colourAt, labels }: Ramp, title: string): Piece {
  const { options, room, legend } = currentFinish();
  legend.titled = true;
  const text = options.legend_title === undefined ? capitalised(title) : labelOf(options.legend_title);
  const lines = text === "" ? [] : wrapped(text, room);
  const bar = Math.max(STEPS * STEP, textWidth(labels[1]) + 2 * widest([labels[0], labels[2]]) + 8);
  const [top, step] = [5 + lines.length * LINE_HEIGHT, bar / STEPS];
  const steps = Array.from({ length: STEPS }, (_, k) =>
    element("rect", { x: k * step, y: top, width: step, height: 9, fill: colourAt(k / (STEPS - 1)) }),
  );
  const ticks = ["start", "middle", "end"].map((anchor, k) =>
    element("text", { x: (k * bar) / 2, y: top + 22, "text-anchor": anchor }, labels[k]),
  );
  const node = element(
    "g",
    { "aria-label": "legend" },
    ...textLines(lines, 0, 11),
    element("g", { "shape-rendering": "crispEdges" }, ...steps),
    element("rect", { y: top, width: bar, height: 9, fill: "none", stroke: INK, "stroke-opacity": 0.3 }),
    ...ticks,
  );
  return { node, width: Math.max(bar, widest(lines)), height: top + 26 };
}

/** A panel with a legend of its own below it, and any note on it. */
export function withKey(panel: Drawn, key: Piece, note?: string): Drawn {
  const lines = note === undefined ? [] : wrapped(note, Math.max(panel.width, currentFinish().room));
  const node = element("g", { "font-style": "italic" }, ...textLines(lines, 0, 11));
  const notes = lines.length > 0 ? [{ node, width: widest(lines), height: lines.length * LINE_HEIGHT + 3 }] : [];
  const below = stacked([...notes, key], 2);
  const indent = Math.max(0, Math.min(panel.indent, panel.width - below.width));
  const indented = { node: placed(below, indent, 0), width: indent + below.width, height: below.height };
  return { ...stacked([panel, indented], 4), indent: panel.indent };
}
