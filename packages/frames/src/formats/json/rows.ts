import { ForescoreError } from "../../error.js";
import { type Column, DictionaryColumn } from "../../table/column.js";
import { Frame } from "../../table/frame.js";
import { listed, plainName } from "../../table/names.js";
import { show } from "../../wording.js";
import { dateReadings } from "../cells/dates.js";
import { namesModels } from "../cells/model-names.js";
import { provenConvention, readColumn } from "../cells/readings.js";
import { daysAsWritten } from "../cells/zones.js";
import type { CsvOptions } from "../csv/options.js";
import { type ColumnSelection, columnOf } from "../stored/cells.js";
import { checkShape } from "../stored/limits.js";
import { pandasRows } from "./pandas-layouts.js";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** JSON has no NaN or infinity, so writers spell them as text: forescore as JavaScript does, jsonlite as R does. */
const NUMBER_WORDS = new Map<unknown, number>([
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["Inf", Infinity],
  ["-Inf", -Infinity],
  ["NaN", Number.NaN],
  ["NA", Number.NaN],
]);

/** Whether the cells are numbers. "Inf", "NA" and "NaN" count only beside a true number, as they may also be labels. */
function holdsNumbers(cells: readonly unknown[]): boolean {
  if (!cells.every((cell) => cell === null || typeof cell === "number" || NUMBER_WORDS.has(cell))) return false;
  if (cells.some((cell) => typeof cell === "number")) return true;
  return cells.every((cell) => cell === null || cell === "Infinity" || cell === "-Infinity");
}

type Settings = ColumnSelection & Pick<CsvOptions, "date_order">;

const TIME_NAME = /date|time|day|week|month|period|round|origin|cutoff|as_of|^ds$/;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d/;

/**
 * JSON has no dates, so text that spells them gets the spelling that dates have in every format. Labels can look like
 * dates, so the column must be named for times or hold full ISO times. It also stays as it is if neither its cells nor
 * the options show whether the day or the month comes first.
 */
function withDates(name: string, column: Column, { date_order }: Settings): Column {
  if (!(column instanceof DictionaryColumn)) return column;
  const { codes, values } = column;
  if (!TIME_NAME.test(plainName(name)) && !values.some((value) => ISO_TIME.test(value))) return column;
  const read = readColumn(values.length, (code) => {
    const value = values[code];
    return value === null ? null : typeof value === "string" ? dateReadings(value) : undefined;
  });
  if (!read?.fails.includes(-1)) return column;
  const order = provenConvention(read) ?? (read.differs < 0 ? 0 : date_order && Number(date_order === "mdy"));
  if (order === undefined) return column;
  return daysAsWritten(new DictionaryColumn(codes, read.values[order]), (code) => values[code]);
}

function jsonColumn(name: string, cells: unknown[], selection: Settings): Column {
  if (namesModels(name)) return columnOf(name, cells, selection);
  const column = columnOf(
    name,
    holdsNumbers(cells) ? cells.map((cell) => NUMBER_WORDS.get(cell) ?? cell) : cells,
    selection,
  );
  return listed(selection.text_columns, name) ? column : withDates(name, column, selection);
}

/** A table from an object of columns: arrays, or objects keyed by row, as pandas writes them. */
export function frameOfColumns(object: Record<string, unknown>, selection: ColumnSelection): Frame {
  const { file } = selection;
  const rows = pandasRows(object);
  if (rows) {
    const collector = new RowCollector(selection);
    for (const row of rows) collector.add(row, 1);
    const { columns, length } = collector.finish();
    return new Frame(columns, length, { file });
  }
  const [[firstName, first]] = Object.entries(object);
  const keys = Object.keys(first as object);
  checkShape(file, keys.length, Object.keys(object).length);
  const columns = Object.entries(object).map(([name, value]) => {
    const column = value as Record<string, unknown>;
    const cells = keys.map((key) => column[key]);
    if (cells.includes(undefined) || Object.keys(column).length !== keys.length) {
      const fault = `The columns ${show(firstName)} and ${show(name)} do not have the same rows.`;
      throw new ForescoreError("not_a_table", `${fault} Write null for a missing value.`, { file });
    }
    return [name, jsonColumn(name, cells, selection)] as const;
  });
  return new Frame(columns, keys.length, { file });
}

/** Collects row objects into columns. A key that a row lacks is a missing cell. */
export class RowCollector {
  private readonly selection: ColumnSelection;
  private readonly columns = new Map<string, unknown[]>();
  private readonly lines: number[] = [];

  constructor(selection: ColumnSelection) {
    this.selection = selection;
  }

  add(record: unknown, line: number): void {
    const { file } = this.selection;
    if (!isRecord(record)) {
      const fault = `The row is ${show(record)}. Give each row as an object of column names to values.`;
      throw new ForescoreError("not_a_table", fault, { file, line });
    }
    const row = this.lines.push(line) - 1;
    for (const name of Object.keys(record)) {
      let cells = this.columns.get(name);
      if (!cells) {
        cells = [];
        this.columns.set(name, cells);
      }
      checkShape(file, row + 1, this.columns.size);
      while (cells.length < row) cells.push(null);
      cells.push(record[name]);
    }
  }

  finish(): Frame {
    const { length } = this.lines;
    const columns = [...this.columns].map(([name, cells]) => {
      while (cells.length < length) cells.push(null);
      return [name, jsonColumn(name, cells, this.selection)] as const;
    });
    return new Frame(columns, length, { file: this.selection.file, lines: Int32Array.from(this.lines) });
  }
}
