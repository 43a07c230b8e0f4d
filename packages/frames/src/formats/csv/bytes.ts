import { ForescoreError } from "../../error.js";

const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;

/** Room past the last byte in use, so that loops can work four bytes at a time. */
const SLACK = 8;
/** Positions are 32-bit integers. */
const MOST_BYTES = 2 ** 31 - 1;

export function isPadding(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

function nextSize(size: number, needed: number): number {
  if (needed <= MOST_BYTES) return Math.min(MOST_BYTES, Math.max(needed, 2 * size));
  throw new ForescoreError("too_large", "A row or a column of the CSV is larger than 2 GB. Split the file.");
}

/** The array itself if it has room for `needed` integers, or else a longer copy. */
export function withRoom(array: Int32Array, needed: number): Int32Array {
  if (needed <= array.length) return array;
  const longer = new Int32Array(nextSize(array.length, needed));
  longer.set(array);
  return longer;
}

/** A buffer that grows as needed. `words` views the same memory as `bytes`, for reading four bytes at a time. */
export class ByteBuffer {
  bytes = new Uint8Array(512);
  words = new DataView(this.bytes.buffer);
  length = 0;

  reserve(more: number): void {
    const needed = this.length + more + SLACK;
    if (needed <= this.bytes.length) return;
    const longer = new Uint8Array(nextSize(this.bytes.length, needed));
    longer.set(this.bytes.subarray(0, this.length));
    this.bytes = longer;
    this.words = new DataView(longer.buffer);
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Forgets the first `count` bytes. */
  drop(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }
}
