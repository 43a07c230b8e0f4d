import type { CsvOptions } from "../formats/csv/options.js";
import type { Selection } from "../hub/selection.js";

export interface ReadSettings extends Selection, Omit<CsvOptions, keyof Selection> {
  readonly object?: string;
  readonly sheet?: string | number;
}
