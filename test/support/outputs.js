import { expect } from "vitest";
import { forescore, spawnForescore } from "./cli.js";
import { expectClose } from "./close.js";
import { withViews } from "./report.js";

/** The rows that a command prints as JSON. It must succeed. */
export async function printedRows(...args) {
  const { status, stdout, stderr } = await forescore([...args, "--format", "json"]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** What a report shows: `board` has a row for each model of each ranking, and `problems` the count of each code. */
export function readReport(path) {
  const { views, problems } = withViews(path);
  const board = views.flatMap(({ choice, models, board }) =>
    models.map((model, place) => {
      const cells = Object.entries(board).map(([name, text]) => [name, Number(text.split(",")[place] || Number.NaN)]);
      return { ...choice, model, ...Object.fromEntries(cells) };
    }),
  );
  return { views, board, problems: Object.fromEntries(problems.map(({ code, count }) => [code, count])) };
}

/** Runs `forescore report`, which must succeed, and reads what it wrote. */
export function reportOf(args, path) {
  const { status, stderr } = spawnForescore(["report", ...args, "--out", path]);
  expect(status, stderr).toBe(0);
  return readReport(path);
}

/** A row's keys as one text. The model may be under either name, and a row with no scale is on the natural one. */
export function keyOf(row, names) {
  const keys = { ...row, model: row.model ?? row.model_id, scale: row.scale ?? "natural" };
  return names.map((name) => String(keys[name] ?? "").replace(/^NaN$/, "")).join("|");
}

/**
 * Asserts that both have the same rows by `keys`, in any order, and that they agree on every other column of the
 * expected rows. The actual rows may have more columns.
 */
export function expectRows(actual, expected, keys, relative = 1e-12) {
  const keysOf = (rows) => rows.map((row) => keyOf(row, keys)).sort();
  expect(expected.length).toBeGreaterThan(0);
  expect(keysOf(actual)).toEqual(keysOf(expected));
  const found = new Map(actual.map((row) => [keyOf(row, keys), row]));
  for (const row of expected) {
    const key = keyOf(row, keys);
    for (const name of Object.keys(row).filter((column) => !keys.includes(column))) {
      const value = found.get(key)[name];
      expectClose(value === null ? Number.NaN : value, row[name] ?? Number.NaN, `${key}, ${name}`, relative);
    }
  }
}
