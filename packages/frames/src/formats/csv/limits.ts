import { ForescoreError, type Place } from "../../error.js";

/** In bytes of UTF-8. */
export const LONGEST_CELL = 2 ** 20;
export const LONGEST_ROW = 2 ** 24;
export const MOST_COLUMNS = 50_000;

const FAULTS = {
  cell: "A cell is longer than the limit of 1 MB. Check for a quote that is never closed.",
  row: "The row is longer than the limit of 16 MB. Check that the file is CSV, with a line for each row.",
  columns: "The row has more than the limit of 50,000 columns. Write the table in long form, with a value a row.",
};

export function overLimit(place: Place, limit: keyof typeof FAULTS): ForescoreError {
  return new ForescoreError("too_large", FAULTS[limit], place);
}
