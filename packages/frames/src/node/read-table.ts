import { createReadStream, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ForescoreError } from "../error.js";
import { withoutRowNumbers } from "../formats/cells/row-numbers.js";
import { CSV_OPTIONS, type CsvOptions } from "../formats/csv/options.js";
import { isWanted, type RowHint } from "../formats/stored/cells.js";
import { savedWith } from "../formats/stored/metadata.js";
import { checkOptions, invalidOption, nameList } from "../options.js";
import { Frame } from "../table/frame.js";
import { show } from "../wording.js";
import { fileError } from "./file-error.js";
import { readAnyFormat } from "./formats.js";
import { noteInput } from "./inputs.js";
import type { ReadSettings } from "./read-settings.js";
import { type Bytes, inPieces } from "./streams.js";
import { FileBuffer } from "./whole-file.js";

export interface ReadTableOptions extends Omit<CsvOptions, "file"> {
  /** The data frame to read from an .rda file that holds several. */
  readonly object?: string;
  /** The sheet of an .xlsx file, by name or by number from 1. Needed if several sheets hold cells. */
  readonly sheet?: string | number;
}

export interface ReadFrameOptions extends ReadTableOptions {
  /** The only columns to read, in any case or spacing. Those that the file lacks are ignored. */
  readonly columns?: readonly string[];
  readonly rows?: RowHint;
}

export function readOptionNames(): string[] {
  return [...CSV_OPTIONS.filter((name) => name !== "file"), "object", "sheet"];
}

function settingsOf(file: string, options: ReadFrameOptions): ReadSettings {
  checkOptions("read_table", options, [...readOptionNames(), "columns", "rows", "offered", "keepsNA"]);
  const { text_columns = [], object, sheet } = options;
  if (object !== undefined && typeof object !== "string")
    throw invalidOption("object", object, "the name of an R object");
  if (sheet !== undefined && typeof sheet !== "string" && !(Number.isInteger(sheet) && sheet > 0))
    throw invalidOption("sheet", sheet, "the name of a sheet, or its number from 1");
  return { ...options, file, text_columns: nameList("text_columns", text_columns) };
}

/**
 * The frame without columns that only number its rows, and with its header kept for messages. Saved scores say what
 * their keys are, and stay as they are.
 */
function tidied(stored: Frame, { text_columns = [] }: ReadFrameOptions): Frame {
  if (savedWith(stored)) return stored;
  const { columns, length, source, names } = withoutRowNumbers(stored, nameList("text_columns", text_columns));
  return new Frame(columns, length, { ...source, header: names });
}

async function readAsStored(stream: Bytes, name: string, options: ReadFrameOptions): Promise<Frame> {
  const settings = settingsOf(name, options);
  const frame = await readAnyFormat(stream, settings).catch((error) => {
    throw fileError(error, name);
  });
  const wanted = frame.names.filter((column) => isWanted(settings, column));
  return wanted.length === frame.columns.size ? frame : frame.select(wanted);
}

/** As `readFrame`, from any stream of bytes. */
export async function readStream(stream: Bytes, name: string, options: ReadFrameOptions = {}): Promise<Frame> {
  return tidied(await readAsStored(stream, name, options), options);
}

/** As `readFrame`, from bytes, but named columns of row numbers stay. `name` starts messages, and its extension hints at the format. */
export function readBytes(bytes: Uint8Array, name: string, options: ReadFrameOptions = {}): Promise<Frame> {
  return readAsStored(inPieces(bytes), name, options);
}

/** Up to this size, a CSV file is read in one piece, into a buffer that is kept. */
const SMALL = 2 ** 23;
let buffer: FileBuffer | undefined;

function smallPlainCsv(path: string, name: string, options: ReadFrameOptions): Frame | undefined {
  const settings = settingsOf(name, options);
  if (!/\.csv$/i.test(name) || (options.columns ?? options.sheet ?? options.object) !== undefined) return undefined;
  try {
    const status = statSync(path);
    if (!status.isFile() || status.size > SMALL) return undefined;
    buffer ??= new FileBuffer();
    buffer.load(path, status.size, name);
  } catch (error) {
    throw fileError(error, name);
  }
  return buffer.plainCsv(settings);
}

/** Reads a file of any format. Messages call it `name`, or else by its path. Names in `text_columns` that it lacks are ignored. */
export async function readFrame(path: string | URL, options: ReadFrameOptions = {}, name?: string): Promise<Frame> {
  const file = localPath(path);
  // Opened on the first read, so that a bad option leaves no file open.
  const stream = {
    [Symbol.asyncIterator]: () => createReadStream(file, { highWaterMark: 2 ** 20 })[Symbol.asyncIterator](),
  };
  const frame = smallPlainCsv(file, name ?? file, options) ?? (await readAsStored(stream, name ?? file, options));
  noteInput(file);
  return tidied(frame, options);
}

/** The arguments of a function that takes what to write and its path in either order, with the path last. */
export function pathLast<T>(first: T | string | URL, second: T | string | URL): [T, string | URL] {
  const pathFirst = typeof first === "string" || first instanceof URL;
  return (pathFirst ? [second, first] : [first, second]) as [T, string | URL];
}

/** A path, or the path of a file: URL. */
export function localPath(path: string | URL): string {
  const isUrl = path instanceof URL || (typeof path === "string" && /^(file|https?):\/\//i.test(path));
  if (!isUrl && typeof path === "string" && path !== "" && !path.includes("\0")) return path;
  try {
    return fileURLToPath(path);
  } catch (cause) {
    const given =
      path === "" ? "The path is empty." : `${show(isUrl ? String(path) : path)} is not the path of a file.`;
    const fix = isUrl ? "Download the file first, and give its path." : "Give a path or a file: URL.";
    throw new ForescoreError("invalid_path", `${given} ${fix}`, { cause });
  }
}
