import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readBytes, readFrame } from "@forescore/frames/node/read-table";
import { writeFrame } from "@forescore/frames/node/write-table";
import { toFrame } from "@forescore/frames/table/frame";
import { expect, test } from "vitest";
import { temporaryFolder } from "#support/folder";

const fixture = (path) => readFileSync(new URL(path, import.meta.url));

test.each([
  ["x.csv", "a,b\n1,2\n3\n", {}, "invalid_csv", 3, undefined],
  ["x.csv", 'a,b\n1,"2\n', {}, "invalid_csv", 2, undefined],
  ["x.csv", "day,b\n03/04/2024,2\n", {}, "ambiguous_date", 2, "date_order"],
  ["x.csv", "a;b\nx;1,234\n", {}, "ambiguous_number", 2, "decimal"],
  ["x.csv", "a,b;c\nx,y;z\n", {}, "ambiguous_delimiter", undefined, "delimiter"],
  ["x.csv", Buffer.from("a,b\n\xcf\xf0\xe8\xe2\xe5,1\n", "latin1"), {}, "invalid_encoding", 2, "encoding"],
  ["x.csv", "a\n1\n", { sheet: 1 }, "invalid_option", undefined, "sheet"],
  ["x.json", '[{"a":1},\n{"a":}]', {}, "invalid_json", 2, undefined],
  ["x.json", '[{"a":[1]}]', {}, "unsupported_column", undefined, undefined],
  ["x.parquet", "PAR1 cut short", {}, "damaged_file", undefined, undefined],
  ["x.ods", "text", {}, "unsupported_format", undefined, undefined],
  ["x.rda", fixture("rdata/fixtures/two.rda"), {}, "several_objects", undefined, "object"],
  ["x.xlsx", fixture("../node/fixtures/book.xlsx"), { sheet: "none" }, "missing_sheet", undefined, "sheet"],
])("an error in %s has its place as fields, in case %#", async (file, content, options, code, line, option) => {
  const error = await readBytes(Buffer.from(content), file, options).catch((thrown) => thrown);
  expect(error).toMatchObject({ code, file, line, option });
  expect(error.reason.startsWith(file)).toBe(false);
  expect(error.message).toBe(`${file}${line ? `, line ${line}` : ""}: ${error.reason}`);
});

test("errors in opening and writing a file have its path as a field", async () => {
  const file = join(temporaryFolder(), "absent.doc");
  await expect(readFrame(file)).rejects.toMatchObject({ code: "missing_file", file });
  await expect(writeFrame(file, toFrame([{ a: 1 }]))).rejects.toMatchObject({ code: "unsupported_format", file });
});
