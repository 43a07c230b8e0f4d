import type { Frame } from "../table/frame.js";
import { cellNumber } from "../table/numbers.js";

const rounded = (value: number, power: number): number => Math.round(value * 1e7) / 10 ** power;

/**
 * Turns quantile levels such as 5, 50, 95 into fractions, where they can be nothing but percentages: none lies
 * between 0 and 1, and each level t has its mirror 100 - t, which quantiles that are merely numbered do not.
 */
export function withFractionLevels(frame: Frame): Frame {
  const column = frame.columns.get("quantile_level");
  if (!column) return frame;
  const levels = new Set<number>();
  for (const cell of column) {
    const level = cellNumber(cell);
    if (level === undefined || level < 0 || (level > 0 && level < 1)) return frame;
    if (!Number.isNaN(level)) levels.add(rounded(level, 7));
  }
  if (levels.size === 0 || [...levels].some((level) => !levels.has(rounded(100 - level, 7)))) return frame;
  return frame.assign([
    ["quantile_level", Float64Array.from(column, (cell) => rounded(cellNumber(cell) as number, 9))],
  ]);
}
