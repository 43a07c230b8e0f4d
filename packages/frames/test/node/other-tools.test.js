import { readFileSync } from "node:fs";
import { decompress } from "@forescore/frames/node/decompress";
import { readBytes } from "@forescore/frames/node/read-table";
import { expect, onTestFinished, test, vi } from "vitest";

const bytesOf = (name) => readFileSync(new URL(`fixtures/other-tools/${name}`, import.meta.url));
const cellsOf = (frame) => Object.fromEntries([...frame.columns].map(([name, column]) => [name, [...column]]));
const read = async (name, options, bytes = bytesOf(name)) => cellsOf(await readBytes(bytes, name, options));
const readJson = (columns, options) => read("x.json", options, Buffer.from(JSON.stringify(columns)));

test.each(["exact.parquet", "exact-plain.parquet", "exact.arrow", "exact-legacy.arrows"])(
  "%s keeps its decimals, times and unsigned integers",
  async (name) => {
    expect(await read(name)).toEqual({
      wide: [5296.299, -2363, NaN],
      // Python's float(Decimal("17335486652165949.57")).
      long: [1.733548665216595e16, 0.07, NaN],
      before: ["1969-12-31T23:59:59.999Z", "1969-12-31T23:59:59.998Z", null],
      days: ["2024-01-06", "2024-07-06", null],
      hours: ["2024-01-05T23:00:00.000Z", "2024-01-06T11:00:00.000Z", null],
      unsigned: [4_000_000_000, 1, NaN],
    });
  },
);

test("runs of Arrow are expanded", async () => {
  expect(await read("runs.arrow")).toEqual({ site: ["a", "a", "b"] });
});

test.each([
  ["bytes.parquet", /"key" holds bytes that are not UTF-8/],
  ["interval.arrow", /"lead" holds intervals/],
  ["listed.arrow", /"draws" holds lists/],
])("%s is refused by its column", async (name, message) => {
  await expect(read(name)).rejects.toThrow(message);
});

test("a parquet page that has a checksum must match it", async () => {
  const bytes = bytesOf("checksum.parquet");
  expect(await read("x.parquet", {}, bytes)).toEqual({ x: [1.5] });
  bytes[bytes.indexOf(Buffer.from(Float64Array.of(1.5).buffer))] = 1;
  await expect(read("x.parquet", {}, bytes)).rejects.toThrow(/does not match its checksum/);
});

test("encrypted parquet is refused as that", async () => {
  await expect(read("x.parquet", {}, Buffer.from("PARE\x80\0\0\0 and so on", "latin1"))).rejects.toThrow(/encrypted/);
});

test("big-endian Arrow is refused as that", async () => {
  const stream = [
    "ffffffff 30000000 10000000",
    // The message: its layout, then version 5 and a header that is a schema.
    "0a000c00 04000600 08000000 0c000000 04000100 0c000000",
    // The schema: its layout, then the endianness 1.
    "06000800 04000000 08000000 01000000 00000000",
    "ffffffff 00000000",
  ];
  const bytes = Buffer.from(stream.join("").replaceAll(" ", ""), "hex");
  await expect(read("x.arrows", {}, bytes)).rejects.toThrow(/big-endian/);
});

test("every stream of an xz file is read", async () => {
  expect(await read("streams.csv.xz")).toEqual({ model: ["a", "b"], value: [1, 2] });
});

test("xz that is cut short, corrupt or too large is refused, and the next file is still read", async () => {
  const bytes = bytesOf("streams.csv.xz");
  const corrupt = bytes.map((byte, at) => (at === 30 ? byte ^ 1 : byte));
  for (const damaged of [bytes.subarray(0, 40), bytes.subarray(0, -1), corrupt])
    await expect(decompress(damaged, "x", 100)).rejects.toMatchObject({ code: "damaged_file" });
  await expect(decompress(bytes, "x", 19)).rejects.toMatchObject({ code: "too_large" });
  expect(await decompress(bytes, "x", 20)).toHaveLength(20);
});

test("R's xz compression is read", async () => {
  const bytes = readFileSync(new URL("../formats/rdata/fixtures/xz.rds", import.meta.url));
  expect(await read("x.rds", {}, bytes)).toEqual({ x: [1] });
});

test("a workbook's table is found among notes and hidden sheets, with its dates and merged cells", async () => {
  const [days, numbers] = [Array(2).fill("2024-01-06"), [45297, 45297]];
  expect(Object.values(await read("formats.xlsx"))).toEqual([["a", "a"], ...Array(5).fill(days), numbers, numbers]);
});

test.each(["Lists", 3, "3"])("a hidden sheet is read as %j", async (sheet) => {
  expect(await read("formats.xlsx", { sheet })).toEqual({ x: [1], y: [2] });
});

test("a workbook's ISO times do not depend on the computer's zone", async () => {
  vi.stubEnv("TZ", "America/New_York");
  onTestFinished(() => vi.unstubAllEnvs());
  expect((await read("iso-dates.xlsx")).when).toEqual(["2024-01-06", "2024-01-13"]);
});

test.each([
  ["x", ["2024-01-06T00:00:00.000", "2024-01-06T12:30:00"], ["2024-01-06", "2024-01-06T12:30:00.000Z"]],
  ["x", ["2024-01-06 00:00:00+01:00", "2024-07-06 00:00:00+02:00"], ["2024-01-06", "2024-07-06"]],
  ["date", ["06/01/2024", "16/03/2024", null], ["2024-01-06", "2024-03-16", null]],
  ["date", ["06/01/2024"], ["06/01/2024"]],
  ["label", ["16/03/2024"], ["16/03/2024"]],
  ["model", ["2024-01-06T00:00:00.000"], ["2024-01-06T00:00:00.000"]],
])("in JSON, the column %s of %j is %j", async (name, cells, expected) => {
  expect(await readJson({ [name]: cells })).toEqual({ [name]: expected });
});

test("options settle or keep JSON's dates", async () => {
  const columns = { date: ["06/01/2024"] };
  expect(await readJson(columns, { date_order: "mdy" })).toEqual({ date: ["2024-06-01"] });
  expect(await readJson(columns, { date_order: "mdy", text_columns: "date" })).toEqual(columns);
});

test("pandas' split and table layouts are read", async () => {
  const split = {
    columns: ["model", "value"],
    data: [
      ["a", 1],
      ["b", 2],
    ],
  };
  const table = {
    schema: { fields: [] },
    data: [
      { model: "a", value: 1 },
      { model: "b", value: 2 },
    ],
  };
  for (const layout of [split, table]) expect(await readJson(layout)).toEqual({ model: ["a", "b"], value: [1, 2] });
});
