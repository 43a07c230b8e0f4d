import { closeSync, openSync, readSync } from "node:fs";
import { type PlainOptions, readPlainCsv } from "../formats/csv/plain-file.js";
import { CsvScanner } from "../formats/simd/csv-scanner.js";
import type { Frame } from "../table/frame.js";
import { fileError } from "./file-error.js";

/**
 * Reads whole files into one buffer, so a file's bytes are valid only until the next is loaded. A new buffer for each
 * of thousands of files would cause frequent garbage collection, and a stream would leave the thread idle between
 * reads.
 */
export class FileBuffer {
  private readonly scanner = CsvScanner.create();
  /** Holds the file if the engine has no WebAssembly SIMD. Otherwise the scanner's memory holds it. */
  private fallback = new Uint8Array(0);
  private length = 0;

  /** Reads a file that is thought to have `size` bytes. Messages call it `name`. */
  load(path: string, size: number, name: string): void {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, "r");
      this.length = 0;
      // Asking for one byte more than the expected size shows whether the file has grown.
      for (let room = size + 1; ; room = this.length < room ? room : 2 * room) {
        const count = readSync(descriptor, this.memory(room), this.length, room - this.length, null);
        if (count === 0) return;
        this.length += count;
      }
    } catch (error) {
      throw fileError(error, name);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /**
   * The file as a table, if it is plain CSV. Otherwise this returns undefined, and `bytes` is left intact for another
   * reader.
   */
  plainCsv(options: PlainOptions): Frame | undefined {
    return this.scanner && readPlainCsv(this.scanner, this.length, options);
  }

  get bytes(): Uint8Array {
    return this.memory(this.length);
  }

  private memory(length: number): Uint8Array {
    if (this.scanner) return this.scanner.text(length);
    if (this.fallback.length < length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.fallback);
      this.fallback = larger;
    }
    return this.fallback.subarray(0, length);
  }
}
