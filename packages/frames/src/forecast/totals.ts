import { isTotalsLabel } from "../formats/cells/totals-label.js";
import type { Problem } from "../result/problems.js";
import { type Column, isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { cellNumber } from "../table/numbers.js";

/** Whether the last prediction is the sum of the others, to the digits that a spreadsheet shows. */
function endsWithSum(frame: Frame): boolean {
  const values = Array.from(frame.columns.get("predicted") ?? [], (cell) => cellNumber(cell) || 0);
  const last = values.pop() ?? 0;
  return values.length > 1 && last !== 0 && Math.abs(values.reduce((a, b) => a + b, 0) / last - 1) < 1e-4;
}

/**
 * Leaves out, and lists, the rows of totals that a spreadsheet puts below a table and between its parts. Such a row has a
 * label such as "Total" and no other key. A forecast of a place called "Total" has its other keys, and stays.
 */
export function withoutTotals(frame: Frame): [Frame, Problem[]] {
  const keys = [...frame.drop(["observed", "predicted"]).columns.values()];
  const isTotal = (row: number): boolean => {
    const texts = keys.map((column) => column.at(row)).filter((cell) => !isMissing(cell) && cell !== "");
    const label = texts.find(isTotalsLabel);
    // Columns of numbers, such as the levels or the horizons, may have been added up too.
    const others = texts.filter((cell) => cell !== label && typeof cell !== "number");
    if (label === undefined || others.length > 0) return false;
    const hasGap = (column: Column): boolean =>
      (isMissing(column.at(row)) || column.at(row) === "") && !isMissing(column.at(0));
    return keys.some(hasGap) || (row === frame.length - 1 && endsWithSum(frame));
  };
  // Subtotals come only with a last row of totals, so an ordinary table costs a look at one row.
  if (frame.length < 2 || !isTotal(frame.length - 1)) return [frame, []];
  const problems: Problem[] = [];
  const kept = frame.filter((row) => {
    if (!isTotal(row)) return true;
    const { file, line } = frame.place(row);
    const message = `${line === undefined ? `Row ${row + 1}` : "The row"} holds totals and no forecast, so it is left out. Remove it.`;
    problems.push({ code: "totals_row", message, file, line });
    return false;
  });
  return [kept, problems];
}
