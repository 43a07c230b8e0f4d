import { closeSync, openSync, readSync } from "node:fs";
import { type PlainOptions, readPlainCsv } from "../formats/csv/plain-file.js";
import { CsvScanner } from "../formats/simd/csv-scanner.js";
import type { Frame } from "../table/frame.js";
import { fileError } from "./file-error.js";

/**
 * Reads whole files, each valid until the next. One buffer serves all files: a new one for each of thousands would set off a
 * full garbage collection every few of them, and a stream would leave the thread idle between reads.
 */
export class FileBuffer {
  private readonly scanner = CsvScanner.create();
  /** Serves where there is no scanner. */
  private own = new Uint8Array(0);
  private length = 0;

  /** Reads a file that is thought to have `size` bytes. Messages call it `name`. */
  load(path: string, size: number, name: string): void {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, "r");
      this.length = 0;
      // One byte more than the file shows its end, or that it has grown.
      for (let room = size + 1; ; room = this.length < room ? room : 2 * room) {
        const count = readSync(descriptor, this.place(room), this.length, room - this.length, null);
        if (count === 0) return;
        this.length += count;
      }
    } catch (error) {
      throw fileError(error, name);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** The file as a table, if it is plain CSV. Otherwise its bytes are as they were. */
  plainCsv(options: PlainOptions): Frame | undefined {
    return this.scanner && readPlainCsv(this.scanner, this.length, options);
  }

  get bytes(): Uint8Array {
    return this.place(this.length);
  }

  private place(length: number): Uint8Array {
    if (this.scanner) return this.scanner.text(length);
    if (this.own.length < length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.own);
      this.own = larger;
    }
    return this.own.subarray(0, length);
  }
}
