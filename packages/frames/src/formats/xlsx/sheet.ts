import { ForescoreError } from "../../error.js";
import type { Column } from "../../table/column.js";
import { Frame } from "../../table/frame.js";
import { keyText } from "../../table/keys.js";
import { listed, plainName } from "../../table/names.js";
import { show } from "../../wording.js";
import type { CsvOptions } from "../csv/options.js";
import { CsvReader } from "../csv/reader.js";
import { offeredAs } from "../stored/advice.js";
import { type ColumnSelection, columnOf } from "../stored/cells.js";
import { checkNames } from "../stored/limits.js";
import type { MergedRange } from "./markup.js";
import { isFilled, type Rows, withMergedCells } from "./merged-cells.js";

type Settings = ColumnSelection & Pick<CsvOptions, "decimal" | "date_order">;

/**
 * The header is the first row that has more than half as many cells as the fullest of the first 50. Titles and notes
 * above it have fewer.
 */
function headerIndex(rows: Rows): number {
  const counts = rows.slice(0, 50).map((row) => row.filter(isFilled).length);
  const most = Math.max(...counts);
  return counts.findIndex((count) => count > most / 2);
}

const DATE_NAME = /(^|_)(date|datetime|as_of)(_|$)/;
/** Excel's day numbers for 1954 to 2064. */
const isSerial = (cell: unknown): boolean => typeof cell === "number" && cell >= 20_000 && cell < 60_000;

/**
 * The first row that holds Excel's day number in place of a date, or -1. Such a number counts if it stands among dates,
 * or if the column's name says that it holds dates.
 */
function serialDateRow(name: string, cells: readonly unknown[]): number {
  const named = DATE_NAME.test(plainName(name)) && cells.every((cell) => typeof cell !== "number" || isSerial(cell));
  return named || cells.some((cell) => cell instanceof Date) ? cells.findIndex(isSerial) : -1;
}

/**
 * Makes an empty cell null, and rounds a time to the second, because Excel stores it inexactly as a fraction of a day.
 */
const cleanCell = (cell: unknown): unknown =>
  cell instanceof Date ? new Date(Math.round(cell.getTime() / 1000) * 1000) : isFilled(cell) ? cell : null;

type Cells = readonly [name: string, cells: readonly unknown[]];

/**
 * Reads columns as one CSV file, so that one column can settle the decimal mark or the order of dates for the others.
 */
function readAsCsv(columns: readonly Cells[], lines: readonly number[], settings: Settings): Frame {
  const { file, text_columns, decimal, date_order, offered } = settings;
  const quoted = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  // A numeric cell says nothing of the decimal mark that people typed, so 0, 1 or 2 stands in for it until the column
  // has a type. These keep whether it is above 1, which matters beside percentages.
  const spelt = (cell: unknown): string =>
    quoted(typeof cell === "number" ? String(Math.min(Math.ceil(Math.abs(cell)), 2)) : (keyText(cell) ?? ""));
  // An extra column at each end keeps the reader from skipping a row of empty cells. Each row stays on the line of its
  // number in the sheet, so that errors name the right row.
  const records = new Array<string>(lines[lines.length - 1]).fill("");
  records[0] = `row_,${columns.map(([name]) => quoted(name))},end_`;
  for (const [row, line] of lines.entries()) records[line - 1] = `x,${columns.map(([, cells]) => spelt(cells[row]))},x`;
  const reader = new CsvReader({ file, text_columns, decimal, date_order, offered, delimiter: ",", encoding: "utf-8" });
  reader.push(new TextEncoder().encode(records.join("\n")));
  return reader.finish();
}

/** People type "NA", numbers and dates into cells of text, so the columns with any text are read as CSV would be. */
function typedColumns(columns: readonly Cells[], lines: readonly number[], settings: Settings): [string, Column][] {
  const texts = columns.filter(([, cells]) => cells.some((cell) => typeof cell === "string"));
  const read = texts.length > 0 ? [...readAsCsv(texts, lines, settings).columns.values()].slice(1) : [];
  return columns.map((own) => {
    const [name, cells] = own;
    const column = read[texts.indexOf(own)];
    if (!column) return [name, columnOf(name, cells, settings)];
    if (column instanceof Float64Array)
      return [name, column.map((value, row) => (typeof cells[row] === "number" ? cells[row] : value))];
    if (!cells.some((cell) => typeof cell === "number")) return [name, column];
    const text = (cell: number): string => String(cell).replace(".", settings.decimal ?? ".");
    return [name, cells.map((cell, row) => (typeof cell === "number" ? text(cell) : column.at(row)))];
  });
}

/**
 * A sheet's table, without a title above it, empty rows, or columns with no name and no cells. A line in a message is
 * the row's number in the sheet.
 */
export function sheetFrame(sheet: Rows, settings: Settings, merged: readonly MergedRange[] = []): Frame {
  const { file } = settings;
  const filled = sheet.flatMap((row, index) => (row.some(isFilled) ? [index + 1] : []));
  if (filled.length === 0) {
    throw new ForescoreError("not_a_table", "The sheet is empty. Give a row of column names, then the rows.", { file });
  }
  const [headerLine, ...lines] = filled.slice(headerIndex(filled.map((line) => sheet[line - 1])));
  const rows = withMergedCells(sheet, merged, headerLine - 1);
  const columns = sheet[headerLine - 1].flatMap((title, index) => {
    const name = keyText(title)?.trim() ?? "";
    const cells = lines.map((line) => cleanCell(rows[line - 1][index]));
    if (name === "") {
      const isRowNumbers = cells.every((cell) => /^(0|[1-9]\d*)$/.test(String(cell)));
      if (index === 0 ? isRowNumbers || !cells.some(isFilled) : !cells.some(isFilled)) return [];
      const fault = `Column ${index + 1} has cells but no name. Name it, or remove it.`;
      throw new ForescoreError("unnamed_column", fault, { file, line: headerLine });
    }
    const row = listed(settings.text_columns, name) ? -1 : serialDateRow(name, cells);
    if (row >= 0) {
      const option = offeredAs(settings, "text_columns");
      const fault = `${show(name)} is ${cells[row]}, which looks like Excel's number for a date.`;
      const otherwise = option ? `name it in the option "${option}" to keep it as it is` : "rename it if it holds none";
      const fix = `Format the column as dates in Excel, or ${otherwise}.`;
      throw new ForescoreError("serial_date", `${fault} ${fix}`, { file, line: lines[row], option });
    }
    return [[name, cells] as const];
  });
  checkNames(
    file,
    columns.map(([name]) => name),
  );
  return new Frame(typedColumns(columns, lines, settings), lines.length, { file, lines: Int32Array.from(lines) });
}
