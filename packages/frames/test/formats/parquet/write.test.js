import fc from "fast-check";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { parseOwnParquet } from "../../../src/formats/parquet/read.js";
import { parquetBytes } from "../../../src/formats/parquet/write.js";
import { DictionaryColumn } from "../../../src/table/column.js";
import { DeferredNumbers } from "../../../src/table/deferred-numbers.js";
import { Frame } from "../../../src/table/frame.js";

const fileOf = (columns) => parquetBytes(new Frame(Object.entries(columns)), {}).slice().buffer;

/** A column as hyparquet's own reader gives it. */
const readBack = async (column) => (await parquetReadObjects({ file: fileOf({ x: column }) })).map(({ x }) => x);

const statisticsOf = (column) =>
  parquetMetadata(fileOf({ x: column })).row_groups.map(({ columns }) => columns[0].meta_data.statistics);

test.each([
  ["numbers", fc.double({ noNaN: true })],
  ["few numbers", fc.constantFrom(0, -0, 1, Number.POSITIVE_INFINITY)],
  ["text", fc.string({ unit: "grapheme" })],
  ["booleans", fc.boolean()],
])("another reader gets %s back, with the missing ones", (_, cell) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.option(cell), { maxLength: 60, size: "max" }), async (cells) => {
      expect(await readBack(cells)).toEqual(cells);
    }),
  ),
);

test("a dictionary's repeated and unused values change neither the type nor the bounds", async () => {
  const column = new DictionaryColumn(Int32Array.of(1, 3, 4, 2), [7, "b", "c", null, "b", "z"]);
  expect(await readBack(column)).toEqual(["b", null, "b", "c"]);
  expect(statisticsOf(column)).toMatchObject([{ min_value: "b", max_value: "c", null_count: 1n }]);
});

test("bounds are in parquet's order", () => {
  expect(statisticsOf(["\u{1F600}", "\uFFFD", "a", "ab"])).toMatchObject([{ min_value: "a", max_value: "\u{1F600}" }]);
  expect(statisticsOf(Float64Array.of(Number.NaN, 3, 0))).toMatchObject([
    { min_value: -0, max_value: 3, null_count: 1n },
  ]);
  expect(statisticsOf([true, null, false])).toMatchObject([{ min_value: false, max_value: true }]);
});

test("each row group has its own dictionary and bounds, even where all of it is missing", async () => {
  const rows = Array.from({ length: 200_003 }, (_, row) => ({
    text: row < 100_000 ? `k${row % 300}` : row < 200_000 ? null : "last",
    number: row % 7 === 0 ? null : row / 3,
  }));
  const numbers = Float64Array.from(rows, ({ number }) => number ?? Number.NaN);
  const text = rows.map((row) => row.text);
  const file = fileOf({ text, number: new DeferredNumbers(rows.length, () => numbers) });
  expect(JSON.stringify(await parquetReadObjects({ file }))).toBe(JSON.stringify(rows));
  expect(statisticsOf(text).map(({ max_value }) => max_value)).toEqual(["k99", undefined, "last"]);
  const own = parseOwnParquet(new Uint8Array(file), { file: "x.parquet", columns: ["number"] });
  expect(own.column("number").join()).toBe(numbers.join());
});
