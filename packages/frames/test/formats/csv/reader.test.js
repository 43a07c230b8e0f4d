import { readdirSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { shared, sharedTest } from "#support/needs";
import { ForescoreError } from "../../../src/error.js";
import { CsvReader } from "../../../src/formats/csv/reader.js";

/** Reads through one reused buffer, in chunks whose sizes cycle through `sizes`. */
function read(input, sizes, options) {
  const bytes = Buffer.from(input);
  const buffer = Buffer.alloc(Math.max(...sizes));
  const reader = new CsvReader(options);
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = bytes.copy(buffer, 0, at, at + sizes[turn % sizes.length]);
    reader.push(buffer.subarray(0, size));
    at += size;
  }
  return reader.finish();
}

const rowsOf = (frame) =>
  Array.from({ length: frame.length }, (_, row) => [...frame.columns.values()].map((column) => column.at(row)));

const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 500 })), {
  minLength: 1,
});
const text = fc.string({ unit: fc.constantFrom(...'aab01,;" \t\r\né😀'), maxLength: 9 });

/** Cells come from a small pool, so that many repeat the row above. */
const files = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.array(text, { minLength: 1, maxLength: 4 }))
  .chain(([width, pool]) =>
    fc.record({
      names: fc.constant(Array.from({ length: width }, (_, column) => "a".repeat(column + 1))),
      rows: fc.array(
        fc.record({
          cells: fc.array(fc.constantFrom("a", ...pool), { minLength: width, maxLength: width }),
          blanks: fc.constantFrom(0, 0, 0, 1, 2),
        }),
        { maxLength: 25, size: "max" },
      ),
      delimiter: fc.constantFrom(",", ";", "\t"),
      newline: fc.constantFrom("\n", "\r\n", "\r"),
      quoteAll: fc.boolean(),
      bom: fc.boolean(),
      finalNewline: fc.boolean(),
    }),
  );

test("cells agree with csv-parse, and lines are right, wherever the chunks are cut", () => {
  const property = fc.property(files, chunkSizes, (file, sizes) => {
    const { names, delimiter, newline } = file;
    const spell = (cell) => (file.quoteAll || /^$|[,;"\s]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    let csv = (file.bom ? "\ufeff" : "") + names.map(spell).join(delimiter);
    const lines = [];
    for (const { cells, blanks } of file.rows) {
      csv += newline.repeat(1 + blanks);
      lines.push(csv.split(/\r\n|\r|\n/).length);
      csv += cells.map(spell).join(delimiter);
    }
    if (file.finalNewline) csv += newline;
    const frame = read(csv, sizes, { delimiter, text_columns: names });
    expect([frame.names, ...rowsOf(frame)]).toEqual(parse(csv, { delimiter, bom: true, skip_empty_lines: true }));
    expect([...frame.source.lines]).toEqual(lines);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("any bytes give a table or a ForescoreError, whatever the chunks", () => {
  const outcome = (bytes, sizes) => {
    try {
      const frame = read(bytes, sizes);
      return [frame.names, rowsOf(frame), [...frame.source.lines]];
    } catch (error) {
      expect(error).toBeInstanceOf(ForescoreError);
      return "refused";
    }
  };
  const bytes = fc.array(fc.constantFrom(...Buffer.from('11,,\n\n\r" .e-NAé\0')), { maxLength: 30, size: "max" });
  const property = fc.property(bytes, chunkSizes, (input, sizes) => {
    expect(outcome(input, sizes)).toEqual(outcome(input, [100]));
  });
  fc.assert(property, { numRuns: 2000 });
});

test("a long cell and a wide row read whole", () => {
  const long = "é\n".repeat(100_000);
  const frame = read(`a,b\n"${long}",1\nx,2`, [1000]);
  expect(frame.column("a").at(0) === long).toBe(true);
  expect(frame.place(1).line).toBe(100_003);
  const cells = Array.from({ length: 5000 }, (_, column) => column);
  expect(rowsOf(read(`${cells}\n${cells}\n${cells}`, [100_000]))).toEqual([cells, cells]);
});

test("text columns that the file lacks are ignored", () => {
  expect(rowsOf(read("a\n1", [9], { text_columns: ["a", "b"] }))).toEqual([["1"]]);
});

sharedTest("real hub files agree with csv-parse", () => {
  const folder = ["data", "hubs", "flusight-slice", "model-output"];
  const paths = readdirSync(shared(...folder), { recursive: true }).filter((path) => path.endsWith(".csv"));
  expect(paths.length).toBeGreaterThan(10);
  for (const path of paths) {
    const bytes = readFileSync(shared(...folder, path));
    const frame = read(bytes, [65_536], { text_columns: "location" });
    const rows = parse(bytes, { bom: true, trim: true, columns: true });
    expect([...frame.column("value")], path).toEqual(rows.map((row) => Number(row.value)));
    expect([...frame.column("location")], path).toEqual(rows.map((row) => row.location));
  }
});
