import { join } from "node:path";
import { read_table } from "@forescore/core/node/index";
import { readPlainCsv } from "@forescore/frames/formats/csv/plain-file";
import { CsvReader } from "@forescore/frames/formats/csv/reader";
import { CsvScanner } from "@forescore/frames/formats/simd/csv-scanner";
import { sheetFrame } from "@forescore/frames/formats/xlsx/sheet";
import { writeFrame } from "@forescore/frames/node/write-table";
import { Frame } from "@forescore/frames/table/frame";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "#support/folder";
import { parse_csv } from "../../src/formats/csv/parse.js";

const scanner = CsvScanner.create();
const csvOf = (name, cells) => `${name},site,value\n${cells.map((cell) => `${cell},x,0.5\n`).join("")}`;

function scanned(name, cells, options) {
  const bytes = Buffer.from(csvOf(name, cells));
  scanner.text(bytes.length).set(bytes);
  return readPlainCsv(scanner, bytes.length, options);
}

const READERS = {
  "whole text": (name, cells) => parse_csv(csvOf(name, cells)),
  "a stream of single bytes": (name, cells) => {
    const reader = new CsvReader();
    for (const byte of Buffer.from(csvOf(name, cells))) reader.push(Uint8Array.of(byte));
    return reader.finish();
  },
  SIMD: (name, cells) => scanned(name, cells, {}),
  "SIMD, as for a hub": (name, cells) => scanned(name, cells, { reuseMemory: true }),
  Excel: (name, cells) => sheetFrame([[name, "site"], ...cells.map((cell) => [cell, "x"])], { file: "x.xlsx" }),
};

describe.each(Object.entries(READERS))("from %s", (_, reader) => {
  const read = (name, cells) => [...reader(name, cells).column(name)];

  test.each([
    [["1.1", "1.10", "1.1"]],
    [["1.10"]],
    [["1e3", "1000"]],
    [["TRUE", "FALSE"]],
    [["1", "None"]],
    [["Inf", "NaN"]],
    [["5%", "10%"]],
    [["03/04/2024", "3/4/2024"]],
  ])("the models %j stay as written", (cells) => {
    expect(read("model", cells)).toEqual(cells);
  });

  test.each(["model_id", "ModelName", "TEAM", "method", "forecaster", "version"])("%s names models", (name) => {
    expect(read(name, ["1.1", "1.10"])).toEqual(["1.1", "1.10"]);
  });

  test("models that are plain numbers stay numbers, and a missing one stays missing", () => {
    expect(read("model", ["1", "2", "3", "1"])).toEqual([1, 2, 3, 1]);
    expect(read("model", ["1", "NA", "NULL", "2.5"])).toEqual([1, NaN, NaN, 2.5]);
    expect(read("model", ["1.10", "NA"])).toEqual(["1.10", null]);
  });

  test("one respelt model after hundreds of numbered ones makes them all text", () => {
    const numbers = Array.from({ length: 600 }, (_, row) => row % 300);
    expect(read("model", numbers.map(String))).toEqual(numbers);
    expect(read("model", [...numbers.map(String), "1.0"])).toEqual([...numbers.map(String), "1.0"]);
  });

  test("values and other keys are numbers however they are spelt", () => {
    expect(read("predicted", ["0.5", "0.50"])).toEqual([0.5, 0.5]);
    expect(read("horizon", ["1", "1.0"])).toEqual([1, 1]);
  });
});

test("a model's name is not read by the file's decimal mark", () => {
  expect(parse_csv("Model ID;value\n1.234;0,5\n").objects()).toEqual([{ "Model ID": 1.234, value: 0.5 }]);
  expect(parse_csv("model;value\n1,10;0,5\n1,1;2\n").array("model")).toEqual(["1,10", "1,1"]);
});

test("in Excel, a true number stays apart from text that spells it otherwise", () => {
  expect([...sheetFrame([["model"], [1.1], ["1.10"]], { file: "x.xlsx" }).column("model")]).toEqual(["1.1", "1.10"]);
});

test.each(["csv", "csv.gz", "json", "jsonl", "parquet", "arrow"])("keys come back from .%s as written", async (end) => {
  const path = join(temporaryFolder(), `keys.${end}`);
  const lone = ["1e3", "TRUE", "true", "1.10", "1.0", "Inf", "NaN", ".5", "12e45678", "2024-01-06 12:00", "'1.0"];
  const pairs = [
    ["1.1", "1.10"],
    ["25", "NA"],
    ["Infinity", "Inf"],
    [true, false],
    ["1e3", null],
  ];
  for (const cells of [...lone.map((key) => [key]), ...pairs]) {
    const columns = ["site", "model", "scenario"].map((name) => [name, cells]);
    await writeFrame(path, new Frame(columns));
    const table = await read_table(path);
    expect(table.columnNames().map((name) => [name, [...table.column(name)]])).toEqual(columns);
  }
});
