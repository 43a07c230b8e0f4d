import { ForescoreError } from "../../error.js";
import { type Column, DictionaryColumn, isMissing } from "../../table/column.js";
import { keyText, keyValue } from "../../table/keys.js";
import { listed } from "../../table/names.js";
import { show } from "../../wording.js";
import type { OfferedOptions } from "./advice.js";

/**
 * Lets a reader skip rows, if that saves it work. A row may be left out if `keeps` is false for its cell in the text
 * column `column`. A reader may also ignore the hint.
 */
export interface RowHint {
  readonly column: string;
  keeps(cell: unknown): boolean;
}

/** The settings that the readers of all formats take. */
export interface ColumnSelection {
  readonly file: string;
  readonly text_columns?: readonly string[];
  /** The only columns that are needed. */
  readonly columns?: readonly string[];
  readonly rows?: RowHint;
  readonly offered?: OfferedOptions;
}

export function isWanted({ columns }: ColumnSelection, name: string): boolean {
  return columns === undefined || listed(columns, name);
}

export function nestedColumn(file: string, name: string): ForescoreError {
  const fault = `The column ${show(name)} holds lists, records or bytes, which a table cannot hold.`;
  return new ForescoreError("unsupported_column", `${fault} Unnest or drop it, and save again.`, { file });
}

/** The error for a column that holds something other than numbers, booleans, text or dates. */
export function unsupportedColumn(file: string, name: string, held: string): ForescoreError {
  const fault = `The column ${show(name)} holds ${held}, which a table cannot hold.`;
  const fix = "Convert it to numbers or text, or drop it, and save again.";
  return new ForescoreError("unsupported_column", `${fault} ${fix}`, { file });
}

function asNumbers(cells: ArrayLike<unknown>): Float64Array | undefined {
  let numbers: Float64Array | undefined;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell === null || cell === undefined) {
      if (numbers) numbers[row] = Number.NaN;
    } else if (typeof cell === "number" || (typeof cell === "bigint" && Number.isSafeInteger(Number(cell)))) {
      numbers ??= new Float64Array(cells.length).fill(Number.NaN, 0, row);
      numbers[row] = Number(cell);
    } else return undefined;
  }
  return numbers ?? new Float64Array(cells.length).fill(Number.NaN);
}

/** Unlike `encode`, this keeps 25 and "25" apart. `convert` sees each distinct cell once. */
function dictionaryOf(cells: ArrayLike<unknown>, convert: (cell: unknown) => unknown): DictionaryColumn {
  const codes = new Int32Array(cells.length);
  const values: unknown[] = [];
  const [byCell, byTime] = [new Map<unknown, number>(), new Map<unknown, number>()];
  for (let row = 0; row < codes.length; row++) {
    const cell = cells[row];
    if (row > 0 && cell === cells[row - 1]) {
      codes[row] = codes[row - 1];
      continue;
    }
    const seen = cell instanceof Date ? byTime : byCell;
    const identity = cell instanceof Date ? cell.getTime() : cell;
    let code = seen.get(identity);
    if (code === undefined) {
      code = values.push(convert(cell)) - 1;
      seen.set(identity, code);
    }
    codes[row] = code;
  }
  return new DictionaryColumn(codes, values);
}

/**
 * Typed cells in the form that the CSV reader gives: numbers, or else a dictionary, with dates as ISO strings.
 * A column with only missing cells is numbers. Integers too large for a double make a column of text.
 */
export function columnOf(name: string, cells: ArrayLike<unknown>, { file, text_columns }: ColumnSelection): Column {
  const asText = listed(text_columns, name);
  const numbers = asText ? undefined : asNumbers(cells);
  return (
    numbers ??
    dictionaryOf(cells, (cell) => {
      if (isMissing(cell)) return null;
      if (typeof cell === "object" && !(cell instanceof Date)) throw nestedColumn(file, name);
      if (asText && typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
      return asText || typeof cell === "bigint" ? keyText(cell) : keyValue(cell);
    })
  );
}
