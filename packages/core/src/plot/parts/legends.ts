import { line, type Markish } from "@observablehq/plot";
import type { LineStyle, Ramp } from "./colours.js";
import type { Drawn } from "./figure.js";
import { element, INK, type Piece, placed, stacked } from "./svg.js";
import { textWidth, widest } from "./text.js";

export interface LegendEntry extends LineStyle {
  readonly label: string;
  /** Short texts in aligned columns before the label, such as a score. */
  readonly cells?: readonly string[];
  readonly shape: "box" | "line" | "dot" | "ring";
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
  return element("circle", { cx: x + 16, cy: y, r: 3, stroke: colour, fill: shape === "dot" ? colour : "#ffffff" });
}

/** Symbols with their names, in lines of at most `room`. Plot's own legends are HTML, which an SVG file cannot hold. */
export function swatches(entries: readonly LegendEntry[], room: number): Piece {
  let [x, y, width] = [0, ROW / 2, 0];
  const starts = [SYMBOL + 5];
  for (let k = 0; k < (entries[0]?.cells?.length ?? 0); k++)
    starts.push(starts[k] + 6 + widest(entries.map(({ cells = [] }) => cells[k])));
  const nodes = entries.flatMap((entry) => {
    const size = starts[starts.length - 1] + textWidth(entry.label);
    if (x > 0 && x + size > room) [x, y] = [0, y + ROW];
    const texts = [...(entry.cells ?? []), entry.label].map((text, k) =>
      element("text", { x: x + starts[k], y: y + 4 }, text),
    );
    const own = [symbol(entry, x, y), ...texts];
    width = Math.max(width, x + size);
    x += size + 8;
    return own;
  });
  return { node: element("g", { "aria-label": "legend" }, ...nodes), width, height: y + ROW / 2 };
}

const [STEPS, STEP] = [45, 4];

/** A bar of a ramp's colours under a title. It is made of steps, as a gradient would need an id that pages could repeat. */
export function rampLegend({ colourAt, labels }: Ramp, title: string): Piece {
  const bar = STEPS * STEP;
  const steps = Array.from({ length: STEPS }, (_, k) =>
    element("rect", { x: k * STEP, y: 17, width: STEP, height: 9, fill: colourAt(k / (STEPS - 1)) }),
  );
  const ticks = ["start", "middle", "end"].map((anchor, k) =>
    element("text", { x: (k * bar) / 2, y: 39, "text-anchor": anchor }, labels[k]),
  );
  const node = element(
    "g",
    { "aria-label": "legend" },
    element("text", { y: 11 }, title),
    element("g", { "shape-rendering": "crispEdges" }, ...steps),
    element("rect", { y: 17, width: bar, height: 9, fill: "none", stroke: INK, "stroke-opacity": 0.3 }),
    ...ticks,
  );
  return { node, width: Math.max(bar, textWidth(title)), height: 43 };
}

/** A panel with a legend of its own below it, and any note on it. */
export function withKey(panel: Drawn, key: Piece, note?: string): Drawn {
  const notes =
    note === undefined
      ? []
      : [{ node: element("text", { y: 11, "font-style": "italic" }, note), width: textWidth(note), height: 15 }];
  const below = stacked([...notes, key], 2);
  const indent = Math.max(0, Math.min(panel.indent, panel.width - below.width));
  const indented = { node: placed(below, indent, 0), width: indent + below.width, height: below.height };
  return { ...stacked([panel, indented], 4), indent: panel.indent };
}
