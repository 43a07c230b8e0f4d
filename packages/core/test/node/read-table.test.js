import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { read_table } from "@forescore/core/node/index";
import { readStream } from "@forescore/frames/node/read-table";
import { expect, test } from "vitest";
import { temporaryFolder } from "#support/folder";
import { shared, sharedTest } from "#support/needs";

const byteByByte = (bytes) => Readable.from(Array.from(bytes, (byte) => Uint8Array.of(byte)));

for (const name of ["binary", "nominal", "ordinal", "point", "quantile", "sample_continuous", "sample_discrete"]) {
  sharedTest(`the ${name} example reads alike from .rda and CSV`, async () => {
    const rda = await read_table(shared("data/covid-example/rda", `example_${name}.rda`));
    const csv = await read_table(shared("data/covid-example", `${name}.csv`));
    expect(rda.columnNames()).toEqual(csv.columnNames());
    expect(rda.numRows()).toBe(csv.numRows());
    expect(rda.numRows()).toBeGreaterThan(1000);
    for (const column of csv.columnNames()) {
      const [actual, expected] = [rda.column(column), csv.column(column)];
      expect(actual.constructor, column).toBe(expected.constructor);
      const differing = [...actual].findIndex((cell, row) => !Object.is(cell, expected.at(row)));
      expect(differing, `${column}: ${actual.at(differing)} is not ${expected.at(differing)}`).toBe(-1);
    }
  });
}

test("reads CSV by path or URL, with text_columns", async () => {
  const path = join(temporaryFolder(), "a b.csv");
  writeFileSync(path, "id,x\n25,1.5\n");
  expect((await read_table(path)).objects()).toEqual([{ id: 25, x: 1.5 }]);
  expect((await read_table(pathToFileURL(path), { text_columns: "id" })).objects()).toEqual([{ id: "25", x: 1.5 }]);
  await expect(read_table(path, { text_columns: "key" })).rejects.toMatchObject({ code: "missing_column" });
});

test("a stream's format is told from its first bytes, however they arrive", async () => {
  const rda = readFileSync(new URL("../../../frames/test/formats/rdata/fixtures/two.rda", import.meta.url));
  expect((await readStream(byteByByte(rda), "standard input", { object: "a" })).toTable().objects()).toEqual([
    { x: 1 },
  ]);
  expect((await readStream(byteByByte(Buffer.from("X\n2\n")), "standard input")).toTable().objects()).toEqual([
    { X: 2 },
  ]);
});

test("a path that cannot be read is named, with the reason", async () => {
  const folder = temporaryFolder();
  const missing = join(folder, "none.csv");
  await expect(read_table(missing)).rejects.toMatchObject({
    code: "missing_file",
    message: expect.stringContaining(missing),
  });
  await expect(read_table(folder)).rejects.toMatchObject({ name: "ForescoreError", code: "not_a_file" });
  for (const path of [undefined, "", "a\0b", "http://127.0.0.1/x.csv"]) {
    await expect(read_table(path)).rejects.toMatchObject({ code: "invalid_path" });
  }
  await expect(read_table(missing, { objects: "a" })).rejects.toThrow('no option "objects"');
});

test("a denied permission is a ForescoreError", async () => {
  const denied = new Readable({
    read: () => denied.destroy(Object.assign(new Error(), { code: "EACCES", syscall: "open" })),
  });
  await expect(readStream(denied, "x.csv")).rejects.toMatchObject({ name: "ForescoreError", code: "no_permission" });
});

test.each(["x.parquet", "x.rds"])("text in %s is not read as CSV", async (name) => {
  await expect(readStream(byteByByte(Buffer.from("a\n1\n")), name)).rejects.toMatchObject({
    code: "unsupported_format",
  });
});
