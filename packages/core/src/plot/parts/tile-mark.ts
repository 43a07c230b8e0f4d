import type { RenderFunction } from "@observablehq/plot";
import { inkOn } from "./colours.js";
import { tooltip } from "./finish.js";
import { currentDocument, element, SVG } from "./svg.js";

export interface Tile {
  readonly x: string;
  readonly y: string;
  readonly fill: string;
  readonly label: string;
  /** The value for its tooltip, where that says more than the label. */
  readonly detail?: string;
}

/** The scale of an axis of names, which has no place for a name that its domain leaves out. */
type Band = ((key: string) => number | undefined) & { bandwidth(): number; domain(): string[] };

const rounded = (pixels: number): string => `${Math.round(100 * pixels) / 100}`;

/** For each key of a scale, where its tiles start and where their middle is. */
function placesOn(scale: Band, inset: number): Map<string, readonly [start: string, middle: string]> {
  const places = scale.domain().map((key) => {
    const start = scale(key) ?? 0;
    return [key, [rounded(start + inset), rounded(start + scale.bandwidth() / 2)]] as const;
  });
  return new Map(places);
}

/**
 * A mark of tiles with tooltips, and with their labels if `labelled`. It does what Plot's `cell` and `text` would, but
 * thousands of tiles are drawn several times faster as copies of one element, with each place worked out once.
 */
export function tileMark(tiles: readonly Tile[], labelled: boolean): RenderFunction {
  return (_, scales) => {
    const [across, down] = [scales.x, scales.y] as unknown as Band[];
    const inset = across.bandwidth() > 8 ? 0.5 : 0;
    const [xs, ys] = [across, down].map((scale) => placesOn(scale, inset));
    const [width, height] = [across, down].map((scale) => rounded(scale.bandwidth() - 2 * inset));
    const cells = element("g", { "aria-label": "cell", "shape-rendering": inset === 0 ? "crispEdges" : undefined });
    const labels = element("g", { "aria-label": "text", "font-size": 10, "pointer-events": "none" });
    const [page, blank] = [currentDocument(), element("rect", { width, height })];
    for (const tile of tiles) {
      const [x, y] = [xs.get(tile.x), ys.get(tile.y)];
      if (!x || !y) continue;
      const cell = blank.cloneNode() as Element;
      cell.setAttribute("x", x[0]);
      cell.setAttribute("y", y[0]);
      cell.setAttribute("fill", tile.fill);
      cell.appendChild(page.createElementNS(SVG, "title")).textContent = tooltip(
        [tile.y, tile.x],
        tile.detail ?? tile.label,
      );
      cells.appendChild(cell);
      if (labelled)
        labels.append(element("text", { x: x[1], y: y[1], dy: "0.32em", fill: inkOn(tile.fill) }, tile.label));
    }
    return element("g", {}, cells, ...(labelled ? [labels] : [])) as SVGElement;
  };
}
