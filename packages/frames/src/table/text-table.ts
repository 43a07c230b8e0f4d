import { isMissing } from "./column.js";
import type { Frame } from "./frame.js";
import { keyText } from "./keys.js";

/** Text that a terminal shows as it is: control characters, which could move the cursor, become escapes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function cellText(cell: unknown): string {
  if (isMissing(cell)) return "NA";
  if (typeof cell === "number" && !Number.isInteger(cell)) return String(Number(cell.toPrecision(6)));
  return printable(keyText(cell) ?? "NA");
}

/** The first `limit` rows as aligned text: numbers to the right at 6 significant digits, all else to the left. */
export function formatRows(frame: Frame, limit: number): string {
  const shown = Math.min(limit, frame.length);
  const columns = [...frame.columns].map(([name, column]) => {
    const cells = Array.from({ length: shown }, (_, row) => column.at(row));
    const texts = [printable(name), ...cells.map(cellText)];
    const width = texts.reduce((widest, text) => Math.max(widest, text.length), 0);
    const numeric = cells.some((cell) => typeof cell === "number");
    return texts.map((text) => (numeric ? text.padStart(width) : text.padEnd(width)));
  });
  const line = (row: number): string => columns.map((texts) => texts[row]).join("  ");
  return Array.from({ length: shown + 1 }, (_, row) => line(row).trimEnd()).join("\n");
}
