import { inflateRawSync } from "node:zlib";
import readWorkbook from "read-excel-file/universal";
import { ForescoreError } from "../error.js";
import { byteBudget, overLimit } from "../formats/stored/limits.js";
import { chooseSheet, sheetFrame } from "../formats/xlsx/sheet.js";
import type { Frame } from "../table/frame.js";
import { showList } from "../wording.js";
import type { ReadSettings } from "./read-settings.js";

/**
 * The limit on a workbook's unzipped XML. Each part of it is read as one string, and this is just below the longest
 * string.
 */
const MAX_UNZIPPED = 2 ** 29 - 2 ** 20;
const MAX_SHEET_CELLS = 50_000_000;

/** The XML parts of a zip archive. Each is inflated here first, as the sizes in its directory may be false. */
function* partsOf(zip: Buffer, file: string): Iterable<readonly [name: string, content: Buffer]> {
  const spend = byteBudget(file, MAX_UNZIPPED);
  const end = zip.lastIndexOf("PK\x05\x06");
  let at = zip.readUInt32LE(end < 0 ? -1 : end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const [method, nameLength] = [zip.readUInt16LE(at + 10), zip.readUInt16LE(at + 28)];
    const name = zip.toString("utf8", at + 46, at + 46 + nameLength);
    const fields = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
    // Zip64 moves the fields that are all ones to an extra field, in this order.
    let extra = at + 46 + nameLength - 4;
    const [size, stored, header] = fields.map((field) => {
      if (field !== 0xffffffff) return field;
      extra += 8;
      return Number(zip.readBigUInt64LE(extra));
    });
    at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    if (!/\.(xml|rels)$/.test(name)) continue;
    spend(size);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const content = zip.subarray(start, start + stored);
    yield [name, method === 0 ? content : inflateRawSync(content, { maxOutputLength: size + 1 })];
  }
}

/**
 * Refuses a sheet whose last row and column are too far out. The library read-excel-file makes a cell for every
 * position up to them, however few cells the file holds.
 */
function checkExtent(xml: string, file: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)["'][^<>]*?(?<!\/)>/g,
  )) {
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  if (rows > 2 ** 20) throw new Error("A row lies outside the sheet.");
  if (rows * columns > MAX_SHEET_CELLS) throw overLimit(file, "50 million cells in a sheet, empty ones included");
}

/** The table on one sheet of an .xlsx file. */
export async function parseWorkbook(bytes: Uint8Array, settings: ReadSettings): Promise<Frame> {
  const { file } = settings;
  const names: string[] = [];
  for (const [name, content] of partsOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), file)) {
    names.push(name);
    if (name.includes("worksheets/")) checkExtent(content.toString("latin1"), file);
  }
  if (!names.includes("xl/workbook.xml")) {
    const parts = names.length > 0 ? ` (it holds ${showList(names, 3)})` : "";
    const fix = "Unzip it, or save the table as CSV or .xlsx.";
    throw new ForescoreError("unsupported_format", `This zip archive is not an .xlsx workbook${parts}. ${fix}`, {
      file,
    });
  }
  const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
  return sheetFrame(chooseSheet(sheets, settings.sheet, file), settings);
}
