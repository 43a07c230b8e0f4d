// What the page's sections have in common.

import type { Frame } from "@forescore/frames/tables";
import type { Choices } from "../choices.js";
import type { Scope } from "../selection.js";
import type { View } from "../view.js";
import { html, scrolling } from "./dom.js";
import type { Names } from "./names.js";

/** All that a section is made from. */
export interface Showing {
  readonly scope: Scope;
  readonly view: View;
  readonly choices: Choices;
  readonly names: Names;
  readonly width: number;
  /** The view's models that are ticked, and their colours. */
  readonly ticked: readonly string[];
  readonly colours: Readonly<Record<string, string>>;
  /** Records a choice that changes no selection, and shows again the sections that follow it. */
  changed(what?: "ticks" | "forecasts"): void;
}

export interface Content {
  readonly nodes: readonly HTMLElement[];
  /** What a reader can download. */
  table?(): Frame;
}

export interface Section {
  readonly id: string;
  readonly heading: string | ((showing: Showing) => string);
  /** The choices besides the selection that it changes with. */
  readonly follows?: readonly ("ticks" | "forecasts")[];
  /** Whether the view has anything for it. This is quick, as the list of contents needs it first. */
  applies(showing: Showing): boolean;
  /** A text says why there is nothing to show. */
  show(showing: Showing): Content | string | Promise<Content | string>;
}

export function captioned(label: string, plot: SVGSVGElement, caption: string): HTMLElement {
  // A figure that is wider than the page scrolls, as its labels would be too small to read if it shrank.
  plot.style.maxWidth = "none";
  return html("figure", {}, html("figcaption", {}, caption), scrolling(label, plot));
}

export function figureOf(plot: SVGSVGElement, caption: string, table: Frame | (() => Frame)): Content {
  return {
    nodes: [captioned(plot.ariaLabel ?? "Figure", plot, caption)],
    table: typeof table === "function" ? table : () => table,
  };
}

/** What a caption adds where the leaderboard is weighted and the figure is not. */
export const unweightedNote = ({ schema }: View): string =>
  schema.weights === undefined ? "" : " Unlike the leaderboard, this is not weighted.";
