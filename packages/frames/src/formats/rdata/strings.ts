import { DictionaryColumn } from "../../table/column.js";
import { windows1252Text } from "../csv/encoding.js";
import { type ByteReader, damaged } from "./byte-reader.js";

const STRING_TYPE = 9;
const LATIN1_FLAG = 1 << 14;
const CACHE_SLOTS = 2 ** 14;
/** The limit on strings in one file. Without it, they could fill the JavaScript heap, which ends the process. */
export const MAX_STRINGS = 2 ** 24;

/** Reads R's strings. One with no declared encoding is UTF-8 if it can be, and otherwise Latin-1, which R reads as Windows-1252. */
export class StringReader {
  private readonly input: ByteReader;
  private readonly utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

  private decoded = 0;

  constructor(input: ByteReader) {
    this.input = input;
  }

  /** One string, whose flags have been read. */
  text(flags: number): string | null {
    const length = this.input.integer();
    if (length === -1) return null;
    if (++this.decoded > MAX_STRINGS) throw new RangeError("Too many strings.");
    const bytes = this.input.take(length);
    try {
      return flags & LATIN1_FLAG ? windows1252Text(bytes) : this.utf8.decode(bytes);
    } catch {
      return windows1252Text(bytes);
    }
  }

  /** A character vector. Cells are matched to earlier ones by their bytes, so that few need decoding. */
  vector(): DictionaryColumn<string | null> {
    const { input } = this;
    const codes = new Int32Array(input.length(8));
    const values: (string | null)[] = [];
    const starts: number[] = [];
    const cache = new Int32Array(codes.length > 64 ? CACHE_SLOTS : 1).fill(-1);
    for (let i = 0; i < codes.length; i++) {
      const start = input.position;
      const flags = input.integer();
      if ((flags & 0xff) !== STRING_TYPE) throw damaged("a text vector holds something other than text");
      const length = input.integer();
      if (length !== -1) input.skip(length);
      const slot = this.hash(start) & (cache.length - 1);
      if (cache[slot] < 0 || !this.repeats(start, starts[cache[slot]])) {
        input.position = start + 4;
        cache[slot] = values.push(this.text(flags)) - 1;
        starts.push(start);
      }
      codes[i] = cache[slot];
    }
    return new DictionaryColumn(codes, values);
  }

  /** FNV-1a of the bytes from `start` to the present position. */
  private hash(start: number): number {
    const { bytes, position } = this.input;
    let hash = 0x811c9dc5;
    for (let i = start + 7; i < position; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    return hash ^ (hash >>> 15);
  }

  private repeats(start: number, earlier: number): boolean {
    const { bytes, position } = this.input;
    for (let i = start; i < position; i++) if (bytes[i] !== bytes[earlier + i - start]) return false;
    return true;
  }
}
