// Applies the options to one axis: its title, its scale, and what "plot_options" says of it.

import { invalidOption } from "@forescore/frames/tables";
import type { ScaleOptions } from "@observablehq/plot";
import { currentFinish } from "./finish.js";
import type { AxisScale } from "./options.js";
import { extent } from "./panels.js";
import { labelOf, numberLabel, tickLabel } from "./text.js";
import { capitalised } from "./titles.js";

export interface Axis extends ScaleOptions {
  /** The least and the greatest value along it. An axis that does not give them cannot be made logarithmic. */
  readonly span?: readonly [number, number];
  /** Its scale if the options give none. */
  readonly usualScale?: AxisScale;
}

type AxisName = "x" | "y";

const TITLE_ENDS = { linear: "", log: " (log scale)", symlog: " (symmetric log scale)" };

/** Round values between two positive ones: as many to each power of ten as there is room for. */
function logTicks(least: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const ticksAt = (multiples: readonly number[]): number[] =>
    Array.from({ length: last - first + 1 }, (_, k) => multiples.map((multiple) => Number(`${multiple}e${first + k}`)))
      .flat()
      .filter((tick) => tick >= least && tick <= most);
  const tenths = Array.from({ length: 90 }, (_, k) => (k + 10) / 10);
  const choices = [[1], [1, 3], [1, 2, 5], [1, 1.5, 2, 3, 5, 7], [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9], tenths];
  return choices.map(ticksAt).find((ticks) => ticks.length >= 3) ?? nearTicks(least, most);
}

/** Evenly spaced round values, for a range so short that its logarithm is nearly straight. */
function nearTicks(least: number, most: number): number[] {
  const step = 10 ** Math.floor(Math.log10((most - least) / 2));
  const first = Math.ceil(least / step);
  const count = Math.floor(most / step) - first + 1;
  return Array.from({ length: count }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

function logScale(name: AxisName, span: readonly number[], transform?: ScaleOptions["transform"]): ScaleOptions {
  const checked = (value: unknown): unknown => {
    if (typeof value !== "number" || !(value <= 0)) return value;
    const wanted = `"symlog", which can show zero and negative values, as this axis has the value ${numberLabel(value)}`;
    throw invalidOption(`${name}_scale`, "log", wanted);
  };
  span.forEach(checked);
  // Plot passes the values of every mark through `transform`, so none can be lost, even of marks that the user added.
  return {
    type: "log",
    ticks: logTicks(span[0], span[1]),
    transform: (value) => checked(transform ? transform(value) : value),
  };
}

/** Linear within 1 of zero, or within a hundredth of the values' size if they are small, and logarithmic beyond. */
function symlogScale([least, most]: readonly number[]): ScaleOptions {
  const last = Math.floor(Math.log10(Math.max(-least, most)));
  const first = Math.min(0, last - 2);
  const powers = Array.from({ length: last - first + 1 }, (_, k) => Number(`1e${first + k}`));
  const around = [...powers.map((power) => -power).reverse(), 0, ...powers];
  const ticks = around.filter((tick) => tick >= least && tick <= most);
  return { type: "symlog", constant: powers[0], ticks: least > 0 && ticks.length < 4 ? logTicks(least, most) : ticks };
}

/** The scale that an axis gets. One that it cannot have is refused. */
function scaleOf(name: AxisName, { span, usualScale = "linear", type = "linear" }: Axis): AxisScale {
  const { options, overrides } = currentFinish();
  const [asked, overridden] = [options[`${name}_scale`], overrides[name]?.type !== undefined];
  if (asked === undefined) return overridden ? "linear" : usualScale;
  if (overridden) throw invalidOption(`${name}_scale`, asked, `either it or "plot_options.${name}.type", but not both`);
  if (span || (asked === "linear" && type === "linear")) return asked;
  const reason = type === "linear" ? "this plot can be read only on a linear one" : "this axis has names or dates";
  throw invalidOption(`${name}_scale`, asked, `no value, as ${reason}`);
}

/** An axis as the options want it. Its `label` is its whole title, or empty. */
export function finishedAxis(name: AxisName, axis: Axis): ScaleOptions & { readonly label: string } {
  const { options, overrides } = currentFinish();
  const { span, usualScale: _, ...usual } = axis;
  const [scale, own] = [scaleOf(name, axis), overrides[name] ?? {}];
  const asked = options[`${name}_title`];
  if (asked !== undefined && own.label !== undefined)
    throw invalidOption(`${name}_title`, asked, `either it or "plot_options.${name}.label", but not both`);
  const given = own.label === undefined ? asked : (own.label ?? "");
  const usualTitle = usual.label ? `${capitalised(usual.label)}${TITLE_ENDS[scale]}` : "";
  const label = given === undefined ? usualTitle : labelOf(given);
  // The plot's own ticks could lie outside another domain.
  const base = { ...usual, ...(own.domain && { nice: false, ticks: undefined }) };
  if (overrides.grid !== undefined) base.grid = overrides.grid;
  if (scale === "linear" || !span) return { ...base, ...own, label };
  const domain = own.domain ? extent(Array.from(own.domain)) : span;
  const { transform, ...scaled } = scale === "log" ? logScale(name, domain, own.transform) : symlogScale(domain);
  const tickFormat = (value: number): string => tickLabel(value, Math.max(-domain[0], domain[1]) > 9000);
  return {
    inset: 6,
    ...base,
    ...scaled,
    domain,
    nice: false,
    tickFormat,
    ...own,
    ...(transform && { transform }),
    label,
  };
}

/** The keys along an axis of names and the label of each, which "plot_options" may reorder and rename. */
export function namesAlong({ domain = [], tickFormat }: ScaleOptions): { keys: string[]; labels: string[] } {
  const keys: string[] = Array.from(domain);
  const format = typeof tickFormat === "function" ? tickFormat : tickFormat === null ? () => "" : String;
  return { keys, labels: keys.map((key, index) => labelOf(format(key, index) ?? "")) };
}
