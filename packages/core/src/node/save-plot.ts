import { extname } from "node:path";
import { atomicWrite, localPath, pathLast } from "@forescore/frames/files";
import { checkOptions, ForescoreError, invalidOption, show } from "@forescore/frames/tables";

export interface SavePlotOptions {
  /** For PNG: pixels of the image for each pixel of the figure; by default 2. */
  readonly scale?: number;
}

const MOST_PIXELS = 2 ** 28;

async function toPng(svg: Element, scale: number): Promise<Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js").catch(() => {
    throw new ForescoreError(
      "no_png",
      "PNG needs the optional package @resvg/resvg-js, which cannot be loaded here. Install it, or save as .svg.",
    );
  });
  const pixels = Number(svg.getAttribute("width")) * Number(svg.getAttribute("height")) * scale ** 2;
  if (pixels > MOST_PIXELS)
    throw invalidOption("scale", scale, "a smaller one for a figure of this size, or save as .svg");
  // With no font, every label would be left out in silence.
  const letter =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text y="9" font-family="sans-serif">M</text></svg>';
  const families = ["Arial", "Liberation Sans", "DejaVu Sans", "Noto Sans"];
  const font = families
    .map((family) => ({ sansSerifFamily: family, defaultFontFamily: family }))
    .find((candidate) => new Resvg(letter, { font: candidate }).render().pixels.some(Boolean));
  if (!font)
    throw new ForescoreError(
      "no_font",
      "PNG needs a font, and this machine has none. Install one, such as fonts-liberation, or save as .svg.",
    );
  return new Resvg(svg.outerHTML, { font, fitTo: { mode: "zoom", value: scale } }).render().asPng();
}

/**
 * Writes a plot as SVG or PNG, by the path's extension. The file appears whole or not at all.
 *
 * @example
 * await save_plot(plot_wis(summary), "figures/wis.png");
 */
export function save_plot(plot: SVGSVGElement, path: string | URL, options?: SavePlotOptions): Promise<void>;
export function save_plot(path: string | URL, plot: SVGSVGElement, options?: SavePlotOptions): Promise<void>;
export async function save_plot(
  first: SVGSVGElement | string | URL,
  second: SVGSVGElement | string | URL,
  options: SavePlotOptions = {},
): Promise<void> {
  checkOptions("save_plot", options, ["scale"]);
  const [plot, target] = pathLast(first, second);
  if (plot?.localName !== "svg")
    throw new ForescoreError(
      "not_a_plot",
      `save_plot: the plot is ${show(plot)}. Give what a function of forescore/plot returned.`,
    );
  const path = localPath(target);
  const { scale = 2 } = options;
  if (!(Number.isFinite(scale) && scale >= 0.1)) throw invalidOption("scale", scale, "a number of 0.1 or more");
  const extension = extname(path).toLowerCase();
  if (extension !== ".svg" && extension !== ".png")
    throw new ForescoreError(
      "unknown_format",
      `save_plot: the path is ${show(path)}. Give one that ends in .svg or .png.`,
    );
  await atomicWrite(path, extension === ".png" ? await toPng(plot, scale) : `${plot.outerHTML}\n`);
}
