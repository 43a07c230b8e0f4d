import {
  type Frame,
  groupRowsSorted,
  invalidOption,
  members,
  type Names,
  nameList,
  partition,
  showList,
} from "@forescore/frames/tables";
import { dot, line, type Markish } from "@observablehq/plot";
import type { Position } from "./axes.js";
import { BLUE, GREY, type LineStyle, modelStyle, PALETTE } from "./colours.js";
import type { PlotOptions } from "./figure.js";
import { tooltip } from "./finish.js";
import type { LegendEntry } from "./legends.js";
import { modelColumn, type Panel, sortedLabels, splitPanels } from "./panels.js";
import { labelOf, numberLabel } from "./text.js";

export interface ColourOptions extends PlotOptions {
  /** A CSS colour for each model named. Others get the next free colour, and keep it in later plots. */
  readonly colours?: Readonly<Record<string, string>>;
}

export interface LineOptions extends ColourOptions {
  /** The models to colour; the others are grey. Without it, more than eight models get a panel each. */
  readonly highlight?: Names;
}

export const LINE_OPTIONS: readonly string[] = ["colours", "highlight"];

/** Gives each of a table's models its style; a table with no models has the one named "". */
export function modelStyles(
  frame: Frame,
  { colours = {} }: ColourOptions,
  only?: readonly string[],
): (model?: string) => LineStyle {
  const valid = (colour: unknown): boolean =>
    typeof colour === "string" && /^(#?\w+|(?!url)\w+\([\w\s.,%/-]+\))$/i.test(colour);
  if (typeof colours !== "object" || colours === null || !Object.values(colours).every(valid))
    throw invalidOption("colours", colours, 'an object of model to colour, such as { baseline: "#000000" }');
  const column = modelColumn(frame);
  const models = only ?? (column ? sortedLabels(frame, column) : []);
  const styles = new Map(models.map((model) => [model, modelStyle(model, colours)]));
  return (model = "") => styles.get(model) ?? { colour: only ? GREY : BLUE };
}

/** The model of a panel that has only one. */
export function modelOf({ frame }: Panel): string {
  const column = modelColumn(frame);
  return column ? labelOf(frame.column(column).at(0)) : "";
}

export interface Point {
  readonly x: Position;
  readonly y: number;
}

/** A point as a tooltip gives it: "12.5 at 2021-05-03". */
export function pointLabel({ x, y }: Point): string {
  return `${numberLabel(y)} at ${typeof x === "number" ? numberLabel(x) : labelOf(x)}`;
}

/** A line as a tooltip gives it, by its lowest and its highest point. */
export function lineLabel(points: readonly Point[], label = pointLabel): string {
  const known = points.filter(({ y }) => !Number.isNaN(y));
  if (known.length === 0) return "NA";
  const [low, high] = [1, -1].map((sign) => known.reduce((a, b) => (sign * b.y < sign * a.y ? b : a)));
  return low === high ? label(low) : `lowest ${label(low)}, highest ${label(high)}`;
}

/** One model's rows in a panel, and how its line looks. */
export interface ModelRows extends LineStyle {
  readonly model: string;
  readonly frame: Frame;
  readonly muted: boolean;
}

export interface LineMarkOptions {
  /** Whether each point of a coloured line has a dot. */
  readonly dots?: boolean;
  readonly clip?: boolean;
  /** What tooltips say of a point. */
  readonly label?: (point: Point) => string;
  /** The height above which a point is drawn at that height, as an arrow. */
  readonly ceiling?: number;
}

/** Panels in which each model is a line. */
export class ModelLines {
  readonly panels: readonly Panel[];
  readonly entries: readonly LegendEntry[];
  private readonly style: (model?: string) => LineStyle;
  private readonly splits = new Map<Frame, ModelRows[]>();

  /** `values` are the table's columns that are not keys. */
  constructor(caller: string, frame: Frame, values: readonly string[], options: LineOptions) {
    const column = modelColumn(frame);
    const models = column ? sortedLabels(frame, column) : [];
    const chosen = options.highlight === undefined ? undefined : nameList("highlight", options.highlight).map(labelOf);
    const unknown = chosen?.find((name) => !models.includes(name));
    if (unknown !== undefined) throw invalidOption("highlight", unknown, `models from ${showList(models, 60)}`);
    const crowded = chosen === undefined && models.length > PALETTE.length;
    const unused = frame.names.filter((name) => !values.includes(name) && (name !== column || crowded));
    this.panels = splitPanels(caller, frame, unused, options.facet);
    this.style = modelStyles(frame, options, chosen);
    const named = column !== undefined && Object.hasOwn(this.panels[0].keys, column) ? [] : (chosen ?? models);
    this.entries = [
      ...named.map((label): LegendEntry => ({ label, shape: "line", ...this.style(label) })),
      ...(named.length > 0 && named.length < models.length
        ? [{ label: "other models", shape: "line", colour: GREY } as const]
        : []),
    ];
  }

  /** A panel's rows for each model, those in grey first so that they lie below. */
  split({ frame }: Panel): ModelRows[] {
    const known = this.splits.get(frame);
    if (known) return [...known];
    const column = modelColumn(frame);
    const { ids, count, first } = groupRowsSorted(frame.select(column ? [column] : []));
    const rows = partition(ids, count);
    const split = Array.from(first, (row, k): ModelRows => {
      const model = column ? labelOf(frame.column(column).at(row)) : "";
      const style = this.style(model);
      return { ...style, model, frame: frame.take(members(rows, k)), muted: style.colour === GREY };
    }).sort((a, b) => Number(b.muted) - Number(a.muted));
    this.splits.set(frame, split);
    return [...split];
  }

  /** A line through each model's points. A point with no neighbour gets a dot, as a line would not show it. */
  marks(panel: Panel, pointsOf: (rows: Frame) => Point[], options: LineMarkOptions = {}): Markish[] {
    const { dots = false, clip = false, label = pointLabel, ceiling = Number.POSITIVE_INFINITY } = options;
    const column = modelColumn(panel.frame);
    const titled = column !== undefined && Object.hasOwn(panel.keys, column);
    const place = { x: "x", y: ({ y }: Point) => Math.min(y, ceiling) };
    return this.split(panel).flatMap(({ model, frame, colour, dash, muted }) => {
      const [points, keys] = [pointsOf(frame), titled ? [] : [model]];
      const whole = tooltip(keys, lineLabel(points, label));
      const title = (point: Point): string => tooltip(keys, label(point));
      const isAlone = (k: number): boolean => [k - 1, k + 1].every((other) => !Number.isFinite(points[other]?.y));
      const dotted = points.filter(({ y }, k) => y <= ceiling && ((dots && !muted) || isAlone(k)));
      const cut = points.filter(({ y }) => y > ceiling);
      const stroke = { stroke: colour, strokeDasharray: dash, strokeWidth: muted ? 0.75 : 1.75 };
      return [
        line(points, { ...place, ...stroke, ...(clip && { clip }), title: () => whole }),
        dotted.length > 0 ? dot(dotted, { ...place, title, fill: colour, r: muted ? 1.25 : 2 }) : null,
        cut.length > 0 ? dot(cut, { ...place, title, fill: colour, r: 3, symbol: "triangle", dy: -2 }) : null,
      ];
    });
  }
}
