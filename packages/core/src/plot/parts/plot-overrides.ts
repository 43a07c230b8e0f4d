// The option "plot_options", which is the way through to Observable Plot.

import { invalidOption, showList } from "@forescore/frames/tables";
import type { PlotOptions as ChartOptions } from "@observablehq/plot";

const SCALES = ["x", "y", "color", "opacity", "r", "symbol", "length"] as const;
const MARGINS = ["marginTop", "marginRight", "marginBottom", "marginLeft"] as const;
const KEYS = ["marks", ...SCALES, "grid", "clip", ...MARGINS] as const;

/** The options of Observable Plot that apply to one panel. The others belong to the figure, or would make HTML. */
export type PlotOverrides = Readonly<Pick<ChartOptions, (typeof KEYS)[number]>>;

export type PlotOverridesOption =
  PlotOverrides | ((keys: Readonly<Record<string, string>>) => PlotOverrides | undefined);

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function checkScale(name: string, scale: unknown): void {
  const option = `plot_options.${name}`;
  if (!isObject(scale)) throw invalidOption(option, scale, "an object of Observable Plot's scale options");
  if (scale.legend)
    throw invalidOption(
      `${option}.legend`,
      scale.legend,
      "no value, as Plot's legends are HTML. Label with a text mark",
    );
  // Plot would leave out zero and negative values with no word.
  if ((name === "x" || name === "y") && String(scale.type).toLowerCase() === "log")
    throw invalidOption(`${option}.type`, scale.type, `"log" as the option "${name}_scale" instead`);
}

function checkMarks(marks: unknown): void {
  const isMark = (mark: unknown): boolean =>
    mark === null || mark === undefined || typeof mark === "function" || (isObject(mark) && "render" in mark);
  if (!Array.isArray(marks) || !marks.flat(Number.POSITIVE_INFINITY).every(isMark))
    throw invalidOption("plot_options.marks", marks, "an array of Observable Plot's marks, such as [Plot.ruleY([1])]");
  const tipped = marks.flat(Number.POSITIVE_INFINITY).find((mark) => mark?.tip);
  if (tipped)
    throw invalidOption("plot_options.marks.tip", true, 'the channel "title" instead, as a figure has no scripts');
}

/** What the option gives for the panel with these keys. */
export function checkedOverrides(
  option: PlotOverridesOption | undefined,
  keys: Readonly<Record<string, string>>,
): PlotOverrides {
  const given: unknown = typeof option === "function" ? option({ ...keys }) : option;
  if (given === undefined) return {};
  if (!isObject(given))
    throw invalidOption("plot_options", given, "an object of Observable Plot's options, or a function that gives one");
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    const isAmong = (names: readonly string[]): boolean => names.includes(key);
    if (!isAmong(KEYS))
      throw invalidOption(
        `plot_options.${key}`,
        value,
        `only the options that a panel can take: ${showList(KEYS, 40)}`,
      );
    if (isAmong(SCALES)) checkScale(key, value);
    if (isAmong(MARGINS) && !(Number.isFinite(value) && Number(value) >= 0))
      throw invalidOption(`plot_options.${key}`, value, "0 pixels or more");
    if (key === "marks") checkMarks(value);
  }
  if (given.color !== undefined && given.marks === undefined)
    throw invalidOption(
      "plot_options.color",
      given.color,
      'it only with "marks" of your own, as a plot chooses its colours itself. For the models\' colours, give the option "colours"',
    );
  return Object.fromEntries(entries);
}
