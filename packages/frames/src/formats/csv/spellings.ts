import { ByteBuffer, withRoom } from "./bytes.js";
import type { Spans } from "./values.js";

/** Clears those of a word's four bytes that lie past the end of a cell, which has `left` bytes to go. */
function cellBytesOf(word: number, left: number): number {
  return left < 4 ? word & ((1 << (8 * left)) - 1) : word;
}

function hashOf(words: DataView, start: number, end: number): number {
  let hash = end - start;
  for (let at = start; at < end; at += 4) {
    hash = Math.imul(hash ^ cellBytesOf(words.getInt32(at, true), end - at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** The cells of one column as the file spells them, each under a code. Kept as bytes, so a cell costs no string. */
export class Spellings {
  readonly text = new ByteBuffer();
  /** Code c is the bytes of `text` from `offsets[c]` up to `offsets[c + 1]`. */
  offsets: Int32Array = new Int32Array(16);
  count = 0;
  /** A hash table with open addressing. Each slot holds a code plus one, or zero if it is free. */
  private slots = new Int32Array(16);

  get spans(): Spans {
    return { bytes: this.text.bytes, starts: this.offsets, ends: this.offsets.subarray(1), count: this.count };
  }

  /** Gives the bytes a new code, whether or not they have one. `intern` must not be called after this. */
  add(words: DataView, start: number, end: number): number {
    const { text } = this;
    text.reserve(end - start);
    const target = text.words;
    for (let from = start, to = text.length; from < end; from += 4, to += 4) {
      target.setInt32(to, words.getInt32(from, true), true);
    }
    text.length += end - start;
    if (this.count + 2 > this.offsets.length) this.offsets = withRoom(this.offsets, this.count + 2);
    this.offsets[this.count + 1] = text.length;
    return this.count++;
  }

  /** The code that these bytes already have, or a new code if they have not been seen. */
  intern(words: DataView, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hashOf(words, start, end) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (this.matches(slots[slot] - 1, words, start, end)) return slots[slot] - 1;
    }
    const code = this.add(words, start, end);
    slots[slot] = code + 1;
    if (2 * this.count > mask) this.rehash();
    return code;
  }

  private matches(code: number, words: DataView, start: number, end: number): boolean {
    const gap = this.offsets[code] - start;
    if (this.offsets[code + 1] - gap !== end) return false;
    const own = this.text.words;
    for (let at = start; at < end; at += 4) {
      if (cellBytesOf(words.getInt32(at, true) ^ own.getInt32(at + gap, true), end - at) !== 0) return false;
    }
    return true;
  }

  private rehash(): void {
    const slots = new Int32Array(4 * this.slots.length);
    const mask = slots.length - 1;
    for (let code = 0; code < this.count; code++) {
      let slot = hashOf(this.text.words, this.offsets[code], this.offsets[code + 1]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = code + 1;
    }
    this.slots = slots;
  }
}
