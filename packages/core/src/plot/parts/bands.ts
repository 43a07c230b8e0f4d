import type { Markish } from "@observablehq/plot";
import { type Axis, finishedAxis } from "./axis-scales.js";
import type { Drawn } from "./figure.js";
import { currentFinish } from "./finish.js";
import { fittedChart } from "./fitted-chart.js";
import { rowNames } from "./row-names.js";
import { LINE_HEIGHT, wrapped } from "./text.js";

const [MARGIN_RIGHT, NARROWEST] = [18, 64];

/** A chart with a named row for each of `rows`, and values across. The names get at most half of the width. */
export function drawBands(across: Axis, rows: readonly string[], marks: Markish[], room: number): Drawn {
  const common = { labelAnchor: "center", labelArrow: "none", tickSize: 4, tickSpacing: 60, grid: true } as const;
  const x = finishedAxis("x", { ...common, ...across });
  const inset = x.insetRight ?? 0;
  const names = rowNames({ domain: rows, padding: 0.2 }, (room - MARGIN_RIGHT - inset) / 2);
  const usual = names.count * Math.max(names.count > 15 ? 16 : 26, names.rowHeight + 2);
  // The padding at both ends takes a fifth of a row.
  const inner = Math.max(usual + currentFinish().stretch, (names.count + 0.2) * names.rowHeight);
  const { y, marginLeft } = names.beside(inner);
  const width = Math.max(room, marginLeft + NARROWEST + inset + MARGIN_RIGHT);
  const title = x.label
    ? wrapped(x.label, width - marginLeft + Math.min(MARGIN_RIGHT, 2 * marginLeft - MARGIN_RIGHT))
    : [];
  const marginBottom = 28 + title.length * LINE_HEIGHT;
  return fittedChart({
    width,
    height: inner + marginBottom + 2,
    marginLeft,
    marginTop: 2,
    marginRight: MARGIN_RIGHT,
    marginBottom,
    x: { ...x, label: title.join("\n") || null },
    y,
    marks,
  });
}
