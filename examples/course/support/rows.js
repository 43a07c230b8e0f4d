// Finds in a result the rows that a lesson's prose speaks of.

/** The rows of a table that have these values. */
export const rowsOf = (table, values = {}) =>
  table.objects().filter((row) => Object.entries(values).every(([column, value]) => row[column] === value));

/** The rows from lowest to highest, by a column or by a function of a row. */
export function ranked(rows, key) {
  const measure = typeof key === "function" ? key : (row) => row[key];
  return rows.toSorted((a, b) => measure(a) - measure(b));
}

export const lowest = (rows, key) => ranked(rows, key)[0];

export const highest = (rows, key) => ranked(rows, key).at(-1);

export const total = (rows, column) => rows.reduce((sum, row) => sum + row[column], 0);

/** Whether two numbers are equal but for rounding in the last digits. */
export const agree = (a, b) => Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b));
