import type { CsvOptions } from "../formats/csv/options.js";
import type { ColumnSelection } from "../formats/stored/cells.js";

export interface ReadSettings extends ColumnSelection, Omit<CsvOptions, keyof ColumnSelection> {
  readonly object?: string;
  readonly sheet?: string | number;
}
