import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse_csv } from "../../../src/formats/csv/parse.js";
import { csvChunks } from "../../../src/formats/csv/write.js";
import { Frame, toFrame } from "../../../src/table/frame.js";

const formatCsv = (frame) => [...csvChunks(frame)].join("");

const entries = (frame) => [...frame.columns].map(([name, column]) => [name, [...column]]);

test.each([
  [0.1 + 0.2, "0.30000000000000004"],
  [-0, "-0"],
  [1e17, "1e+17"],
  [Infinity, "Inf"],
  [-Infinity, "-Inf"],
  [NaN, "NA"],
  [null, "NA"],
  [true, "TRUE"],
  [12n, "12"],
  [new Date("2024-01-06"), "2024-01-06"],
  [new Date("2024-01-06T12:00Z"), "2024-01-06T12:00:00.000Z"],
  ["06", "06"],
  ["NA", '"NA"'],
  ["", '""'],
  [-2, "-2"],
  ["=1+1", "'=1+1"],
  ["-2", "'-2"],
  ["'@a", "''@a"],
  ["'s-Hertogenbosch", "'s-Hertogenbosch"],
  ["5%", "'5%"],
  ["1.10", "'1.10"],
  ["TRUE", "'TRUE"],
  ["'1.10", "''1.10"],
  ["'25", "'25"],
  [" a", '" a"'],
  ['a,"b"', '"a,""b"""'],
])("%o is written as %s", (value, cell) => {
  expect(formatCsv(toFrame([{ x: value }]))).toBe(`x\n${cell}\n`);
});

test("writing a table and reading it back gives the same table", () => {
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom(..."a1,;|#=-'\" \t\r\n\ufeffé😀") }),
    fc.constantFrom("NA", "", "NaN", "TRUE", "1.0", " NA", "__proto__"),
  );
  const names = fc.oneof(
    text.filter((name) => name !== ""),
    fc.constantFrom("country", "location", "sep=a"),
  );
  const columnOf = (length) => {
    const cells = (cell) => fc.array(cell, { minLength: length, maxLength: length });
    // The last cell settles the type, which cells that are all missing, or all like numbers, would not.
    const ending = (cell, last) => fc.tuple(cells(fc.option(cell)), last).map(([rest, end]) => [...rest, end]);
    return fc.oneof(
      fc.tuple(cells(fc.double()), fc.double()).map((parts) => parts.flat()),
      ending(fc.boolean(), fc.boolean()),
      ending(text, fc.constantFrom("06", "US")),
      ending(fc.constantFrom("1", "None", "5%", "1,234", "-1", "'5%", "NULL"), fc.constantFrom("1,5", "1 000")),
      ending(fc.constantFrom("2024-01-06", "-", "6 Jan 2024"), fc.constant("03/04/2024")),
    );
  };
  const tables = fc
    .nat(12)
    .chain((length) => fc.uniqueArray(fc.tuple(names, columnOf(length)), { minLength: 1, selector: ([name]) => name }));
  const property = fc.property(tables, (columns) => {
    const csv = formatCsv(new Frame(columns));
    const back = toFrame(parse_csv(csv));
    expect(entries(back)).toEqual(columns);
    expect(formatCsv(back)).toBe(csv);
  });
  fc.assert(property, { numRuns: 500 });
});

test("text that is all canonical numbers has no guard, and comes back as text only by text_columns", () => {
  const csv = formatCsv(toFrame([{ id: "25" }, { id: "1.5" }]));
  expect(csv).toBe("id\n25\n1.5\n");
  expect([...parse_csv(csv).column("id")]).toEqual([25, 1.5]);
  expect([...parse_csv(csv, { text_columns: "id" }).column("id")]).toEqual(["25", "1.5"]);
});

test("a long table comes in pieces of whole lines", () => {
  const values = Float64Array.from({ length: 10_000 }, (_, row) => row / 7);
  const chunks = [...csvChunks(new Frame([["x", values]]))];
  expect(chunks.length).toBeGreaterThan(1);
  expect(chunks.flatMap((chunk) => parse(chunk, { cast: true }).flat())).toEqual(["x", ...values]);
});
