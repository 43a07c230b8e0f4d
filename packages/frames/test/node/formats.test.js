import { readdirSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { JsonReader } from "@forescore/frames/formats/json/reader";
import { readBytes, readFrame } from "@forescore/frames/node/read-table";
import { gunzipped } from "@forescore/frames/node/streams";
import { DictionaryColumn } from "@forescore/frames/table/column";
import fc from "fast-check";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";

const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);
const cellsOf = (frame) => Object.fromEntries([...frame.columns].map(([name, column]) => [name, [...column]]));
const readText = (text, name = "x.json", options = {}) => readBytes(Buffer.from(text), name, options);
const KINDS = readdirSync(fixture("")).filter((name) => name.startsWith("kinds"));

test.each(KINDS)("%s, written by pyarrow, has the forms of a CSV file", async (name) => {
  const frame = await readFrame(fixture(name));
  expect(cellsOf(frame)).toEqual({
    location: ["06", "NA", null],
    model: ["a", null, "a"],
    day: ["2024-01-06", null, "1969-12-31"],
    time: ["2024-01-06", "2024-01-06T12:30:00.000Z", null],
    horizon: [-1, NaN, 3],
    id: ["9007199254740993", "1", null],
    value: [0.1, Infinity, NaN],
    price: [1.25, -0.3, NaN],
    flag: [true, false, null],
    nothing: [NaN, NaN, NaN],
    untyped: [NaN, NaN, NaN],
  });
  expect(frame.column("horizon")).toBeInstanceOf(Float64Array);
  expect(frame.column("day")).toBeInstanceOf(DictionaryColumn);
  expect(frame.source.file).toContain(name);
  const some = await readFrame(fixture(name), { columns: ["horizon", "none"], text_columns: ["Horizon", "none"] });
  expect(cellsOf(some)).toEqual({ horizon: ["-1", null, "3"] });
});

test("LZ4 blocks that refer to earlier ones are read", async () => {
  const { x } = cellsOf(await readFrame(fixture("long-lz4.arrow")));
  expect(x).toEqual(Array.from({ length: 30000 }, (_, i) => i % 7));
});

test("a nested column is refused, unless it is not asked for", async () => {
  await expect(readFrame(fixture("nested.parquet"))).rejects.toThrow('"draws" holds lists');
  expect(cellsOf(await readFrame(fixture("nested.parquet"), { columns: ["x"] }))).toEqual({ x: [1] });
});

test("a newer format version is refused", async () => {
  const kvMetadata = [{ key: "forescore", value: '{"version":2}' }];
  const bytes = new Uint8Array(parquetWriteBuffer({ columnData: [{ name: "x", data: [1] }], kvMetadata }));
  await expect(readBytes(bytes, "x.parquet")).rejects.toThrow(/version 2.*Update forescore/);
});

test("a sheet is read from below its title, with its rows as lines", async () => {
  const frame = await readFrame(fixture("book.xlsx"), { sheet: "forecasts" });
  expect(cellsOf(frame)).toEqual({
    location: ["06", "US"],
    date: ["2024-01-06", "2024-01-13T08:20:00.000Z"],
    value: [1.5, NaN],
    typed: [2, 3],
  });
  expect([...frame.source.lines]).toEqual([4, 6]);
});

test("neither the sheet nor the meaning of a day number is guessed", async () => {
  const book = fixture("book.xlsx");
  await expect(readFrame(book)).rejects.toMatchObject({ code: "several_sheets" });
  await expect(readFrame(book, { sheet: "x" })).rejects.toThrow('"forecasts", "serial"');
  await expect(readFrame(book, { sheet: 2 })).rejects.toThrow('line 2: "target_end_date" is 45297');
  const kept = await readFrame(book, { sheet: 2, text_columns: "target_end_date" });
  expect(cellsOf(kept)).toEqual({ target_end_date: ["45297"], value: [45297] });
});

test("a workbook that would unzip to too much is refused", async () => {
  const bytes = readFileSync(fixture("book.xlsx"));
  bytes.writeUInt32LE(2 ** 30, bytes.indexOf("PK\x01\x02") + 24);
  await expect(readBytes(bytes, "x.xlsx")).rejects.toMatchObject({ code: "too_large" });
});

test.each([
  ["x.json", '\ufeff[{"model":"a","value":0.5},\r\n{"model":"b"}]'],
  ["x.json", '{"model":["a","b"],"value":[0.5,NaN]}'],
  ["x.json", readFileSync(fixture("pandas.json"), "utf8")],
  ["x.jsonl", '{"model":"a","value":0.5}\n\n{"model":"b","value":null}'],
  ["standard input", '[{"model":"a","value":0.5},{"model":"b","value":"NA"}]'],
  ["x.csv", "model,value\na,0.5\nb,NA\n"],
  ["x.tsv", "model\tvalue\na\t0.5\nb\tNA\n"],
])("%s holding %j is read, plain or gzipped", async (name, text) => {
  const expected = { model: ["a", "b"], value: [0.5, NaN] };
  expect(cellsOf(await readText(text, name))).toEqual(expected);
  expect(cellsOf(await readBytes(gzipSync(text), `${name}.gz`))).toEqual(expected);
});

test("the JSON reader agrees with JSON.parse, wherever the text is cut", () => {
  const text = fc.string({ unit: fc.constantFrom(...'a"\\{}[],:\n', ":NaN") });
  const rows = fc.array(fc.record({ a: text, b: fc.integer() }), { minLength: 1 });
  fc.assert(
    fc.property(rows, fc.nat(), (objects, cut) => {
      const json = JSON.stringify(objects, null, cut % 2);
      const reader = new JsonReader({ file: "x.json" });
      reader.push(json.slice(0, cut % json.length));
      reader.push(json.slice(cut % json.length));
      expect(reader.finish().toTable().objects()).toEqual(objects);
    }),
  );
});

test("long integers in JSON lose no digit", async () => {
  const frame = await readText('[{"id":9007199254740993,"x":0.12345678901234568}]');
  expect(cellsOf(frame)).toEqual({ id: ["9007199254740993"], x: [0.12345678901234568] });
});

test.each([
  ['{"a":1}\n\n{"a":oops}', "line 3"],
  ['[{"a":1},', "cut short"],
  ["", "empty"],
  ["[1,2]", "array of row objects"],
  ['{"a":[1],"b":[1,2]}', "same rows"],
  ['[{"a":[1]}]', "holds lists"],
  [`{"a":${"[".repeat(100)}`, "64 levels"],
  [JSON.stringify([Object.fromEntries(Array.from({ length: 20000 }, (_, i) => [i, 1]))]), "16,384 columns"],
])("bad JSON %# is refused", async (text, message) => {
  await expect(readText(text)).rejects.toThrow(message);
});

test("gzip stops at its limit, and when it is cut short", async () => {
  const bytes = gzipSync(Buffer.alloc(2 ** 22, "1\n"));
  const output = Readable.from(gunzipped(Readable.from([bytes]), "x.gz", 2 ** 20));
  await expect(output.toArray()).rejects.toMatchObject({ code: "too_large" });
  await expect(readBytes(bytes.subarray(0, 200), "x.csv.gz")).rejects.toMatchObject({ code: "damaged_file" });
});

test.each([...KINDS, "book.xlsx", "pandas.json"])(
  "%s is refused if cut, and never crashes if mutated",
  async (name) => {
    const sound = readFileSync(fixture(name));
    const options = name === "book.xlsx" ? { sheet: 1 } : {};
    const place = fc.noBias(fc.nat(sound.length - 1));
    const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(place, edits, async (cut, changes) => {
        await expect(readBytes(sound.subarray(0, cut), name, options)).rejects.toMatchObject({
          name: "ForescoreError",
        });
        const bytes = Buffer.from(sound);
        for (const [at, byte] of changes) bytes[at] = byte;
        await readBytes(bytes, name, options).then(
          (frame) => expect([...frame.columns.values()].every(({ length }) => length === frame.length)).toBe(true),
          (error) => expect(error.name).toBe("ForescoreError"),
        );
      }),
      { numRuns: 40 },
    );
  },
);
