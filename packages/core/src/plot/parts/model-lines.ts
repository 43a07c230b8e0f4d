import { type Frame, invalidOption, type Names, nameList, showList } from "@forescore/frames/tables";
import { dot, line, type Markish } from "@observablehq/plot";
import type { Position } from "./axes.js";
import { BLUE, GREY, type LineStyle, modelStyle, PALETTE } from "./colours.js";
import type { PlotOptions } from "./figure.js";
import type { LegendEntry } from "./legends.js";
import { labelsIn, modelColumn, type Panel, sortedLabels, splitPanels } from "./panels.js";
import { labelOf } from "./text.js";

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

/** Panels in which each model is a line. */
export class ModelLines {
  readonly panels: readonly Panel[];
  readonly entries: readonly LegendEntry[];
  private readonly style: (model?: string) => LineStyle;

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
  split({ frame }: Panel): (LineStyle & { readonly frame: Frame; readonly muted: boolean })[] {
    const column = modelColumn(frame);
    const labels = column ? labelsIn(frame, column) : [];
    return (column ? sortedLabels(frame, column) : [undefined])
      .map((model) => ({
        ...this.style(model),
        frame: frame.filter((row) => labels[row] === model),
        muted: this.style(model).colour === GREY,
      }))
      .sort((a, b) => Number(b.muted) - Number(a.muted));
  }

  /** A line through each model's points, and with `dots` a dot on each, so that a point alone shows too. */
  marks(panel: Panel, pointsOf: (rows: Frame) => Point[], { dots = false, clip = false } = {}): Markish[] {
    return this.split(panel).flatMap(({ frame, colour, dash, muted }) => {
      const points = pointsOf(frame);
      return [
        line(points, { x: "x", y: "y", clip, stroke: colour, strokeDasharray: dash, strokeWidth: muted ? 0.75 : 1.75 }),
        (dots && !muted) || points.length === 1 ? dot(points, { x: "x", y: "y", fill: colour, r: 2 }) : null,
      ];
    });
  }
}
