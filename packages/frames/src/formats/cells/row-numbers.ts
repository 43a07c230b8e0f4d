import { type Column, DictionaryColumn, isMissing } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { groupRows, variesWithin } from "../../table/groups.js";
import { distinctKeys } from "../../table/keys.js";
import { listed, plainName } from "../../table/names.js";

/** The names that programs make up for row numbers, and that nobody gives to a key. */
const MADE_UP_NAME = /^(|Unnamed: 0(\.\d+)*|Unnamed\.\.0|\.\.\.1|__index_level_\d+__|__null_dask_index__)$/;
/** The names that pandas, polars, R, DuckDB and Spark give to row numbers, but that a key may also have. */
const SHARED_NAME = /^([Ii]ndex(_[xy])?|level_0|X(\.?\d)?|V1|[Rr]ow[._]?names?|rn|row_?(id|nr)|column0+|_c0)$/;

/** The columns that tell the rows of one forecast apart. */
const POSITION = /^(quantile(_level)?|sample(_id)?|output_type_id|predicted_label|threshold|parameter)$/;
const VALUE = /^(observed|observation|true_value|oracle_value|predicted|prediction|value)$/;

/** R keeps row names as text. */
const isRowNumber = (cell: unknown): boolean =>
  typeof cell === "string" ? /^(0|[1-9]\d*)$/.test(cell) : Number.isInteger(cell) && (cell as number) >= 0;

function everyCell(column: Column, holds: (cell: unknown) => boolean): boolean {
  for (const cell of column instanceof DictionaryColumn ? column.values : column)
    if (!isMissing(cell) && !holds(cell)) return false;
  return true;
}

function holdsRowNumbers(column: Column): boolean {
  for (const cell of column) if (!isRowNumber(cell)) return false;
  return true;
}

const holdsLabels = (column: Column): boolean => !everyCell(column, (cell) => typeof cell === "number");

/** The columns that are surely keys: labels, dates, levels, and whole numbers that repeat, such as horizons. */
function sureKeys(frame: Frame): string[] {
  return frame.names.filter((name) => {
    const column = frame.column(name);
    if (VALUE.test(plainName(name))) return false;
    if (POSITION.test(plainName(name)) || holdsLabels(column)) return true;
    return everyCell(column, Number.isInteger) && 2 * distinctKeys(column).length <= frame.length;
  });
}

/**
 * Whether a column such as `index` only numbers the rows. The `keys` must tell the rows apart without it. It must also
 * differ in every row, or else differ within a forecast, as it does where numbered tables have been stacked.
 */
function numbersTheRows(frame: Frame, name: string, keys: readonly string[]): boolean {
  const unit = keys.filter((key) => !POSITION.test(plainName(key)));
  const onlyNumbers = unit.length === keys.length && !keys.some((key) => holdsLabels(frame.column(key)));
  if (onlyNumbers || groupRows(frame.select(keys)).count < frame.length) return false;
  if (distinctKeys(frame.column(name)).length === frame.length) return true;
  return unit.length < keys.length && variesWithin(frame, name, unit) && mostlyRises(frame.column(name));
}

/** Whether most rows have a higher number than the row before. */
function mostlyRises(column: Column): boolean {
  let rises = 0;
  for (let row = 1; row < column.length; row++) if (Number(column.at(row)) > Number(column.at(row - 1))) rises++;
  return 2 * rises >= column.length;
}

/** R's forecast has the years, or the numbers of the steps, as its row names. */
export const hasDatesAsRowNames = (names: readonly string[]): boolean => listed(names, "Point Forecast");

/**
 * Leaves out the columns that only number the rows. As keys they would make each row a forecast of its own, and join
 * forecasts to the wrong observations. Those in `kept` stay.
 */
export function withoutRowNumbers(frame: Frame, kept?: readonly string[]): Frame {
  if (hasDatesAsRowNames(frame.names)) return frame;
  // Beside Y, X is a coordinate, and beside V2 or X2, the first of several values.
  const inSeries = (name: string): boolean =>
    name === "X"
      ? frame.has("Y")
      : /^(V|X|column0*|_c)\d$/.test(name) && frame.names.some((other) => isSibling(name, other));
  const numbered = frame.names.filter(
    (name) =>
      (MADE_UP_NAME.test(name) || (SHARED_NAME.test(name) && !inSeries(name))) &&
      !listed(kept, name) &&
      holdsRowNumbers(frame.column(name)),
  );
  if (numbered.length === 0 || numbered.length === frame.columns.size) return frame;
  const doubtful = numbered.filter((name) => !MADE_UP_NAME.test(name));
  const keys = doubtful.length > 0 && frame.length > 1 ? sureKeys(frame.drop(numbered)) : [];
  return frame.drop(numbered.filter((name) => !doubtful.includes(name) || numbersTheRows(frame, name, keys)));
}

/** Whether two names differ only in the number at their end. */
function isSibling(name: string, other: string): boolean {
  return other !== name && /\d$/.test(other) && other.replace(/\d+$/, "") === name.replace(/\d+$/, "");
}
