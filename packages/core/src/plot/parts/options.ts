import { checkOptions, choice, invalidOption, type Names } from "@forescore/frames/tables";
import type { PanelOrder } from "./panel-grid.js";
import type { PlotOverridesOption } from "./plot-overrides.js";

const SCALES = ["linear", "log", "symlog"] as const;

export type AxisScale = (typeof SCALES)[number];

export interface PlotOptions {
  /** Columns that get a panel for each of their values. Keys that the plot has no other place for get panels anyway. */
  readonly facet?: Names;
  /** For a column that has panels, the values to put first: `{ target_type: ["Deaths", "Cases"] }`. */
  readonly panel_order?: PanelOrder;
  /** A heading above the figure. */
  readonly title?: string;
  /** The title of the axis that runs across; `""` leaves it out. */
  readonly x_title?: string;
  /** The title of the axis that runs up or down; `""` leaves it out. */
  readonly y_title?: string;
  /** The title of the legend; `""` leaves it out. */
  readonly legend_title?: string;
  /** The width to aim for, in pixels. A figure grows past it where its labels need the room. */
  readonly width?: number;
  /** The height of the whole figure, in pixels. One that leaves the labels too little room is refused. */
  readonly height?: number;
  /** The size of labels in pixels, by default 11. Margins, headings, lines and dots keep their proportion to it. */
  readonly font_size?: number;
  /** `"log"` refuses zero and negative values. `"symlog"` is linear near zero, and so shows them. */
  readonly x_scale?: AxisScale;
  /** `"log"` refuses zero and negative values. `"symlog"` is linear near zero, and so shows them. */
  readonly y_scale?: AxisScale;
  /** Options of Observable Plot for every panel, such as further `marks`; or a function of a panel's keys that gives them. */
  readonly plot_options?: PlotOverridesOption;
}

const TITLES = ["title", "x_title", "y_title", "legend_title"] as const;
const SIZES = { width: [100, 1e6], height: [50, 1e6], font_size: [4, 100] } as const;
const COMMON = ["facet", "panel_order", ...TITLES, ...Object.keys(SIZES), "x_scale", "y_scale", "plot_options"];

/** Checks the options of every plot. `own` names those that only this one has, whose values it checks itself. */
export function checkPlotOptions(caller: string, options: PlotOptions, own: readonly string[] = []): void {
  checkOptions(caller, options, [...own, ...COMMON]);
  for (const name of TITLES) {
    if (options[name] !== undefined && typeof options[name] !== "string")
      throw invalidOption(name, options[name], "a text");
  }
  for (const name of ["width", "height", "font_size"] as const) {
    const [size, [least, most]] = [options[name], SIZES[name]];
    if (size !== undefined && !(Number.isFinite(size) && size >= least && size <= most))
      throw invalidOption(name, size, size > most ? `at most ${most} pixels` : `${least} pixels or more`);
  }
  for (const name of ["x_scale", "y_scale"] as const) choice(name, options[name], SCALES);
}
