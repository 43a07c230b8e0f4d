import type { Names } from "../../options.js";
import type { OfferedOptions } from "../stored/advice.js";

export interface CsvOptions {
  /** Columns to keep as text, whatever their cells look like. Names match in any case or spacing. */
  readonly text_columns?: Names;
  /** The name of the input in messages. */
  readonly file?: string;
  /** The character between cells. By default a comma, semicolon, tab or pipe, whichever the file uses. */
  readonly delimiter?: string;
  /** The decimal mark, for a file whose numbers do not show it, such as `1,234`. */
  readonly decimal?: "." | ",";
  /** Whether 03/04/2024 starts with the day or the month, for a file whose dates do not show it. */
  readonly date_order?: "dmy" | "mdy";
  /** A label such as "shift_jis". By default UTF-8, UTF-16 or Windows-1252, whichever the bytes are. */
  readonly encoding?: string;
  /** @internal */
  readonly offered?: OfferedOptions;
  /** @internal Whether a bare NA is a label in the `text_columns`. */
  readonly keepsNA?: boolean;
}

export const CSV_OPTIONS = ["text_columns", "file", "delimiter", "decimal", "date_order", "encoding"] as const;
