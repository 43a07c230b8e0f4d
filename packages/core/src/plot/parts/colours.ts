import type { MetricColumn } from "@forescore/frames/tables";
import { scale } from "@observablehq/plot";
import { isRatio } from "../../score/metric-columns.js";
import { INK } from "./svg.js";
import { numberLabel } from "./text.js";

/** Okabe and Ito's (2008) palette for colour-blind readers, with a darker yellow, which shows as a line on white. */
export const PALETTE = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#8f8600",
] as const;
export const [BLUE] = PALETTE;
export const GREY = "#b8b8b8";
const NO_VALUE = "#bdbdbd";
const DASHES = [undefined, "6 3", "2 2", "8 2 2 2", "10 5", "4 2 1 2 1 2", "1 4"];

export interface LineStyle {
  readonly colour: string;
  readonly dash?: string;
}

/**
 * Each model's number, by when it was first drawn. A figure sees only its own models, so no rule of names alone could both
 * keep a model's colour across figures and keep two models' colours apart.
 */
const numbers = new Map<string, number>();

/** A model's colour and, once the colours are used up, its dashes. `colours` overrides them. */
export function modelStyle(model: string, colours: Readonly<Record<string, string>> = {}): LineStyle {
  if (Object.hasOwn(colours, model)) return { colour: colours[model] };
  const number = numbers.get(model) ?? numbers.size;
  numbers.set(model, number);
  return {
    colour: PALETTE[number % PALETTE.length],
    dash: DASHES[Math.floor(number / PALETTE.length) % DASHES.length],
  };
}

/** Turns values into colours, by way of a position from 0 to 1. */
export interface Ramp {
  colourAt(position: number): string;
  position(value: number): number;
  /** The texts at the start, the middle and the end of its legend. */
  readonly labels: readonly [string, string, string];
  readonly log?: boolean;
}

/** The darkest ends of the schemes are left out, as they look black in print. */
function scheme(name: "burd" | "blues" | "oranges", from: number, to: number): Ramp["colourAt"] {
  const { apply } = scale({ color: { type: "linear", scheme: name, domain: [0, 1] } });
  return (position) => apply(from + (to - from) * Math.max(0, Math.min(position, 1)));
}

/** Blue below the ideal, red above it. */
export function divergingRamp(ideal: number, reach: number, label = numberLabel): Ramp {
  return {
    colourAt: scheme("burd", 0.1, 0.9),
    position: (value) => 0.5 + (value - ideal) / reach / 2,
    labels: [label(ideal - reach), label(ideal), label(ideal + reach)],
  };
}

/** Blue on the better side of 1 and red on the worse, so that a ratio and its inverse are equally strong. */
export function ratioRamp(largerIsBetter = false): Ramp {
  const { colourAt, position } = divergingRamp(0, Math.log(2));
  return {
    colourAt,
    position: (ratio) => position(Math.log(largerIsBetter ? 1 / ratio : ratio)),
    labels: largerIsBetter ? ["≥ 2", "1", "≤ 0.5"] : ["≤ 0.5", "1", "≥ 2"],
  };
}

/** Values that span more than this factor get a log scale, or the largest would leave all others white. */
const WIDE_SPAN = 50;

/** From light to dark over the finite values, starting at 0 where a linear scale of positive values can. */
export function sequentialRamp(values: readonly number[], name: "blues" | "oranges" = "oranges"): Ramp {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const most = finite.reduce((a, b) => Math.max(a, b), least);
  const log = least > 0 && most > WIDE_SPAN * least;
  const [to, from] = log ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = [to(log ? least : Math.min(least, 0)), to(most)];
  return {
    log,
    colourAt: scheme(name, 0.02, 0.75),
    position: (value) => (to(value) - low) / (high - low || 1),
    labels: [numberLabel(from(low)), numberLabel(from((low + high) / 2)), numberLabel(most)],
  };
}

/** The ramp of a metric that has an ideal value on either side of which it can lie; undefined where lower is better. */
export function idealRamp(metric: MetricColumn): Ramp | undefined {
  const { measure, best, skill } = metric;
  if (skill) return ratioRamp(best === "highest");
  if (isRatio(metric)) return ratioRamp();
  if (typeof best !== "number") return undefined;
  if (measure === "bias") return divergingRamp(best, 1);
  const nominal = best;
  const { colourAt, position } = divergingRamp(nominal, 0.5);
  // The legend runs from 0 to 1, whichever share is nominal.
  const share = (at: number): number => position(at < 0.5 ? 2 * at * nominal : nominal + (2 * at - 1) * (1 - nominal));
  return {
    colourAt: (at) => colourAt(share(at)),
    position: (value) => (value < nominal ? value / nominal / 2 : 0.5 + (value - nominal) / (1 - nominal || 1) / 2),
    labels: ["0", numberLabel(nominal), "1"],
  };
}

export function fillOf({ colourAt, position }: Ramp, value: number): string {
  return Number.isNaN(position(value)) ? NO_VALUE : colourAt(position(value));
}

/** The colour of text that can be read on a fill given as `rgb(r, g, b)`. */
export function inkOn(fill: string): string {
  const [r, g, b] = fill.startsWith("rgb") ? (fill.match(/[\d.]+/g) ?? []).map(Number) : [255, 255, 255];
  return 0.299 * r + 0.587 * g + 0.114 * b < 125 ? "#ffffff" : INK;
}
