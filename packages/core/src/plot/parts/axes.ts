import { type Frame, keyValue } from "@forescore/frames/tables";
import { frame as border, type Markish, type ScaleOptions } from "@observablehq/plot";
import type { Drawn } from "./figure.js";
import { extent, sortedLabels } from "./panels.js";
import { chart } from "./svg.js";
import { labelOf, percentLabel, textWidth, tickLabel, widest } from "./text.js";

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

export type Position = Date | number | string;

/** The axis of a key column, which is one of dates, of numbers or else of names, and the place of each key on it. */
export function keyAxis(frame: Frame, name: string): { axis: ScaleOptions; place(key: unknown): Position | null } {
  const keys = Array.from(frame.column(name), keyValue).filter((key) => key !== null);
  const label = labelOf(name);
  const time = (key: unknown): number => (/^\d{4}-\d\d-\d\d/.test(`${key}`) ? Date.parse(`${key}`) : Number.NaN);
  const kind = (axis: ScaleOptions, place: (key: unknown) => Position) => ({
    axis: { label, inset: 8, ...axis },
    place: (key: unknown) => (keyValue(key) === null ? null : place(keyValue(key))),
  });
  if (keys.every((key) => typeof key === "number")) return kind({ type: "linear", tickFormat: (x) => `${x}` }, Number);
  if (keys.every((key) => !Number.isNaN(time(key)))) return kind({ type: "utc" }, (key) => new Date(time(key)));
  return kind({ type: "point", domain: sortedLabels(frame, name) }, labelOf);
}

/** A chart with two axes and a light grid, whose height is `shape` times its width, within reason. */
export function drawAxes(x: ScaleOptions, y: ScaleOptions, marks: Markish[], room: number, shape: number): Drawn {
  const ends = Array.from(y.domain ?? [], (value: number) => Number(value.toPrecision(3)));
  const marginLeft =
    26 + Math.max(30, widest(ends.map((end) => (y.tickFormat === percentLabel ? percentLabel(end) : tickLabel(end)))));
  const names = x.type === "point" ? widest([...(x.domain as string[])]) : 0;
  const marginBottom = x.type === "utc" ? 48 : 38 + names;
  const width = Math.max(room, 190, marginLeft + 16 + textWidth(x.label ?? ""));
  const inner = Math.max(Math.min((width - marginLeft - 16) * shape, 380), 110, textWidth(y.label ?? "") - 30);
  const common = { labelAnchor: "center", labelArrow: "none", tickSize: 4, grid: true } as const;
  const piece = chart({
    width,
    height: Math.round(inner) + marginBottom + 8,
    marginLeft,
    marginBottom,
    marginTop: 8,
    marginRight: 16,
    x: { ...common, tickSpacing: 70, tickRotate: names > 0 ? -90 : 0, ...x },
    y: { ...common, tickSpacing: 40, ...y },
    color: { type: "identity" },
    marks: [border({ strokeOpacity: 0.3 }), ...marks],
  });
  return { ...piece, indent: marginLeft };
}
