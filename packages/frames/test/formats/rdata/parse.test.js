import { readFileSync } from "node:fs";
import { ForescoreError } from "@forescore/frames/error";
import { parseRData } from "@forescore/frames/formats/rdata/parse";
import { decompress } from "@forescore/frames/node/decompress";
import fc from "fast-check";
import { expect, test } from "vitest";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const parse = async (bytes, options) => parseRData(await decompress(bytes, "x", 2 ** 24), { file: "x", ...options });
const cells = (frame) => Object.fromEntries([...frame.columns].map(([name, column]) => [name, [...column]]));
const read = async (name, options) => cells(await parse(fixture(name), options));

/** An uncompressed .rds file of version 2 whose body is these 32-bit words. */
function rds(words) {
  const body = Buffer.from(Int32Array.from([2, 0, 0, ...words]).buffer).swap32();
  return Buffer.concat([Buffer.from("X\n"), body]);
}

const KINDS = ["kinds-v2.rds", "kinds-v3.rds", "kinds-gzip.rds", "kinds-bzip2.rda", "kinds-v2.RData"];

test.each(KINDS)("%s gives every kind of column", async (name) => {
  expect(await read(name)).toEqual({
    text: ["06", null, "NA"],
    accents: ["Zürich", "東京", ""],
    number: [0.1, NaN, -Infinity],
    count: [7, NaN, -2],
    flag: [true, null, false],
    level: ["low", null, "high"],
    outcome: [1, NaN, 0],
    code: ["06", "12", null],
    day: ["2021-05-03", null, "1969-12-31"],
    iday: ["2021-05-03", null, "1970-01-01"],
    time: ["2021-05-03T12:30:00.000Z", null, "2021-01-01"],
    big: [2 ** 32, NaN, -5],
    huge: ["9007199254740993", null, "1"],
  });
});

test("text_columns keeps factors, numbers and booleans as text", async () => {
  expect(await read("kinds-v3.rds", { text_columns: ["outcome", "Count", "flag"] })).toMatchObject({
    outcome: ["1", null, "0"],
    count: ["7", null, "-2"],
    flag: ["TRUE", null, "FALSE"],
  });
});

test("a tibble's sequences, wrappers and deferred strings are expanded", async () => {
  for (const kind of ["compact_intseq", "wrap_real", "deferred_string"]) {
    expect(fixture("compact.rds").includes(kind), kind).toBe(true);
  }
  expect(await read("compact.rds")).toEqual({
    up: [1, 2, 3, 4],
    down: [2, 1, 0, -1],
    real: [1, 2, 3, 4],
    sorted: [1, 2, 3.5, 9],
    integers: ["8", "9", "10", "11"],
    doubles: ["1e+05", "0.3", "123456", "1e-04"],
  });
});

test("a workspace gives its only data frame, or the one that is named", async () => {
  expect(await read("mixed.rda")).toEqual({ y: ["p", "q"] });
  expect(await read("two.rda", { object: "a" })).toEqual({ x: [1] });
});

test("a data frame with no rows keeps its columns", async () => {
  expect(await read("empty.rds")).toEqual({ x: [] });
});

test.each([
  ["two.rda", {}, /several data frames: "a", "b".*"object"/],
  ["two.rda", { object: "c" }, /no object "c".*"a", "b"/],
  ["mixed.rda", { object: "f" }, /a function, not a data frame/],
  ["none.rda", {}, /no data frame, only "f", "e".*saveRDS/],
  ["empty.rds", { object: "a" }, /Leave out the option "object"/],
  ["matrix.rds", {}, /a matrix, not a data frame.*as\.data\.frame/],
  ["list-column.rds", {}, /"draws" is a list.*x\[\["draws"\]\] <- NULL/],
  ["matrix-column.rds", {}, /"m" is a matrix/],
  ["same-names.rds", {}, /Two columns are named "x"/],
  ["ascii.rda", {}, /ASCII.*saveRDS/],
  ["endless.rds", {}, /compact sequences.*version = 2/],
])("%s with %j is refused with a fix", async (name, options, message) => {
  const error = await read(name, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ForescoreError);
  expect(error.message).toMatch(/^x: /);
  expect(error.message).toMatch(message);
});

test("lengths, depth and the number of objects are bounded", () => {
  expect(() => parseRData(rds([14, 2 ** 31 - 1]))).toThrow(/ends too soon/);
  expect(() => parseRData(rds([16, -1, 1000, 0]))).toThrow(/ends too soon/);
  expect(() => parseRData(rds([13, -2]))).toThrow(/negative length/);
  expect(() => parseRData(rds(Array(50_000).fill([19, 1]).flat()))).toThrow(/too deeply nested/);
  expect(() => parseRData(rds([19, 1_100_000].concat(Array(1_100_000).fill(254))))).toThrow(/too many/);
});

test.each([...KINDS, "compact.rds", "mixed.rda"])("%s is refused wherever it is cut", async (name) => {
  const bytes = fixture(name);
  for (let length = 0; length < bytes.length; length++) {
    await expect(parse(bytes.subarray(0, length)), `${length} bytes`).rejects.toBeInstanceOf(ForescoreError);
  }
});

test.each([...KINDS, "compact.rds", "mixed.rda"])("mutations of %s give a table or a ForescoreError", async (name) => {
  const sound = fixture(name);
  const byte = fc.oneof(fc.nat(255), fc.nat(25), fc.constantFrom(0x7f, 0x80, 238, 254, 255));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(sound.length - 1)), byte), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(edits, async (changes) => {
    const bytes = Uint8Array.from(sound);
    for (const [position, value] of changes) bytes[position] = value;
    const result = await parse(bytes).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(ForescoreError);
    else for (const column of Object.values(cells(result))) expect(column).toHaveLength(result.length);
  });
  await fc.assert(property, { numRuns: 500 });
});
