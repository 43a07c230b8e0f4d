import fc from "fast-check";
import { expect, test } from "vitest";
import { csvChunks } from "../../src/formats/csv/write.js";
import { problemCsv } from "../../src/hub/problem-csv.js";
import { hubProblemFrame } from "../../src/hub/problems.js";
import { problemsOfBatches } from "../../src/result/problem-rows.js";
import { DictionaryColumn } from "../../src/table/column.js";
import { Frame } from "../../src/table/frame.js";

const textOf = (batches) => Array.from(problemCsv(batches), (bytes) => new TextDecoder().decode(bytes)).join("");
const throughObjects = (batches) => [...csvChunks(hubProblemFrame(problemsOfBatches(batches)))].join("");

const shared = { code: "late", message: "Too late.", output: "pmf" };

test("problems in columns are written with their keys, places and quotes", () => {
  const rows = {
    shared,
    units: new Frame([["location", ["Zürich", "a,b", null]]]),
    files: Int32Array.of(0, 0, 1),
    lines: Int32Array.of(9, 120, 0),
    paths: ["m1/a.csv", "m2/b.parquet"],
  };
  expect(textOf([[{ code: "odd", message: "Odd.", unit: { horizon: 1 } }], rows]).split("\n")).toEqual([
    "horizon,location,problem,message,output_type,file,line",
    "1,NA,odd,Odd.,NA,NA,NA",
    'NA,Zürich,late,"m1/a.csv, line 9: Too late.",pmf,m1/a.csv,9',
    'NA,"a,b",late,"m1/a.csv, line 120: Too late.",pmf,m1/a.csv,120',
    "NA,NA,late,m2/b.parquet: Too late.,pmf,m2/b.parquet,NA",
    "",
  ]);
});

test("the text is that of the table of all the problems, whatever their keys and paths", () => {
  const key = fc.constantFrom(null, "US", "NA", "06", "1.10", "25", 25, -0, true, "=1", 'é"', new Date(0));
  const name = fc.constantFrom("location", "model_id", "file", "message", "7");
  const path = fc.constantFrom(undefined, "a1.csv", "=b,2.csv", "'+ü\".csv", "1e3");
  const listed = fc.array(
    fc.record({ code: fc.constant("odd"), message: fc.string(), unit: fc.dictionary(name, key), file: path }),
    { maxLength: 3 },
  );
  const inColumns = fc.integer({ min: 0, max: 6 }).chain((length) => {
    const cells = (cell) => fc.array(cell, { minLength: length, maxLength: length });
    const integers = (cell) => cells(cell).map((own) => Int32Array.from(own));
    const coded = fc.tuple(integers(fc.nat(1)), fc.tuple(key, key, key)).map((parts) => new DictionaryColumn(...parts));
    return fc.record({
      shared: fc.constant(shared),
      units: fc.dictionary(name, fc.oneof(cells(key), coded)).map((own) => new Frame(Object.entries(own), length)),
      files: integers(fc.nat(1)),
      lines: integers(fc.constantFrom(0, 1, 10, 2 ** 31 - 1)),
      paths: fc.tuple(path, path, path),
    });
  });
  fc.assert(
    fc.property(fc.array(fc.oneof(listed, inColumns), { maxLength: 3 }), (batches) => {
      expect(textOf(batches)).toBe(throughObjects(batches));
    }),
    { numRuns: 1000 },
  );
});

test("many rows of one file come in several pieces", () => {
  const lines = Int32Array.from({ length: 30_000 }, (_, row) => row + 2);
  const units = new Frame([["horizon", Float64Array.from(lines)]]);
  const batches = [{ shared, units, files: new Int32Array(lines.length), lines, paths: ["a.csv"] }];
  expect([...problemCsv(batches)].length).toBeGreaterThan(2);
  expect(textOf(batches)).toBe(throughObjects(batches));
});
