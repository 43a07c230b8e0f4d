import { finishedAxis, namesAlong } from "./axis-scales.js";
import type { Drawn } from "./figure.js";
import { currentFinish } from "./finish.js";
import { fittedChart } from "./fitted-chart.js";
import { rowNames } from "./row-names.js";
import { LINE_HEIGHT, textWidth, widest, wrapped } from "./text.js";
import { type Tile, tileMark } from "./tile-mark.js";
import { columnTitle } from "./titles.js";

export type { Tile } from "./tile-mark.js";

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
  /** What to write for a column or a row, if not its key. */
  readonly columnLabel?: (key: string) => string;
  readonly rowLabel?: (key: string) => string;
}

const [ROW, NARROWEST_DATE, NARROWEST_BODY, MARGIN_RIGHT] = [14, 1.5, 80, 2];

/** The angle of the columns' names, and how far they then reach from the tiles and past their left and right ends. */
function turnedNames(labels: readonly string[], step: number, headed: boolean, asked: number | undefined) {
  const longest = widest(labels);
  const rotate = asked ?? (longest <= step ? 0 : step >= 20 ? -45 : -90);
  const [sine, cosine] = [Math.sin, Math.cos].map((ratio) => Math.abs(ratio((rotate * Math.PI) / 180)));
  // A name at a negative angle runs to the left below its column, and to the right above it.
  const leftward = rotate < 0 !== headed;
  const overhangs = labels.map((label, k) =>
    rotate === 0 ? 0 : textWidth(label) * cosine + 7 - ((leftward ? k : labels.length - 1 - k) + 0.5) * step,
  );
  const overhang = Math.ceil(Math.max(0, ...overhangs));
  const reach = rotate === 0 ? 20 : Math.ceil(longest * sine) + 12;
  return { rotate, reach, left: leftward ? overhang : 0, right: leftward ? 0 : overhang };
}

/**
 * A grid of coloured tiles with tooltips. Each also shows its label if all fit in `room`. Column names lie flat, slant or
 * stand, as their width allows, and a long run of dates is thinned.
 */
export function drawTiles(grid: TileGrid, room: number): Drawn {
  const { tiles, across, table = false, headed = false } = grid;
  const x = finishedAxis("x", {
    ...({ type: "band", padding: 0, round: false, tickSize: 0, tickPadding: 6, labelAnchor: "center" } as const),
    domain: grid.columns,
    axis: headed ? "top" : "bottom",
    tickFormat: grid.columnLabel,
    label: across && columnTitle(across),
  });
  const { keys: columns, labels } = namesAlong(x);
  const above = x.axis === "top";
  const needed = widest([...new Set(tiles.map(({ label }) => label))], 10) + 5;
  const dated = columns.every((name) => /^\d{4}-\d\d-\d\d/.test(name));
  const narrowest = table ? needed : dated ? NARROWEST_DATE : LINE_HEIGHT;
  // The rows' names are broken only to make room for the tiles, and keep nearly half of the width.
  const wanted = columns.length * (columns.length <= 6 ? needed : Math.max(narrowest, 5));
  const spare = room - Math.max(wanted, NARROWEST_BODY) - 20;
  const names = rowNames({ domain: grid.rows, padding: 0, tickFormat: grid.rowLabel }, Math.max(spare, 0.45 * room));
  const share = (room - names.beside(names.count * ROW).marginLeft - MARGIN_RIGHT) / columns.length;
  const labelled = table || needed <= share;
  const step = labelled
    ? Math.max(needed, Math.min(Math.floor(share), Math.max(48, Math.min(widest(labels) + 4, 72))))
    : Math.max(share >= 8 ? Math.floor(share) : share, narrowest);
  const usualRow = Math.max(labelled ? (names.count > 20 ? 17 : 24) : ROW, names.rowHeight);
  const inner = Math.max(names.count * usualRow + currentFinish().stretch, names.count * names.rowHeight);
  const { y, marginLeft: namesWidth } = names.beside(inner);
  const body = columns.length * step;
  const usual = turnedNames(labels, step, above, x.tickRotate);
  // Long names stand where slanting them would make the figure too wide.
  const fits = Math.max(namesWidth, usual.left) + body + usual.right <= Math.max(room, namesWidth + body);
  const turned = fits ? usual : turnedNames(labels, step, above, x.tickRotate ?? -90);
  const marginLeft = Math.max(namesWidth, turned.left);
  const beside = Math.max(0, Math.min(marginLeft, room - marginLeft - body));
  const title = x.label ? wrapped(x.label, Math.max(body + 2 * beside, NARROWEST_BODY)) : [];
  const marginRight = Math.max(MARGIN_RIGHT, turned.right, (widest(title) - body) / 2);
  const margin = turned.reach + (title.length > 0 ? 6 + title.length * LINE_HEIGHT : 0);
  const every = Math.ceil(LINE_HEIGHT / step);
  const labelOfColumn = new Map(columns.map((key, k) => [key, labels[k]]));
  return fittedChart({
    width: marginLeft + body + marginRight,
    height: inner + margin,
    marginLeft,
    marginRight,
    marginBottom: above ? 0 : margin,
    marginTop: above ? margin : 0,
    x: {
      ticks: columns.filter((_, k) => k % every === 0),
      ...x,
      tickRotate: turned.rotate,
      tickFormat: (key: string) => labelOfColumn.get(key),
      label: title.join("\n") || null,
    },
    y,
    marks: [tileMark(tiles, labelled)],
  });
}
