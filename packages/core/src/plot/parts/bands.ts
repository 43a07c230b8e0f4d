import type { Markish, ScaleOptions } from "@observablehq/plot";
import type { Drawn } from "./figure.js";
import { chart } from "./svg.js";
import { textWidth, widest } from "./text.js";

/** A chart with a named row for each of `rows`, and values across. */
export function drawBands(x: ScaleOptions, rows: readonly string[], marks: Markish[], room: number): Drawn {
  const marginLeft = widest(rows) + 10;
  const piece = chart({
    width: Math.max(room, marginLeft + 18 + Math.max(130, textWidth(x.label ?? ""))),
    height: rows.length * (rows.length > 15 ? 16 : 26) + 42,
    marginLeft,
    marginTop: 2,
    marginRight: 18,
    marginBottom: 40,
    x: { labelAnchor: "center", labelArrow: "none", tickSize: 4, tickSpacing: 60, grid: true, ...x },
    y: {
      type: "band",
      domain: rows,
      label: null,
      tickSize: 0,
      tickPadding: 6,
      tickFormat: String,
      padding: 0.2,
      round: false,
    },
    color: { type: "identity" },
    marks,
  });
  return { ...piece, indent: marginLeft };
}
