// The CSV reader for scoring repairs what spreadsheets write, and takes many words for missing. A hub's other tools do
// neither, so this reader gives each cell as it is written, and refuses a file that would need a repair.

import { ForescoreError } from "../error.js";
import { DictionaryColumn } from "../table/column.js";
import { Frame } from "../table/frame.js";
import { counted, show } from "../wording.js";
import type { ColumnType } from "./column-types.js";
import { csvRecords, unquoted } from "./csv-records.js";

const isBlank = (cell: string): boolean => cell.trim() === "";

function headerFault(cells: readonly string[]): string | undefined {
  const names = cells.map(unquoted);
  // A title or a row of headings has gaps between its words. A column of row numbers has no name, but comes first.
  const named = names.slice(names[0] === "" ? 1 : 0, names.findLastIndex((name) => !isBlank(name)) + 1);
  if (named.length < 2 || named.some(isBlank))
    return (
      `The first line is ${show(cells.join(","))}, which is not names between commas. ` +
      "Save the table with commas between cells, and the columns' names on the first line."
    );
  const padded = named.find((name) => name !== name.trim());
  if (padded !== undefined) return `A column is named ${show(padded)}. Remove the spaces around each name.`;
  if (isBlank(names[names.length - 1]))
    return "The line ends with a comma, which adds a column with no name. Remove that column from every line that has it.";
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  return repeated === undefined ? undefined : `Two columns are named ${show(repeated)}. Remove one.`;
}

function rowFault(cells: readonly string[], width: number): string | undefined {
  if (cells.every(isBlank)) return `The line has only ${cells.length > 1 ? "commas" : "spaces"}. Remove it.`;
  if (cells.length === width) return undefined;
  const fault = `The line has ${counted(cells.length, "cell")}, and the first has ${width}.`;
  if (cells.length < width)
    return `${fault} Give it a cell for each column, or remove it if it is no row of the table.`;
  return cells.slice(width).every(isBlank)
    ? `${fault} Remove the ${cells.length - width > 1 ? "extra commas" : "extra comma"} at its end, here and in other rows.`
    : `${fault} Write numbers without commas, put quotes around text that has one, and name each column on the first line.`;
}

/** Spaces may stand around a number, and in a column that the hub gives no type. */
function paddingFault(name: string, cell: string, type: ColumnType | undefined): string | undefined {
  if (type === undefined || cell === cell.trim()) return undefined;
  const isNumber = (type === "double" || type === "integer") && !["", "NA"].includes(cell.trim());
  if (isNumber) return undefined;
  const spaces = isBlank(cell) ? "the spaces" : "the spaces around it";
  return `${show(name)} is ${show(cell)}. Remove ${spaces}, here and in other rows.`;
}

/** Reads every cell as text. This throws at the first line that a hub's other tools would refuse or misread. */
export function readPlainCsv(text: string, file: string, types: ReadonlyMap<string, ColumnType>): Frame {
  const refuse = (fault: string | undefined, line: number): void => {
    if (fault !== undefined) throw new ForescoreError("file_format", fault, { file, line });
  };
  const records = csvRecords(text, file);
  const header = records.next();
  if (header.done) throw new ForescoreError("empty_table", "The file is empty. Fill it, or remove it.", { file });
  refuse(headerFault(header.value.cells), header.value.line);
  const columns = header.value.cells.map((cell) => ({
    name: unquoted(cell),
    codeOf: new Map<string, number>(),
    codes: [] as number[],
  }));
  const lines: number[] = [];
  let above: readonly string[] = [];
  for (const { line, cells } of records) {
    refuse(rowFault(cells, columns.length), line);
    for (let k = 0; k < columns.length; k++) {
      const { name, codeOf, codes } = columns[k];
      // Most keys repeat the row above, and comparing is faster than looking up.
      let code = cells[k] === above[k] ? codes[codes.length - 1] : codeOf.get(cells[k]);
      if (code === undefined) {
        refuse(paddingFault(name, cells[k], types.get(name)), line);
        code = codeOf.size;
        codeOf.set(cells[k], code);
      }
      codes.push(code);
    }
    lines.push(line);
    above = cells;
  }
  return new Frame(
    columns.map(({ name, codeOf, codes }) => [
      name,
      new DictionaryColumn(Int32Array.from(codes), Array.from(codeOf.keys(), unquoted)),
    ]),
    lines.length,
    { file, lines: Int32Array.from(lines) },
  );
}
