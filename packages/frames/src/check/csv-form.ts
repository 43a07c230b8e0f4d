// Our CSV reader repairs what spreadsheets write. A hub's other tools do not, so its files must need no repair.

import { ForescoreError } from "../error.js";
import { counted, show } from "../wording.js";
import type { ColumnType } from "./column-types.js";

const FIX = "Save the table as plain UTF-8 text, with commas between cells and the columns' names on the first line.";

/** A line's cells as they are written, with their quotes and padding. */
function rawCells(line: string): string[] {
  return line.includes('"')
    ? Array.from(`${line},`.matchAll(/((?:"[^"]*"|[^,])*),/g), ([, cell]) => cell)
    : line.split(",");
}

/** The names on the first line of a CSV file. This throws if that line is no header with commas in UTF-8. */
export function csvHeader(text: string, file: string): string[] {
  const [line = ""] = /[^\r\n]+/.exec(text) ?? [];
  if (line === "") throw new ForescoreError("empty_table", "The file is empty. Fill it, or remove it.", { file });
  const names = rawCells(line).map((cell) => cell.replace(/^"(.*)"$/, "$1"));
  const isText = !/[\0\uFFFD]/.test(line);
  if (isText && names.length > 1 && names.every((name) => name === name.trim())) return names;
  const fault = isText
    ? `The first line is ${show(line)}, which is not names between bare commas.`
    : "The file is not UTF-8 text.";
  throw new ForescoreError("file_format", `${fault} ${FIX}`, { file, line: 1 });
}

/** Throws at the first row that has too many or too few cells, only empty ones, or spaces around a cell of text. */
export function requirePlainRows(
  text: string,
  names: readonly string[],
  file: string,
  types: ReadonlyMap<string, ColumnType>,
): void {
  let [number, pending] = [0, ""];
  for (const part of text.split(/\r\n?|\n/)) {
    number++;
    const line = pending + part;
    // A quoted cell may hold a line break.
    pending = line.includes('"') && line.split('"').length % 2 === 0 ? `${line}\n` : "";
    if (line === "" || pending !== "") continue;
    const cells = rawCells(line);
    if (cells.length !== names.length) {
      const fault = `The line has ${counted(cells.length, "cell")}, and the first has ${names.length}.`;
      throw new ForescoreError("file_format", `${fault} ${FIX}`, { file, line: number });
    }
    if (cells.every((cell) => cell.trim() === ""))
      throw new ForescoreError("file_format", "The line has only commas. Remove it.", { file, line: number });
    const padded = cells.findIndex((cell, k) => cell !== cell.trim() && types.get(names[k]) === "character");
    if (padded < 0) continue;
    const message = `${show(names[padded])} is ${show(cells[padded])}. Remove the spaces around it, here and in other rows.`;
    throw new ForescoreError("file_format", message, { file, line: number });
  }
}
