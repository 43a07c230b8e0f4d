import readWorkbook from "read-excel-file/universal";
import { ForescoreError } from "../error.js";
import { overLimit } from "../formats/stored/limits.js";
import { chooseSheet } from "../formats/xlsx/choose-sheet.js";
import {
  columnNumber,
  mergedRanges,
  sheetEntries,
  withPlainDateFormats,
  withTimesInUtc,
} from "../formats/xlsx/markup.js";
import { sheetFrame } from "../formats/xlsx/sheet.js";
import type { Frame } from "../table/frame.js";
import { showList } from "../wording.js";
import { textOf } from "./bytes.js";
import type { ReadSettings } from "./read-settings.js";
import { partsOf, zipOf } from "./zip.js";

const MAX_SHEET_CELLS = 50_000_000;

/**
 * Refuses a sheet whose last row and column are too far out. The library read-excel-file makes a cell for every
 * position up to them, however few cells the file holds.
 */
function checkExtent(xml: string, file: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)["'][^<>]*?(?<!\/)>/g,
  )) {
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnNumber(letters))];
  }
  if (rows > 2 ** 20) throw new Error("A row lies outside the sheet.");
  if (rows * columns > MAX_SHEET_CELLS) throw overLimit(file, "50 million cells in a sheet, empty ones included");
}

/** A part as the library must get it to read dates rightly. */
function prepared(name: string, content: Uint8Array, file: string): Uint8Array {
  const isSheet = name.includes("worksheets/");
  if (!isSheet && !/styles\d*\.xml$/.test(name)) return content;
  const xml = textOf(content);
  if (isSheet) checkExtent(xml, file);
  const changed = isSheet ? withTimesInUtc(xml) : withPlainDateFormats(xml);
  return changed === xml ? content : new TextEncoder().encode(changed);
}

/** The table on one sheet of an .xlsx file. */
export async function parseWorkbook(bytes: Uint8Array, settings: ReadSettings): Promise<Frame> {
  const { file } = settings;
  const parts = new Map<string, Uint8Array>();
  for await (const [name, content] of partsOf(bytes, file)) parts.set(name, prepared(name, content, file));
  if (!parts.has("xl/workbook.xml")) {
    const held = parts.size > 0 ? ` (it holds ${showList([...parts.keys()], 3)})` : "";
    const fix = "Unzip it, or save the table as CSV or .xlsx.";
    throw new ForescoreError("unsupported_format", `This zip archive is not an .xlsx workbook${held}. ${fix}`, {
      file,
    });
  }
  const xml = (name = ""): string => textOf(parts.get(name) ?? new Uint8Array(0));
  const entries = sheetEntries(xml("xl/workbook.xml"), xml("xl/_rels/workbook.xml.rels"));
  const sheets = (await readWorkbook(zipOf(parts))).map((sheet) => ({ ...sheet, ...entries.get(sheet.sheet) }));
  const chosen = chooseSheet(sheets, settings);
  return sheetFrame(chosen?.data ?? [], settings, mergedRanges(xml(chosen?.part)));
}
