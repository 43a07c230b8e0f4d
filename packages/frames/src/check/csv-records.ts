import { ForescoreError } from "../error.js";
import { LINE_BREAK } from "./utf8.js";

/** One row of a CSV file, with the line on which it starts. Its cells keep their quotes and padding. */
export interface CsvRecord {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Where the quotes that open at `start` close, or -1. Two quotes in a row stand for one, and close nothing. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** The cells of a row, or undefined if it ends within quotes. Only a quote at the start of a cell opens any. */
function splitCells(row: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; start <= row.length; ) {
    const from = row[start] === '"' ? closingQuote(row, start) : start;
    if (from < 0) return undefined;
    const comma = row.indexOf(",", from);
    const end = comma < 0 ? row.length : comma;
    cells.push(row.slice(start, end));
    start = end + 1;
  }
  return cells;
}

/** The rows of a file with commas between its cells. Empty lines are left out. */
export function* csvRecords(text: string, file: string): Generator<CsvRecord> {
  const lines = text.split(LINE_BREAK);
  for (let next = 0; next < lines.length; ) {
    const line = next + 1;
    let row = lines[next++];
    if (row === "") continue;
    let cells = splitCells(row);
    // A quoted cell may hold line breaks.
    while (!cells && next < lines.length) {
      const more = lines[next++];
      row += `\n${more}`;
      if (more.replaceAll('""', "").includes('"')) cells = splitCells(row);
    }
    if (!cells) {
      const message = "A quote opens on this line, and is never closed. Close it, or remove it.";
      throw new ForescoreError("file_format", message, { file, line });
    }
    yield { line, cells };
  }
}

/** A cell's text, without the quotes around it. */
export function unquoted(cell: string): string {
  return cell.length > 1 && cell[0] === '"' && cell.endsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}
