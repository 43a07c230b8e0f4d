// Finds where to cut an axis or a ramp, so that a model with huge scores does not flatten the others.

import { invalidOption } from "@forescore/frames/tables";
import { dot, type Markish, text } from "@observablehq/plot";
import { currentFinish } from "./finish.js";
import { INK } from "./svg.js";
import { shortLabel, widest } from "./text.js";

export interface OutlierOptions {
  /** Whether a score far above the other models' is cut off and marked with its value; by default true. */
  readonly cut_outliers?: boolean;
}

export function cutsOutliers({ cut_outliers = true }: OutlierOptions): boolean {
  if (typeof cut_outliers !== "boolean") throw invalidOption("cut_outliers", cut_outliers, "true or false");
  return cut_outliers;
}

/** Whether "plot_options" says where an axis ends, so that the plot must not cut it elsewhere. */
export function hasGivenEnds(axis: "x" | "y"): boolean {
  return currentFinish().overrides[axis]?.domain !== undefined;
}

/** An outlier is over this many times the upper quartile of the models' scores. */
const FAR = 4;
/** A cut is worth its cost to the reader if it gives the other scores this many times the room. */
const LEAST_GAIN = 2;

/**
 * The greatest value that is no outlier, or Infinity if nothing needs cutting. A value is judged among those of its own
 * case, such as a date or a location, so that a peak which all models share is never cut. Sizes are measured from zero, or
 * from the least value if that is negative.
 */
export function cutAbove(values: readonly number[], cases: readonly string[] = []): number {
  const byCase = new Map<string | undefined, number[]>();
  let [origin, most, limit] = [0, Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const [row, value] of values.entries()) {
    if (!Number.isFinite(value)) continue;
    [origin, most] = [Math.min(origin, value), Math.max(most, value)];
    if (!byCase.get(cases[row])?.push(value)) byCase.set(cases[row], [value]);
  }
  for (const own of byCase.values()) {
    const sorted = Float64Array.from(own).sort();
    const quartile = sorted[Math.floor(0.75 * (sorted.length - 1))];
    limit = Math.max(limit, sorted.findLast((value) => value - origin <= FAR * (quartile - origin)) ?? quartile);
  }
  return limit > origin && most - origin > LEAST_GAIN * (limit - origin) ? limit : Number.POSITIVE_INFINITY;
}

/** A row whose bar or dot lies past the end of the axis. */
export interface CutRow {
  readonly y: string;
  readonly value: number;
  readonly title: string;
}

/** An arrow and the true value for each row that is cut at `end`, and the room that they need right of the axis. */
export function cutRowMarks(rows: readonly CutRow[], end: number): { marks: Markish[]; insetRight: number } {
  const labels = rows.map(({ value }) => shortLabel(value, 3));
  const common = { x: () => end, y: "y", title: "title" };
  return {
    marks: [
      dot(rows, { ...common, symbol: "triangle", rotate: 90, r: 3, dx: 6, fill: INK }),
      text(rows, { ...common, text: labels, dx: 15, textAnchor: "start" }),
    ],
    insetRight: widest(labels) + 2,
  };
}
