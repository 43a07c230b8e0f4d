import { checkOptions, invalidOption, type Names } from "@forescore/frames/tables";
import { type Panel, panelTitle } from "./panels.js";
import { element, FONT_SIZE, heading, INK, type Piece, placed, SVG, stacked } from "./svg.js";
import { labelOf } from "./text.js";

export interface PlotOptions {
  /** Columns that get a panel for each of their values. Keys that the plot has no other place for get panels anyway. */
  readonly facet?: Names;
  readonly title?: string;
  /** The width to aim for, in pixels. A figure grows past it where its labels need the room. */
  readonly width?: number;
}

export function checkPlotOptions(caller: string, options: PlotOptions, own: readonly string[] = []): void {
  checkOptions(caller, options, [...own, "facet", "title", "width"]);
  const { title = "", width = 100 } = options;
  if (typeof title !== "string") throw invalidOption("title", title, "a text");
  if (!(Number.isFinite(width) && width >= 100)) throw invalidOption("width", width, "100 pixels or more");
}

/** A panel's axes and marks. Its title starts at `indent`, above the data and not above their labels. */
export interface Drawn extends Piece {
  readonly indent: number;
}

export interface Drawing {
  /** What the figure shows, for those who cannot see it. */
  readonly description: string;
  readonly panels: readonly Panel[];
  /** The width at which a panel looks best, alone and among others. */
  readonly widths: readonly [alone: number, among: number];
  draw(panel: Panel, room: number): Drawn;
  legend?(room: number): Piece;
}

const [MARGIN, GAP, PAGE, MOST_ACROSS] = [10, 14, 1100, 5];

/** Each panel's column and row. With several facets, the last runs across if it fits, and a missing panel leaves a gap. */
function arrange(panels: readonly Panel[], across: number, fixed: boolean): [number, number][] {
  const keys = panels.map((panel) => Object.values(panel.keys));
  const lasts = [...new Set(keys.map((own) => own.at(-1)))].sort((a = "", b = "") =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const heads = keys.map((own) => JSON.stringify(own.slice(0, -1)));
  const rows = [...new Set(heads)];
  const dense = 2 * panels.length > rows.length * lasts.length;
  if (
    rows.length > 1 &&
    lasts.length > 1 &&
    dense &&
    lasts.length <= (fixed ? across : Math.max(across, MOST_ACROSS))
  ) {
    // A long, thin grid is folded into several side by side.
    const folds = rows.length > 2 * MOST_ACROSS ? Math.max(1, Math.floor(across / lasts.length)) : 1;
    return keys.map((own, k) => {
      const row = rows.indexOf(heads[k]);
      return [(row % folds) * lasts.length + lasts.indexOf(own.at(-1)), Math.floor(row / folds)];
    });
  }
  const columns = Math.ceil(panels.length / Math.ceil(panels.length / across));
  return panels.map((_, k) => [k % columns, Math.floor(k / columns)]);
}

function grid(pieces: readonly Piece[], places: readonly [number, number][]): Piece {
  const starts = (["width", "height"] as const).map((size, axis) => {
    const sizes: number[] = [];
    for (const [k, place] of places.entries()) sizes[place[axis]] = Math.max(sizes[place[axis]] ?? 0, pieces[k][size]);
    const ends = [0];
    for (const own of sizes) ends.push(ends[ends.length - 1] + (own ?? 0) + GAP);
    return ends;
  });
  const nodes = pieces.map((piece, k) => placed(piece, starts[0][places[k][0]], starts[1][places[k][1]]));
  const [width, height] = starts.map((ends) => ends[ends.length - 1] - GAP);
  return { node: element("g", {}, ...nodes), width, height };
}

function drawPanels({ panels, widths, draw }: Drawing, page: number | undefined): Piece {
  const usual = widths[panels.length > 1 ? 1 : 0];
  const room =
    page === undefined ? usual : (page + GAP) / Math.min(panels.length, Math.max(1, Math.round(page / usual))) - GAP;
  const pieces = panels.map((panel) => {
    const [drawn, title] = [draw(panel, Math.floor(room)), panelTitle(panel)];
    if (title === "") return drawn;
    const spare = drawn.width - heading(title, FONT_SIZE + 1).width;
    const lines = spare >= 0 ? [title] : title.split(" · ");
    const titles = lines.map((line) => {
      const indent = Math.min(drawn.indent, drawn.width - heading(line, FONT_SIZE + 1).width);
      return heading(line, FONT_SIZE + 1, Math.max(0, indent));
    });
    return stacked([...titles, drawn]);
  });
  const widest = Math.max(...pieces.map(({ width }) => width));
  const across = Math.max(1, Math.floor(((page ?? PAGE) + GAP) / (widest + GAP)));
  return grid(pieces, arrange(panels, across, page !== undefined));
}

/** Lays a drawing out as one SVG element: its title, its legend, and its panels in a grid. */
export function figure(drawing: Drawing, { title, width: asked }: PlotOptions): SVGSVGElement {
  const page = asked === undefined ? undefined : asked - 2 * MARGIN;
  const body = drawPanels(drawing, page);
  const top = [
    title ? heading(labelOf(title), FONT_SIZE + 4) : [],
    drawing.legend?.(Math.max(body.width, page ?? 420)) ?? [],
  ];
  const whole = stacked([...top.flat(), body], 8);
  const [width, height] = [whole.width, whole.height].map((size) => Math.ceil(size + 2 * MARGIN));
  const svg = element(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": labelOf(title ?? drawing.description),
      "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
      "font-size": FONT_SIZE,
      fill: INK,
      color: INK,
    },
    element("rect", { width, height, fill: "#ffffff" }),
    placed(whole, MARGIN, MARGIN),
  ) as SVGSVGElement;
  svg.setAttributeNS("http://www.w3.org/2000/xmlns/", "xmlns", SVG);
  svg.style.cssText = "max-width:100%;height:auto;white-space:pre";
  // What Jupyter shows: IJavascript calls the first, and Deno's kernel the second.
  const value = () => ({ "image/svg+xml": svg.outerHTML, "text/plain": labelOf(drawing.description) });
  return Object.defineProperties(svg, { _toMime: { value }, [Symbol.for("Jupyter.display")]: { value } });
}
