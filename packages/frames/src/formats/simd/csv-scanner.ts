import { CR, LF } from "../csv/bytes.js";
import type { Spans } from "../csv/values.js";
import { BINARY } from "./binary.js";

/** The WebAssembly functions. Their source and documentation are in this package's folder assembly/. */
interface Kernels {
  countLines(start: number, end: number): number;
  scanRows(start: number, end: number, columns: number, width: number, table: number, mask: number): number;
  readDecimals(starts: number, ends: number, count: number, numbers: number): number;
}

/** A column as views of the scanner's memory. */
export interface ScannedColumn extends Spans {
  /** The code of each row. It is absent in a column of measurements, where row r has code r. */
  readonly codes: Int32Array | undefined;
  /** Each code's number, or NaN where it is not a usual decimal; `unread` counts those. */
  readonly numbers: Float64Array;
  readonly unread: number;
}

/** The memory holds the powers of ten, the text, some room, the columns' fields and lists, and the table of spellings. */
const [TEXT, ROOM, PAGE] = [256, 64, 2 ** 16];
/** Each column has a record of `FIELDS` integers, with its number of codes at index `COUNT` and its kind at `KIND`. */
const [FIELDS, COUNT, KIND] = [10, 3, 4];
const [OF_TEXT, MEASUREMENTS] = [1, 2];
const TABLE_FULL = -2;
const FIRST_SLOTS = 2 ** 12;
/**
 * The first and the largest size of the memory. Most of it is reserved for lists and never touched, so it costs little.
 */
const [FIRST_BYTES, MOST_BYTES] = [2 ** 24, 2 ** 29];

let compiled: WebAssembly.Module | undefined;

function instantiate(bytes: number): [Kernels, ArrayBuffer] {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  new Float64Array(memory.buffer).set(Array.from({ length: 23 }, (_, power) => Number(`1e${power}`)));
  return [new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels, memory.buffer];
}

/** Splits CSV text into columns with WebAssembly SIMD. Its results are valid only until it is given another text. */
export class CsvScanner {
  private kernels: Kernels;
  private buffer: ArrayBuffer;
  /** The length of the text. */
  private held = 0;

  /** Undefined where the engine has no WebAssembly SIMD. */
  static create(): CsvScanner | undefined {
    try {
      return new CsvScanner();
    } catch {
      return undefined;
    }
  }

  private constructor() {
    [this.kernels, this.buffer] = instantiate(FIRST_BYTES);
  }

  /** The memory into which the caller writes a text of this many bytes. Bytes that are already there are kept. */
  text(length: number): Uint8Array {
    const buffer = this.reserve(TEXT + length + 2 * ROOM);
    this.held = length;
    return new Uint8Array(buffer, TEXT, length);
  }

  /** The columns of the text's rows from `start` to `length`, or undefined if they are not plain. */
  scan(
    start: number,
    length: number,
    alwaysText: readonly boolean[],
  ): { rows: number; columns: ScannedColumn[] } | undefined {
    const text = new Uint8Array(this.buffer, TEXT);
    text.fill(0, length, length + ROOM)[length++] = LF;
    // Blank lines at the end are left out, and the text itself stays as it is.
    const isBreak = (at: number): boolean => text[at] === LF || text[at] === CR;
    const whole = TEXT + length;
    while (length > start && isBreak(length - 1)) length--;
    const [first, end, width] = [TEXT + start, TEXT + length, alwaysText.length];
    // The number of entries in each list. It is even, so that lists of doubles are aligned, and leaves room for a SIMD
    // vector past the last row.
    const capacity = (this.kernels.countLines(first, whole) | 1) + 5;
    const fields = (whole + 2 * ROOM) & -ROOM;
    const listOf = (column: number, list: number): number =>
      fields + 4 * (FIELDS * width + (5 * column + list) * capacity);
    const table = listOf(width, 0);
    let rows = TABLE_FULL;
    for (let slots = FIRST_SLOTS; rows === TABLE_FULL; slots *= 16) {
      if (table + 8 * slots > MOST_BYTES) return undefined;
      const words = new Int32Array(this.reserve(table + 8 * slots)).fill(0, table / 4, table / 4 + 2 * slots);
      alwaysText.forEach((isText, k) => {
        words.set(
          [listOf(k, 0), listOf(k, 1), listOf(k, 2), 0, isText ? OF_TEXT : 0, 0, 0, 0, 0],
          fields / 4 + FIELDS * k,
        );
      });
      rows = this.kernels.scanRows(first, end, fields, width, table, slots - 1);
    }
    if (rows <= 0) return undefined;
    const { buffer } = this;
    const [bytes, words] = [new Uint8Array(buffer), new Int32Array(buffer, fields, FIELDS * width)];
    const columns = alwaysText.map((isText, k) => {
      const count = words[FIELDS * k + COUNT];
      return {
        bytes,
        count,
        codes: words[FIELDS * k + KIND] === MEASUREMENTS ? undefined : new Int32Array(buffer, listOf(k, 0), rows),
        starts: new Int32Array(buffer, listOf(k, 1), count),
        ends: new Int32Array(buffer, listOf(k, 2), count),
        numbers: new Float64Array(buffer, listOf(k, 3), count),
        unread: isText ? count : this.kernels.readDecimals(listOf(k, 1), listOf(k, 2), count, listOf(k, 3)),
      };
    });
    return { rows, columns };
  }

  /**
   * Makes sure that the memory has this many bytes, by copying the text to a new instance if it is too small. Growing
   * the memory would detach its buffer, after which V8 adds a check to every use of any typed array.
   */
  private reserve(bytes: number): ArrayBuffer {
    if (bytes <= this.buffer.byteLength) return this.buffer;
    const text = new Uint8Array(this.buffer, TEXT, this.held + ROOM);
    [this.kernels, this.buffer] = instantiate(2 * bytes);
    new Uint8Array(this.buffer).set(text, TEXT);
    return this.buffer;
  }
}
