import { type Frame, keyValue } from "@forescore/frames/tables";
import { frame as border, type Markish, type ScaleOptions } from "@observablehq/plot";
import { type Axis, finishedAxis } from "./axis-scales.js";
import type { Drawn } from "./figure.js";
import { currentFinish } from "./finish.js";
import { fittedChart } from "./fitted-chart.js";
import { extent, sortedLabels } from "./panels.js";
import { LINE_HEIGHT, labelOf, percentLabel, tickLabel, widest, wrapped } from "./text.js";
import { columnTitle } from "./titles.js";

/** An axis from 0 to 1, in percent. */
export function shareAxis(label: string): ScaleOptions {
  return { label, domain: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1], tickFormat: percentLabel };
}

/** An axis that spans the finite values. */
export function valueAxis(label: string, values: readonly number[]): ScaleOptions {
  const domain = extent(values);
  const tickFormat = (value: number): string => tickLabel(value, Math.max(-domain[0], domain[1]) > 9000);
  return { label: labelOf(label), type: "linear", domain, nice: true, tickFormat };
}

/** A `valueAxis` that the options may make logarithmic, as its marks do not start from zero or rely on straight lines. */
export function scalableAxis(label: string, values: readonly number[]): Axis {
  return { ...valueAxis(label, values), span: extent(values) };
}

export type Position = Date | number | string;

/** The axis of a key column, which is one of dates, of numbers or else of names, and the place of each key on it. */
export function keyAxis(frame: Frame, name: string): { axis: ScaleOptions; place(key: unknown): Position | null } {
  const keys: unknown[] = [...new Set(frame.column(name))].map(keyValue).filter((key) => key !== null);
  const label = columnTitle(name);
  const time = (key: unknown): number => (/^\d{4}-\d\d-\d\d/.test(`${key}`) ? Date.parse(`${key}`) : Number.NaN);
  const kind = (axis: ScaleOptions, place: (key: unknown) => Position) => {
    const places = new Map(keys.map((key) => [key, place(key)]));
    // Plot would find the same ends, but from every point of every line.
    const sorted = [...places.values()].sort((a, b) => Number(a) - Number(b));
    const domain = sorted.length > 0 ? [sorted[0], sorted[sorted.length - 1]] : undefined;
    return { axis: { label, inset: 8, domain, ...axis }, place: (key: unknown) => places.get(keyValue(key)) ?? null };
  };
  if (keys.every((key) => typeof key === "number")) return kind({ type: "linear", tickFormat: (x) => `${x}` }, Number);
  if (keys.every((key) => !Number.isNaN(time(key))))
    return kind({ type: "utc", tickSpacing: 50 }, (key) => new Date(time(key)));
  return kind({ type: "point", domain: sortedLabels(frame, name) }, labelOf);
}

const [MARGIN_RIGHT, NARROWEST, TALLEST, LOWEST] = [16, 190, 380, 60];

/** A chart with two axes and a light grid, whose height is `shape` times its width, within reason. */
export function drawAxes(across: Axis, up: Axis, marks: Markish[], room: number, shape: number): Drawn {
  const common = { labelAnchor: "center", labelArrow: "none", tickSize: 4, grid: true } as const;
  const named = across.type === "point";
  const x = finishedAxis("x", { ...common, tickSpacing: 70, tickRotate: named ? -90 : 0, ...across });
  const y = finishedAxis("y", { ...common, tickSpacing: 40, ...up });
  const ends = extent(Array.from(up.domain ?? [])).map((value) => Number(value.toPrecision(3)));
  const ticks = Math.max(30, widest(ends.map((end) => (up.tickFormat === percentLabel ? "100%" : tickLabel(end)))));
  const width = Math.max(room, NARROWEST);
  const usual = Math.max(Math.min((width - ticks - 26 - MARGIN_RIGHT) * shape, TALLEST), 110);
  const inner = Math.max(Math.round(usual) + currentFinish().stretch, LOWEST);
  // A title is centred on its axis, and may reach a little past both ends.
  const yTitle = y.label ? wrapped(y.label, inner + 24) : [];
  const marginLeft = ticks + 14 + yTitle.length * LINE_HEIGHT;
  const xTitle = x.label ? wrapped(x.label, width - marginLeft + MARGIN_RIGHT) : [];
  const names = named ? widest([...(x.domain as string[])]) : 0;
  const marginBottom = (x.type === "utc" ? 36 : 26) + names + xTitle.length * LINE_HEIGHT;
  return fittedChart({
    width,
    height: inner + marginBottom + 8,
    marginLeft,
    marginBottom,
    marginTop: 8,
    marginRight: MARGIN_RIGHT,
    x: { ...x, label: xTitle.join("\n") || null },
    y: { ...y, label: yTitle.join("\n") || null },
    marks: [border({ strokeOpacity: 0.3 }), ...marks],
  });
}
