import { closeSync, openSync, readSync } from "node:fs";
import { fileError } from "../file-error.js";

/** A larger file is streamed, and not held whole. */
export const LARGEST_HELD = 2 ** 26;

/**
 * Reads whole files, each valid until the next. One buffer serves all files: a new one for each of thousands would set off a
 * full garbage collection every few of them, and a stream would leave the thread idle between reads.
 */
export class FileBuffer {
  private buffer = new Uint8Array(0);

  read(path: string, size: number, name: string): Uint8Array {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, "r");
      for (let length = 0; ; ) {
        // One byte more than the file shows its end, or that it has grown.
        if (this.buffer.length <= Math.max(size, length)) {
          const larger = new Uint8Array(2 * Math.max(size, length) + 1);
          larger.set(this.buffer.subarray(0, length));
          this.buffer = larger;
        }
        const count = readSync(descriptor, this.buffer, length, this.buffer.length - length, null);
        if (count === 0) return this.buffer.subarray(0, length);
        length += count;
      }
    } catch (error) {
      throw fileError(error, name);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
