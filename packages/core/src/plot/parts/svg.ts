import { ForescoreError } from "@forescore/frames/tables";
import { type PlotOptions as ChartOptions, plot } from "@observablehq/plot";
// The "browser" field of package.json makes this module empty in a bundle, where the page's own document serves.
import * as linkedom from "linkedom";
import { textWidth, wrapped } from "./text.js";

export const SVG = "http://www.w3.org/2000/svg";
export const INK = "#222222";
/** Every figure is laid out at this size of font, and then scaled as a whole to the size that was asked for. */
export const FONT_SIZE = 11;

/** A drawn part of a figure, with its top left corner at the origin. */
export interface Piece {
  readonly node: Element;
  readonly width: number;
  readonly height: number;
}

let standIn: Document | undefined;

export function currentDocument(): Document {
  if (typeof document !== "undefined") return document;
  if (!linkedom.DOMParser)
    throw new ForescoreError("no_document", "A plot needs a page to be drawn in. Call it outside the web worker.");
  // An XML document, as an HTML one would leave < and & bare in attributes.
  standIn ??= new linkedom.DOMParser().parseFromString("<svg/>", "image/svg+xml") as unknown as Document;
  return standIn;
}

/** Strings among the children become text, never markup. */
export function element(
  name: string,
  attributes: Readonly<Record<string, string | number | undefined>> = {},
  ...children: (Node | string)[]
): Element {
  const node = currentDocument().createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(key, String(value));
  node.append(...children);
  return node;
}

export function placed({ node }: Piece, x: number, y: number): Element {
  return element("g", { transform: `translate(${Math.round(x)},${Math.round(y)})` }, node);
}

/** Pieces one below another. */
export function stacked(pieces: readonly Piece[], gap = 0): Piece {
  let height = 0;
  const nodes = pieces.map((piece) => {
    height += piece.height + gap;
    return placed(piece, 0, height - piece.height - gap);
  });
  return {
    node: element("g", {}, ...nodes),
    width: Math.max(...pieces.map(({ width }) => width)),
    height: height - gap,
  };
}

/** How much wider bold text is. */
const BOLD = 1.08;

/** A bold line of text that starts at `indent`. */
export function heading(text: string, size: number, indent = 0): Piece {
  const node = element("text", { x: indent, y: size, "font-size": size, "font-weight": "bold" }, text);
  return { node, width: indent + BOLD * textWidth(text, size), height: size + 6 };
}

/** Bold text in lines that fit `room`. They start at `indent`, or as near to it as their length allows. */
export function headingLines(text: string, size: number, room: number, indent = 0): Piece {
  const lines = wrapped(text, room / BOLD, size);
  const longest = Math.max(...lines.map((line) => BOLD * textWidth(line, size)));
  const start = Math.max(0, Math.min(indent, Math.floor(room - longest)));
  return stacked(
    lines.map((line) => heading(line, size, start)),
    -3,
  );
}

/** One chart of Observable Plot as a group: without its own style sheet, and so the same in every renderer. */
export function chart(options: ChartOptions & { readonly width: number; readonly height: number }): Piece {
  const svg = plot({ ...options, document: currentDocument(), figure: false });
  const marks = Array.from(svg.children).filter(({ localName }) => localName !== "style");
  return { node: element("g", { "text-anchor": "middle" }, ...marks), width: options.width, height: options.height };
}
