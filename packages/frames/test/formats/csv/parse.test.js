import { expect, test } from "vitest";
import { ForescoreError } from "../../../src/error.js";
import { parse_csv } from "../../../src/formats/csv/parse.js";
import { toFrame } from "../../../src/table/frame.js";

const column = (cells, options) =>
  parse_csv(`x,y\n${cells.map((cell) => `${cell},0\n`).join("")}`, options).column("x");

test.each([
  ["a lone code keeps its zero", ["06"], ["06"]],
  ["one code makes the column text", ["10", "06", "1.50"], ["10", "06", "1.50"]],
  ["an integer beyond 2^53 keeps its digits", ["1", "9007199254740993"], ["1", "9007199254740993"]],
  ["quotes and padding leave a number a number", ['"0.5"', "  12.5\t", '" 3 "', ' "4" '], [0.5, 12.5, 3, 4]],
  ["the words for numbers are numbers", ["NaN", "Inf", "-Inf", "Infinity"], [NaN, Infinity, -Infinity, Infinity]],
  ["the words for numbers are text beside text", ["NaN", "Inf", "x"], ["NaN", "Inf", "x"]],
  ["missing numbers are NaN, in quotes or not", ["1", "NA", "", '"NA"', '""', '" "'], [1, NaN, NaN, NaN, NaN, NaN]],
  ["only bare cells are missing text", ["ZA", "NA", "", '"NA"', '""'], ["ZA", null, null, "NA", ""]],
  ["Namibia alone is text", ['"NA"'], ["NA"]],
  ["a column of missing cells is numbers", ["NA", ""], [NaN, NaN]],
  ["booleans are booleans", ["TRUE", "false", "NA", "true", "FALSE"], [true, false, null, true, false]],
  ["booleans beside numbers are text", ["TRUE", "1"], ["TRUE", "1"]],
  ["dates stay text", ["2024-01-06"], ["2024-01-06"]],
  ["text loses its padding unless it is quoted", [" a b ", '" a "', '5" disc'], ["a b", " a ", '5" disc']],
  ["a first cell may equal its name", ["x", "x", "z"], ["x", "x", "z"]],
])("%s", (_, cells, expected) => {
  expect([...column(cells)]).toEqual(expected);
});

test("5,000 numbers and then US are text, exactly as written", () => {
  const cells = [...Array.from({ length: 5000 }, (_, row) => `${row % 1000}.50`), "US"];
  expect([...column(cells)]).toEqual(cells);
  expect(column(cells).values).toHaveLength(1001);
});

test("2,000 NA and then a number are numbers", () => {
  expect(column([...Array(2000).fill("NA"), "2.5"])).toEqual(Float64Array.of(...Array(2000).fill(NaN), 2.5));
});

test("text_columns keeps numbers and booleans as text", () => {
  expect([...column(["1.0", "NA"], { text_columns: "x" })]).toEqual(["1.0", null]);
  expect([...column(["TRUE"], { text_columns: ["x"] })]).toEqual(["TRUE"]);
});

test("text, bytes and an ArrayBuffer read alike", () => {
  const bytes = new TextEncoder().encode("\ufeffcity\r\nZürich");
  for (const input of ["city\nZürich\n", bytes, bytes.buffer, Buffer.from("..city\rZürich").subarray(2)]) {
    expect(parse_csv(input).objects()).toEqual([{ city: "Zürich" }]);
  }
});

test("a header alone is a table with no rows", () => {
  const table = parse_csv("b,1\n");
  expect([table.columnNames(), table.numRows()]).toEqual([["b", "1"], 0]);
});

test("a table remembers its file and lines", () => {
  const frame = toFrame(parse_csv('\na,b\n"x\ny",1\n  \nz,2', { file: "f.csv" }));
  expect([frame.place(0), frame.place(1).line]).toEqual([{ file: "f.csv", line: 3 }, 6]);
});

test.each([
  ["a short row", "a,b\n1,2\n\n3\n", /^f.csv, line 4: The row "3" has 1 cell, but the header has 2. Write NA/],
  ["a long row", "a,b\n1,2\n1,2,3", /^f.csv, line 3: The row "1,2,3" has 3 cells.*Put quotes/],
  ["an unclosed quote", 'a,b\n1,"x\n2,y', /^f.csv, line 2: The quote before "x\\n2,y" is never closed. End/],
  ["text after a quote", 'a\n"x"y', /^f.csv, line 2: The quote before "x\\"y" is not closed at the end/],
  ["a repeated name", 'a,b,"a"\n', /^f.csv, line 1: Columns 1 and 3 are both named "a". Rename/],
  ["no input", "", /^f.csv: The CSV is empty/],
  ["only blank lines", "\ufeff\n \n", /^f.csv: The CSV is empty/],
  ["a promise", Promise.resolve("a"), /Put await/],
  ["no argument", undefined, /the input is missing/],
])("%s is refused", (_, input, message) => {
  expect(() => parse_csv(input, { file: "f.csv" })).toThrow(ForescoreError);
  expect(() => parse_csv(input, { file: "f.csv" })).toThrow(message);
});

test("misspelt options and text columns are refused", () => {
  expect(() => parse_csv("a\n1", { text_column: "a" })).toThrow(/no option "text_column"/);
  expect(() => parse_csv("a\n1", { text_columns: "b" })).toThrow(/no column "b".*text_columns/);
});
