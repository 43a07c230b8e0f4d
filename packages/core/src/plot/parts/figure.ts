import { invalidOption } from "@forescore/frames/tables";
import { type Finish, finishing } from "./finish.js";
import type { PlotOptions } from "./options.js";
import { arrange, GAP, grid, inOrder } from "./panel-grid.js";
import { type Panel, panelTitle } from "./panels.js";
import { checkedOverrides } from "./plot-overrides.js";
import { element, FONT_SIZE, heading, headingLines, INK, type Piece, placed, SVG, stacked } from "./svg.js";
import { labelOf } from "./text.js";

export { checkPlotOptions, type PlotOptions } from "./options.js";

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

const [MARGIN, PAGE, NARROWEST_PANEL] = [10, 1100, 190];

/** A figure, or its panels alone, with the number of rows that the panels are in. */
interface Layout extends Piece {
  readonly panelRows: number;
}

function withTitle(drawn: Drawn, title: string, room: number): Piece {
  if (title === "") return drawn;
  const width = Math.max(drawn.width, room);
  const lines = heading(title, FONT_SIZE + 1).width <= width ? [title] : title.split(" · ");
  return stacked([...lines.map((line) => headingLines(line, FONT_SIZE + 1, width, drawn.indent)), drawn]);
}

function drawPanels({ panels, widths, draw }: Drawing, finish: Finish, page: number | undefined): Layout {
  const { plot_options, panel_order } = finish.options;
  const usual = widths[panels.length > 1 ? 1 : 0];
  const fitting = (width: number): number => Math.floor(((page ?? PAGE) + GAP) / (width + GAP));
  const sharing = Math.max(1, Math.min(panels.length, Math.round((page ?? 0) / usual), fitting(NARROWEST_PANEL)));
  const room = Math.floor(page === undefined ? usual : (page + GAP) / sharing - GAP);
  const ordered = inOrder(panels, panel_order);
  const pieces = ordered.map((panel) => {
    const [title, overrides] = [panelTitle(panel), checkedOverrides(plot_options, panel.keys)];
    const drawn = finishing({ ...finish, room, panelTitle: title, overrides }, () => draw(panel, room));
    return withTitle(drawn, title, room);
  });
  const across = Math.max(1, fitting(Math.max(...pieces.map(({ width }) => width))));
  const places = arrange(ordered, across, page !== undefined, panel_order);
  return { ...grid(pieces, places), panelRows: new Set(places.map(([, row]) => row)).size };
}

/** The legend above the panels, under the option "legend_title" unless a bar of colours has taken that. */
function drawLegend({ legend }: Drawing, finish: Finish, room: number): Piece[] {
  const drawn = finishing({ ...finish, room }, () => legend?.(room));
  const pieces = drawn && drawn.width > 0 ? [drawn] : [];
  const title = finish.options.legend_title;
  if (title === undefined || finish.legend.titled) return pieces;
  if (pieces.length === 0) throw invalidOption("legend_title", title, "no value, as this figure has no legend");
  return title === "" ? pieces : [stacked([headingLines(labelOf(title), FONT_SIZE, room), ...pieces])];
}

function layOut(drawing: Drawing, options: PlotOptions, page: number | undefined, stretch: number): Layout {
  const finish = { options, stretch, room: page ?? PAGE, panelTitle: "", overrides: {}, legend: { titled: false } };
  const body = drawPanels(drawing, finish, page);
  const room = page ?? Math.max(body.width, 420);
  const title = options.title ? [headingLines(labelOf(options.title), FONT_SIZE + 4, room)] : [];
  return { ...stacked([...title, ...drawLegend(drawing, finish, room), body], 8), panelRows: body.panelRows };
}

/** A title that breaks differently makes the height jump, so the search for one may never settle. */
const MOST_TRIES = 12;

/** Shares out the height that is missing or spare among the rows of panels, until it fits or no panel can shrink. */
function fitHeight(layOutWith: (stretch: number) => Layout, height: number): Layout {
  let [layout, stretch] = [layOutWith(0), 0];
  let fitting: Layout | undefined;
  for (let tries = 0; tries < MOST_TRIES && Math.abs(height - layout.height) > 0.5; tries++) {
    const before = layout.height;
    if (before < height) fitting = layout;
    stretch += (height - before) / layout.panelRows;
    layout = layOutWith(stretch);
    if (Math.abs(layout.height - before) < 0.01) break;
  }
  if (layout.height <= height + 0.5) return layout;
  return fitting ?? layOutWith(Number.NEGATIVE_INFINITY);
}

/**
 * Lays a drawing out as one SVG element: its title, its legend, and its panels in a grid. For another size of font, the
 * figure is laid out on a smaller or larger page and then scaled, so that every margin keeps its proportion to the text.
 */
export function figure(drawing: Drawing, options: PlotOptions): SVGSVGElement {
  const { title, font_size = FONT_SIZE } = options;
  const zoom = font_size / FONT_SIZE;
  const [page, tall] = [options.width, options.height].map((size) =>
    size === undefined ? undefined : size / zoom - 2 * MARGIN,
  );
  const layOutWith = (stretch: number): Layout => layOut(drawing, options, page, stretch);
  const whole = tall === undefined ? layOutWith(0) : fitHeight(layOutWith, tall);
  const pixels = (size: number): number => Math.ceil((size + 2 * MARGIN) * zoom - 1e-9);
  if (tall !== undefined && whole.height > tall + 1) {
    const wanted = `${pixels(whole.height)} pixels or more, which the labels need, or a smaller "font_size"`;
    throw invalidOption("height", options.height, wanted);
  }
  // A panel is a whole number of pixels wide, which can leave a figure just short of its width.
  const filled = page !== undefined && whole.width <= page && whole.width > page - MARGIN;
  const [width, height] = [pixels(filled ? page : whole.width), options.height ?? pixels(whole.height)];
  const [across, down] = [width, height].map((size) => Number((size / zoom).toFixed(3)));
  const svg = element(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${across} ${down}`,
      role: "img",
      "aria-label": labelOf(title ?? drawing.description),
      "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
      "font-size": FONT_SIZE,
      fill: INK,
      color: INK,
    },
    element("rect", { width: across, height: down, fill: "#ffffff" }),
    placed(whole, MARGIN, MARGIN),
  ) as SVGSVGElement;
  svg.setAttributeNS("http://www.w3.org/2000/xmlns/", "xmlns", SVG);
  svg.style.cssText = "max-width:100%;height:auto;white-space:pre";
  // What Jupyter shows: IJavascript calls the first, and Deno's kernel the second.
  const value = () => ({ "image/svg+xml": svg.outerHTML, "text/plain": labelOf(drawing.description) });
  return Object.defineProperties(svg, { _toMime: { value }, [Symbol.for("Jupyter.display")]: { value } });
}
