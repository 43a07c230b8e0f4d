import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { expectClose } from "./close.js";
import { shared } from "./needs.js";

const R_SPELLINGS = { TRUE: 1, FALSE: 0, Inf: Infinity, "-Inf": -Infinity, NA: NaN, "": NaN };

/** The rows of a file under reference/, as text, read by a parser that is not ours. */
export const referenceRows = (path) => parse(readFileSync(shared("reference", path)), { columns: true });

/**
 * Asserts that a table has exactly the rows of a reference file, matched by `keys`, and that every other column of
 * the file agrees. `keys` defaults to the file's columns that are not among the table's metrics. `correct` may mend
 * the file's rows first.
 */
export function expectReference(table, path, { keys, skip = [], correct = () => {} } = {}) {
  const expected = referenceRows(path);
  correct(expected);
  const columns = Object.keys(expected[0]).filter((name) => !skip.includes(name));
  const by = keys ?? columns.filter((name) => !table.metrics.includes(name));
  const keyOf = (row) => by.map((name) => String(row[name] ?? "NA").replace(/^(NaN|)$/, "NA")).join("|");
  const actual = new Map(table.objects().map((row) => [keyOf(row), row]));
  expect(table.numRows(), `rows of ${path}`).toBe(expected.length);
  expect(by.length, `keys of ${path}`).toBeLessThan(columns.length);
  for (const row of expected) {
    const found = actual.get(keyOf(row));
    if (!found) expect.fail(`${path}: no row for ${keyOf(row)}`);
    for (const name of columns.filter((column) => !by.includes(column))) {
      expectClose(found[name], R_SPELLINGS[row[name]] ?? Number(row[name]), `${path}, ${keyOf(row)}, ${name}`);
    }
  }
}
