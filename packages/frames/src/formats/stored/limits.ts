import { ForescoreError } from "../../error.js";
import { counted, show } from "../../wording.js";

const MAX_COLUMNS = 16_384;
const MAX_ROWS = 100_000_000;
/** A file can compress equal cells to almost nothing, so cells are limited as well as bytes. */
const MAX_CELLS = 500_000_000;
/** The largest size, before or after decompression, of a file that is held in memory whole. */
export const MAX_BYTES = 2 ** 31 - 1;

export function overLimit(file: string, limit: string): ForescoreError {
  const message = `The file holds more than ${limit}, which is the limit. Split it into smaller files.`;
  return new ForescoreError("too_large", message, { file });
}

export function checkShape(file: string, rows: number, columns: number): void {
  if (columns > MAX_COLUMNS) throw overLimit(file, counted(MAX_COLUMNS, "column"));
  if (rows > MAX_ROWS) throw overLimit(file, counted(MAX_ROWS, "row"));
  if (rows * columns > MAX_CELLS) throw overLimit(file, counted(MAX_CELLS, "cell"));
}

/**
 * Makes a function that adds up decompressed bytes and throws past `limit`. Call it with the size of each piece before
 * decompressing that piece.
 */
export function byteBudget(file: string, limit: number = MAX_BYTES): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    if (!(bytes >= 0)) throw new Error("A size is negative.");
    total += bytes;
    if (total > limit) throw overLimit(file, `${Math.round(limit / 2 ** 20)} MiB of data after decompression`);
  };
}

export function checkNames(file: string, names: readonly string[]): void {
  checkShape(file, 0, names.length);
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      const message = `Two columns are named ${show(name)}. Rename or remove one of them.`;
      throw new ForescoreError("duplicate_column", message, { file });
    }
    seen.add(name);
  }
}

export function encryptedFile(file: string): ForescoreError {
  const message =
    "The file is encrypted. Open it with its keys in the program that wrote it, and save it without them.";
  return new ForescoreError("unsupported_format", message, { file });
}

/** Thrown by a decoder whose bytes do not give the checksum that is stored with them. */
export class WrongChecksum extends Error {}

/** What a decoder threw, as a ForescoreError. */
export function damagedFile(file: string, format: string, cause: unknown): ForescoreError {
  if (cause instanceof ForescoreError) return cause;
  const sign = cause instanceof WrongChecksum ? "does not match its checksum" : "is cut short or corrupt";
  const fault = `The file is damaged: its ${format} data ${sign}.`;
  return new ForescoreError("damaged_file", `${fault} Copy it again, or save it again.`, { file, cause });
}
