import { axisX, axisY, cell, text } from "@observablehq/plot";
import { inkOn } from "./colours.js";
import type { Drawn } from "./figure.js";
import { chart } from "./svg.js";
import { labelOf, textWidth, widest } from "./text.js";

export interface Tile {
  readonly x: string;
  readonly y: string;
  readonly fill: string;
  readonly label: string;
}

export interface TileGrid {
  readonly tiles: readonly Tile[];
  readonly columns: readonly string[];
  readonly rows: readonly string[];
  /** The name of what the columns are, where that is not plain from their labels. */
  readonly across?: string;
  /** Whether the tiles' labels matter more than the width, as in a table. */
  readonly table?: boolean;
  /** Whether the column names stand above the tiles. */
  readonly headed?: boolean;
}

const [LINE, NARROWEST, SLANT] = [14, 5, Math.SQRT1_2];

/**
 * A grid of coloured tiles. Each shows its label if all fit in `room`; else the labels are tooltips. Column names lie flat,
 * slant or stand, as their width allows, and a long run of dates is thinned.
 */
export function drawTiles({ tiles, columns, rows, across, table, headed }: TileGrid, room: number): Drawn {
  const [rowNames, columnNames] = [widest(rows) + 10, widest(columns)];
  const share = Math.floor((room - rowNames) / columns.length);
  const needed =
    widest(
      tiles.map(({ label }) => label),
      10,
    ) + 5;
  const labelled = table || needed <= share || columns.length <= 6;
  const dated = columns.every((name) => /^\d{4}-\d\d-\d\d/.test(name));
  const step = labelled
    ? Math.max(needed, Math.min(share, Math.max(48, Math.min(columnNames + 4, 72))))
    : Math.max(share, dated ? NARROWEST : LINE - 2);
  const rotate = columnNames <= step ? 0 : step >= 20 ? -45 : -90;
  const reach = rotate === 0 ? 0 : rotate === -45 ? columnNames * SLANT : columnNames;
  // A slanted name runs to the left below its column, and to the right above it.
  const overhang = (rotate === -45 ? columns : []).map(
    (name, k) => textWidth(name) * SLANT - ((headed ? columns.length - 1 - k : k) + 0.5) * step + 8,
  );
  const marginLeft = Math.ceil(Math.max(rowNames, ...(headed ? [] : overhang)));
  const marginRight = Math.ceil(Math.max(2, ...(headed ? overhang : [])));
  const labels = Math.ceil(reach) + (rotate === 0 ? 20 : 12) + (across ? 18 : 0);
  const height = rows.length * (labelled ? (rows.length > 20 ? 17 : 24) : LINE) + labels;
  const width = marginLeft + columns.length * step + marginRight;
  const every = Math.ceil((LINE - 2) / step);
  const piece = chart({
    width,
    height,
    marginLeft,
    marginRight,
    marginBottom: headed ? 0 : labels,
    marginTop: headed ? labels : 0,
    x: { type: "band", domain: columns, padding: 0, round: false },
    y: { type: "band", domain: rows, padding: 0, round: false },
    color: { type: "identity" },
    marks: [
      axisX(
        columns.filter((_, k) => k % every === 0),
        {
          anchor: headed ? "top" : "bottom",
          tickSize: 0,
          tickPadding: 6,
          tickRotate: rotate,
          text: String,
          label: across ? labelOf(across) : null,
        },
      ),
      axisY({ tickSize: 0, tickPadding: 6, tickFormat: String, label: null }),
      cell(tiles, {
        x: "x",
        y: "y",
        fill: "fill",
        inset: step > 8 ? 0.5 : 0,
        title: labelled ? undefined : ({ x, y, label }: Tile) => `${y}, ${x}: ${label}`,
      }),
      labelled
        ? text(tiles, { x: "x", y: "y", text: "label", fill: ({ fill }: Tile) => inkOn(fill), fontSize: 10 })
        : null,
    ],
  });
  return { ...piece, indent: marginLeft };
}
