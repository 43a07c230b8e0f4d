import { isTotalsLabel } from "../cells/totals-label.js";
import type { MergedRange } from "./markup.js";

export type Rows = readonly (readonly unknown[])[];

export const isFilled = (cell: unknown): boolean => cell !== null && cell !== undefined && cell !== "";

/**
 * Gives each cell of a merged range below the `header` row the value of its first, which alone is stored. Empty rows
 * stay empty. A note across the table, or the label of a row of totals, is no value of the columns that it covers.
 */
export function withMergedCells(sheet: Rows, ranges: readonly MergedRange[], header: number): Rows {
  if (ranges.length === 0) return sheet;
  const rows = sheet.map((row) => [...row]);
  const counts = sheet.map((row) => row.filter(isFilled).length);
  let room = sheet.reduce((cells, row) => cells + row.length, 0);
  for (const { top, left, bottom, right } of ranges) {
    const value = sheet[top]?.[left];
    if (top <= header || !isFilled(value)) continue;
    if (top === bottom && (counts[top] === 1 || isTotalsLabel(value))) continue;
    for (let row = top; row <= bottom && row < rows.length; row++) {
      const end = Math.min(right + 1, rows[row].length);
      room -= Math.max(1, end - left);
      if (room < 0) throw new Error("The merged ranges overlap.");
      if (counts[row] > 0) rows[row].fill(value, left, end);
    }
  }
  return rows;
}
