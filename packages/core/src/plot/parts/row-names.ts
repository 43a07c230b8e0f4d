import type { ScaleOptions } from "@observablehq/plot";
import { finishedAxis, namesAlong } from "./axis-scales.js";
import { LINE_HEIGHT, widest, wrapped } from "./text.js";

/** The axis of names down the left of a chart. */
export interface RowNames {
  readonly count: number;
  /** The width of the names, with the gap beside them. */
  readonly width: number;
  /** The least height of a row at which no two names touch. */
  readonly rowHeight: number;
  /** The axis and its margin, which has room for any title, beside a chart of this height. */
  beside(height: number): { y: ScaleOptions; marginLeft: number };
}

/** Names that are wider than `room` run over several lines, so that none is shortened. */
export function rowNames(usual: ScaleOptions, room: number): RowNames {
  const common = { type: "band", tickSize: 0, tickPadding: 6, round: false, labelAnchor: "center" } as const;
  const axis = finishedAxis("y", { ...common, ...usual });
  const { keys, labels } = namesAlong(axis);
  const longest = Math.max(room - (axis.label ? 4 + LINE_HEIGHT : 0), 60);
  const lines = new Map(keys.map((key, row) => [key, wrapped(labels[row], longest)]));
  const width = widest([...lines.values()].flat()) + 10;
  const most = Math.max(1, ...Array.from(lines.values(), ({ length }) => length));
  return {
    count: keys.length,
    width,
    rowHeight: most === 1 ? LINE_HEIGHT : most * LINE_HEIGHT + 3,
    beside(height) {
      const title = axis.label ? wrapped(axis.label, Math.max(height + 16, 40)) : [];
      return {
        y: { ...axis, label: title.join("\n") || null, tickFormat: (key: string) => lines.get(key)?.join("\n") },
        marginLeft: width + (title.length > 0 ? 4 + title.length * LINE_HEIGHT : 0),
      };
    },
  };
}
