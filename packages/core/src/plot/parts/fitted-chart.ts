// Draws a panel's chart with the user's own marks and options, and then sees to it that the labels of its ticks fit.

import type { PlotOptions as ChartOptions, ScaleOptions } from "@observablehq/plot";
import type { Drawn } from "./figure.js";
import { currentFinish } from "./finish.js";
import { chart } from "./svg.js";
import { LINE_HEIGHT, widest } from "./text.js";

type Sizes = Record<"width" | "height" | "marginTop" | "marginRight" | "marginBottom" | "marginLeft", number>;

interface Tick {
  readonly node: Element;
  /** Its place along the axis. */
  readonly at: number;
  readonly width: number;
  readonly rotated: boolean;
}

function ticksOf(drawn: Element, axis: "x" | "y"): Tick[] {
  const group = Array.from(drawn.children).find(
    (node) => node.getAttribute("aria-label") === `${axis}-axis tick label`,
  );
  return Array.from(group?.children ?? [], (node) => {
    const transform = node.getAttribute("transform") ?? "";
    const [, x, y] = /translate\(([^,]+),([^)]+)\)/.exec(transform) ?? [];
    const lines = Array.from(node.children.length > 0 ? node.children : [node], (line) => line.textContent ?? "");
    return { node, at: Number(axis === "x" ? x : y), width: widest(lines), rotated: transform.includes("rotate") };
  });
}

/** Keeps every label, or every second, or every third and so on, whichever is the first to leave them clear of each other. */
function thin(ticks: readonly Tick[], size: (tick: Tick) => number): void {
  const clash = (a: Tick, b: Tick): boolean => Math.abs(a.at - b.at) < (size(a) + size(b)) / 2;
  let every = 1;
  while (ticks.some((tick, k) => k >= every && k % every === 0 && clash(ticks[k - every], tick))) every++;
  for (const [k, { node }] of ticks.entries()) if (k % every !== 0) node.remove();
}

/** A short axis gets its ticks closer together, as a single tick would not show its scale. */
function withEnoughTicks(axis: ScaleOptions | undefined, length: number): ScaleOptions | undefined {
  if (axis?.tickSpacing === undefined) return axis;
  const inner = length - (axis.insetRight ?? 0);
  return { ...axis, tickSpacing: Math.min(axis.tickSpacing, inner / 3) };
}

/** One panel's chart, whose axes `finishedAxis` has made. Axes of names are laid out by the caller, and are left as they are. */
export function fittedChart(own: ChartOptions & Sizes): Drawn {
  const { x, y, marks, grid: _, ...rest } = currentFinish().overrides;
  const options = {
    ...own,
    x: x?.tickSpacing ? own.x : withEnoughTicks(own.x, own.width - own.marginLeft - own.marginRight),
    y: y?.tickSpacing ? own.y : withEnoughTicks(own.y, own.height - own.marginTop - own.marginBottom),
    // The plots give colours as they are, which Plot is spared from finding out. Further marks may need a real scale.
    color: marks ? undefined : ({ type: "identity" } as const),
    clip: x?.domain || y?.domain ? true : undefined,
    ...rest,
    marks: [own.marks, marks],
  };
  let piece = chart(options);
  const [namedAcross, namedDown] = [own.x?.type === "band", own.y?.type === "band"];
  // Only Plot knows its ticks. If their labels turn out wider than their margin, the chart is drawn once more.
  const titleRoom = 10 + (own.y?.label ? own.y.label.split("\n").length * LINE_HEIGHT : 0);
  const left = namedDown ? [] : ticksOf(piece.node, "y").map(({ width }) => width + titleRoom);
  const flat = namedAcross ? [] : ticksOf(piece.node, "x").filter(({ rotated }) => !rotated);
  const right = flat.map(({ at, width }) => Math.ceil(at + width / 2 - own.width + options.marginRight - 4));
  const marginLeft = rest.marginLeft ?? Math.max(own.marginLeft, ...left);
  const marginRight = rest.marginRight ?? Math.max(own.marginRight, ...right);
  if (marginLeft > options.marginLeft || marginRight > options.marginRight)
    piece = chart({ ...options, marginLeft, marginRight });
  if (!namedAcross) thin(ticksOf(piece.node, "x"), ({ width, rotated }) => (rotated ? LINE_HEIGHT : width + 3));
  if (!namedDown) thin(ticksOf(piece.node, "y"), () => LINE_HEIGHT);
  return { ...piece, indent: marginLeft };
}
