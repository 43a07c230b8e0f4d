// Puts panels in order, and then in rows and columns.

import { invalidOption, showList } from "@forescore/frames/tables";
import type { Panel } from "./panels.js";
import { element, type Piece, placed } from "./svg.js";
import { labelOf } from "./text.js";

export type PanelOrder = Readonly<Record<string, readonly (string | number | boolean | Date | null)[]>>;

export const GAP = 14;
const MOST_ACROSS = 5;

/** The place of each of a column's values in the order. Those that it does not list share the last. */
function rankIn(order: PanelOrder, column: string): (label: string) => number {
  const listed = Object.hasOwn(order, column) ? order[column].map(labelOf) : [];
  return (label) => (listed.includes(label) ? listed.indexOf(label) : listed.length);
}

function checkOrder(panels: readonly Panel[], order: PanelOrder): void {
  if (typeof order !== "object" || order === null || Array.isArray(order) || !Object.values(order).every(Array.isArray))
    throw invalidOption("panel_order", order, 'an object of column to values, such as { target_type: ["Deaths"] }');
  const columns = Object.keys(panels[0].keys);
  for (const [column, values] of Object.entries(order)) {
    if (!columns.includes(column)) {
      const others = columns.length > 0 ? `columns that have panels: ${showList(columns)}` : "no value";
      throw invalidOption("panel_order", column, `${others}, or name this column in the option "facet"`);
    }
    const present = [...new Set(panels.map(({ keys }) => keys[column]))];
    const unknown = values.find((value) => !present.includes(labelOf(value)));
    if (unknown !== undefined)
      throw invalidOption("panel_order", unknown, `values of ${labelOf(column)}: ${showList(present, 60)}`);
  }
}

/** The panels with each column's listed values first. Values that are not listed keep their order. */
export function inOrder(panels: readonly Panel[], order: PanelOrder | undefined): readonly Panel[] {
  if (order === undefined) return panels;
  checkOrder(panels, order);
  const comparisons = Object.keys(panels[0].keys).map((column) => {
    const [rank, usual] = [rankIn(order, column), panels.map(({ keys }) => keys[column])];
    return ({ keys: { [column]: a } }: Panel, { keys: { [column]: b } }: Panel): number =>
      rank(a) - rank(b) || usual.indexOf(a) - usual.indexOf(b);
  });
  return panels.toSorted((a, b) => comparisons.reduce((found, compare) => found || compare(a, b), 0));
}

/** Each panel's column and row. With several facets, the last runs across if it fits, and a missing panel leaves a gap. */
export function arrange(
  panels: readonly Panel[],
  across: number,
  fixed: boolean,
  order: PanelOrder = {},
): [number, number][] {
  const keys = panels.map((panel) => Object.values(panel.keys));
  const rank = rankIn(order, Object.keys(panels[0].keys).at(-1) ?? "");
  const lasts = [...new Set(keys.map((own) => own.at(-1)))].sort(
    (a = "", b = "") => rank(a) - rank(b) || a.localeCompare(b, "en", { numeric: true }),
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

export function grid(pieces: readonly Piece[], places: readonly [number, number][]): Piece {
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
