// Carries a figure's options to the parts that draw its axes, tiles and legends. A plot says only what to draw, so it
// cannot forget to pass an option on.

import type { PlotOptions } from "./options.js";
import type { PlotOverrides } from "./plot-overrides.js";

/** How the panel or the legend that is being drawn is to be finished. */
export interface Finish {
  readonly options: PlotOptions;
  /** What the option "plot_options" gives for this panel. */
  readonly overrides: PlotOverrides;
  /** The width that it should keep within. */
  readonly room: number;
  /** The pixels to add to the usual height of each chart, or if negative to take away, for the option "height". */
  readonly stretch: number;
  readonly panelTitle: string;
  /** Whether some part of the figure has shown the option "legend_title". */
  readonly legend: { titled: boolean };
}

let current: Finish | undefined;

/** Draws with a finish. Drawing is synchronous, so the finish is never seen by another figure. */
export function finishing<Result>(finish: Finish, draw: () => Result): Result {
  const outer = current;
  current = finish;
  try {
    return draw();
  } finally {
    current = outer;
  }
}

export function currentFinish(): Finish {
  if (!current) throw new Error("A part of a plot was drawn outside the functions `draw` and `legend` of a figure.");
  return current;
}

/** The text of a mark's tooltip: its panel's keys and its own, and then its value. */
export function tooltip(keys: readonly string[], value: string): string {
  const named = [currentFinish().panelTitle, ...keys].filter((key) => key !== "");
  return named.length > 0 ? `${named.join(", ")}: ${value}` : value;
}
