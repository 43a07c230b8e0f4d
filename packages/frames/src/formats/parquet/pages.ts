import type { ColumnMetaData, Compressors, DecodedArray } from "hyparquet";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert } from "hyparquet/src/convert.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { crc32 } from "../stored/crc32.js";
import { WrongChecksum } from "../stored/limits.js";
import { type Conversion, isUnsigned32 } from "./logical-types.js";

/** hyparquet's settings for a column. With a `conversion`, they must ask for the values as they are stored. */
export type Decoder = Parameters<typeof readPage>[2] & { readonly conversion?: Conversion };
type Header = ReturnType<typeof parquetHeader>;

const readerOf = (bytes: Uint8Array) => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength),
  offset: 0,
});

function ensure(condition: unknown): asserts condition {
  if (!condition) throw new Error("A page does not agree with its header.");
}

/** Writers pad the last run, by a block of values at most. */
const PADDING = 1024;

/** hyparquet trusts the length of each run, so one wrong byte could make it fill the heap. */
function checkRuns(bytes: Uint8Array, width: number, count: number): void {
  const reader = readerOf(bytes);
  for (let seen = 0; seen < count && reader.offset < bytes.length; ) {
    const header = readVarInt(reader);
    const length = header >>> 1;
    seen += header & 1 ? length * 8 : length;
    reader.offset += header & 1 ? length * width : (width + 7) >> 3;
    ensure(seen <= count + PADDING);
  }
}

/** Where a page's parts start: the marks of which rows have a value, if they may lack one, and the values. */
interface PageLayout {
  readonly encoding: string;
  readonly marks: number | undefined;
  readonly start: number;
}

function checkPage(page: Uint8Array, header: Header, { element }: Decoder, count: number): PageLayout {
  const second = header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
  const { encoding = "" } = second ?? header.data_page_header ?? {};
  ensure(!second || (second.num_nulls >= 0 && second.num_nulls <= count));
  let start = second?.repetition_levels_byte_length ?? 0;
  const marks = element.repetition_type === "REQUIRED" ? undefined : second ? start : 4;
  if (marks !== undefined) {
    start += second ? second.definition_levels_byte_length : 4 + readerOf(page).view.getUint32(0, true);
    if (!encoding.endsWith("_DICTIONARY")) checkRuns(page.subarray(marks), 1, count);
  }
  if (encoding === "RLE") checkRuns(page.subarray(start + 4), 1, count);
  return { encoding, marks, start };
}

/** The first `length` numbers of parquet's mixture of repeated and bit-packed runs. */
function unpack(bytes: Uint8Array, width: number, length: number): Int32Array {
  const numbers = new Int32Array(length);
  const reader = readerOf(bytes);
  ensure(width <= 31);
  for (let seen = 0; seen < length && width > 0; ) {
    const header = readVarInt(reader);
    const end = Math.min(length, seen + (header & 1 ? 8 : 1) * (header >>> 1));
    const start = reader.offset;
    ensure(start + Math.ceil((width * (header & 1 ? end - seen : 1)) / 8) <= bytes.length);
    if (header & 1) for (let i = seen; i < end; i++) numbers[i] = bitsAt(bytes, start, (i - seen) * width, width);
    else numbers.fill(bitsAt(bytes, start, 0, width), seen, end);
    reader.offset += header & 1 ? (header >>> 1) * width : (width + 7) >> 3;
    seen = end;
  }
  return numbers;
}

function bitsAt(bytes: Uint8Array, start: number, bit: number, width: number): number {
  let at = start + Math.floor(bit / 8);
  let value = bytes[at] >>> (bit & 7);
  for (let have = 8 - (bit & 7); have < width; have += 8) value |= bytes[++at] << have;
  return value & (-1 >>> (32 - width));
}

/**
 * Each row's place in the dictionary, or -1 if it has no value. This avoids hyparquet's decoder, which makes a value
 * for every row.
 */
function indicesOf(page: Uint8Array, { marks, start }: PageLayout, count: number, size: number): Int32Array {
  const present = marks === undefined ? undefined : unpack(page.subarray(marks, start), 1, count);
  const values = unpack(page.subarray(start + 1), page[start], present ? countMarked(present) : count);
  for (let i = 0; i < values.length; i++) ensure(values[i] >= 0 && values[i] < size);
  if (!present || values.length === count) return values;
  const indices = new Int32Array(count);
  for (let row = 0, next = 0; row < count; row++) indices[row] = present[row] ? values[next++] : -1;
  return indices;
}

function countMarked(marks: Int32Array): number {
  let count = 0;
  for (let row = 0; row < marks.length; row++) count += marks[row];
  return count;
}

/** A page of plain doubles, with NaN for a row that has no value. hyparquet's decoder would box each of them. */
function doublesOf(page: Uint8Array, { marks, start }: PageLayout, count: number): Float64Array {
  const present = marks === undefined ? undefined : unpack(page.subarray(marks, start), 1, count);
  ensure(start + 8 * (present ? countMarked(present) : count) <= page.length);
  const [numbers, { view }] = [new Float64Array(count), readerOf(page)];
  for (let row = 0, next = 0; row < count; row++)
    numbers[row] = !present || present[row] ? view.getFloat64(start + 8 * next++, true) : Number.NaN;
  return numbers;
}

export interface Page {
  readonly count: number;
  /**
   * Decodes at least the first `length` rows. If `indices` is present, `cells` is a dictionary and `indices` has each
   * row's place in it. Otherwise `cells` has a cell for each row.
   */
  decode(length: number): { readonly cells: DecodedArray; readonly indices?: Int32Array };
}

function inflate(stored: Uint8Array, header: Header, chunk: ColumnMetaData, compressors: Compressors): Uint8Array {
  const second = header.data_page_header_v2;
  const size = header.uncompressed_page_size;
  if (!second) return decompressPage(stored, size, chunk.codec, compressors);
  // A page of version 2 starts with its definition and repetition levels, which are never compressed.
  const levels = second.definition_levels_byte_length + second.repetition_levels_byte_length;
  if (second.is_compressed === false || size === levels) return stored;
  const page = new Uint8Array(size);
  page.set(stored.subarray(0, levels));
  page.set(decompressPage(stored.subarray(levels), size - levels, chunk.codec, compressors), levels);
  return page;
}

function cellsOf(page: Uint8Array, header: Header, decoder: Decoder): DecodedArray {
  const plain = { ...header, compressed_page_size: page.length };
  return readPage(readerOf(page), plain, decoder, undefined, undefined, 0).data ?? [];
}

function converted(cells: DecodedArray, conversion: Conversion | undefined): DecodedArray {
  if (!conversion) return cells;
  return Array.from(cells as ArrayLike<unknown>, (cell) =>
    cell === null || cell === undefined ? null : conversion(cell),
  );
}

/**
 * DuckDB starts a run of unsigned differences with a number of 33 bits, which hyparquet's 32-bit decoder cuts short.
 * The encoding is the same for 64 bits, so the page is decoded as that, and the low 32 bits are kept.
 */
function unsignedDeltas(page: Uint8Array, header: Header, decoder: Decoder): DecodedArray {
  const wide = cellsOf(page, header, { ...decoder, type: "INT64", element: { name: decoder.element.name } });
  return converted(wide, (cell) => Number(BigInt.asUintN(32, cell as bigint)));
}

/** The cells of a flat column in one row group, a page at a time. Each page is checked before it is decoded. */
export function* pagesOf(
  bytes: Uint8Array,
  chunk: ColumnMetaData,
  rows: number,
  decoder: Decoder,
  spend: (bytes: number) => void,
): Iterable<Page> {
  const reader = readerOf(bytes);
  reader.offset = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  let dictionary: DecodedArray = [];
  for (let left = rows; left > 0; ) {
    const header = parquetHeader(reader);
    const end = reader.offset + header.compressed_page_size;
    ensure(end >= reader.offset && end <= bytes.length);
    spend(header.uncompressed_page_size);
    const stored = bytes.subarray(reader.offset, end);
    reader.offset = end;
    if (header.crc !== undefined && header.crc !== crc32(stored)) throw new WrongChecksum();
    const unpacked = (): Uint8Array => inflate(stored, header, chunk, decoder.compressors ?? {});
    if (header.type === "DICTIONARY_PAGE") {
      const page = unpacked();
      ensure((header.dictionary_page_header?.num_values ?? 0) <= page.length * 8);
      dictionary = converted(convert(cellsOf(page, header, decoder), decoder), decoder.conversion);
      continue;
    }
    const count =
      (header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : header.data_page_header)?.num_values ?? -1;
    ensure(count >= 0 && count <= left);
    left -= count;
    const entries = dictionary;
    const decode: Page["decode"] = (length) => {
      const page = unpacked();
      const layout = checkPage(page, header, decoder, count);
      if (layout.encoding.endsWith("_DICTIONARY"))
        return { cells: entries, indices: indicesOf(page, layout, length, entries.length) };
      if (layout.encoding === "PLAIN" && decoder.type === "DOUBLE" && !decoder.conversion)
        return { cells: doublesOf(page, layout, count) };
      const cells =
        layout.encoding === "DELTA_BINARY_PACKED" && isUnsigned32(decoder.element)
          ? unsignedDeltas(page, header, decoder)
          : converted(cellsOf(page, header, decoder), decoder.conversion);
      ensure(cells.length >= count);
      return { cells };
    };
    yield { count, decode };
  }
}
