import type { ColumnMetaData, Compressors, DecodedArray } from "hyparquet";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert } from "hyparquet/src/convert.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readVarInt } from "hyparquet/src/thrift.js";

export type Decoder = Parameters<typeof readPage>[2];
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
  readonly count: number;
  readonly encoding: string;
  readonly marks: number | undefined;
  readonly start: number;
}

function checkPage(page: Uint8Array, header: Header, { element }: Decoder, rowsLeft: number): PageLayout {
  const second = header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
  const { num_values: count = -1, encoding = "" } = second ?? header.data_page_header ?? {};
  ensure(count >= 0 && count <= rowsLeft && (!second || (second.num_nulls >= 0 && second.num_nulls <= count)));
  let start = second?.repetition_levels_byte_length ?? 0;
  const marks = element.repetition_type === "REQUIRED" ? undefined : second ? start : 4;
  if (marks !== undefined) {
    start += second ? second.definition_levels_byte_length : 4 + readerOf(page).view.getUint32(0, true);
    checkRuns(page.subarray(marks), 1, count);
  }
  if (encoding === "RLE") checkRuns(page.subarray(start + 4), 1, count);
  else if (encoding.endsWith("_DICTIONARY")) checkRuns(page.subarray(start + 1), page[start], count);
  return { count, encoding, marks, start };
}

/** Each row's place in the dictionary, or -1 if it has no value. hyparquet would make a cell of each. */
function indicesOf(page: Uint8Array, { count, marks, start }: PageLayout, size: number): Int32Array {
  const unpack = (bytes: Uint8Array, width: number, length: number): Int32Array => {
    const numbers = new Int32Array(length);
    if (width > 0) readRleBitPackedHybrid(readerOf(bytes), width, numbers, bytes.length);
    return numbers;
  };
  const present = marks === undefined ? undefined : unpack(page.subarray(marks, start), 1, count);
  const whole = !present?.includes(0);
  const values = unpack(page.subarray(start + 1), page[start], whole ? count : (present?.filter(Boolean).length ?? 0));
  for (let i = 0; i < values.length; i++) ensure(values[i] >= 0 && values[i] < size);
  let next = 0;
  return whole || !present ? values : present.map((mark) => (mark ? values[next++] : -1));
}

/** A page's cells, or its rows' places in a dictionary. */
export type Page = { readonly cells: DecodedArray; readonly indices?: Int32Array };

function inflate(stored: Uint8Array, header: Header, chunk: ColumnMetaData, compressors: Compressors): Uint8Array {
  const second = header.data_page_header_v2;
  const size = header.uncompressed_page_size;
  if (!second) return decompressPage(stored, size, chunk.codec, compressors);
  // The second kind of page keeps its levels uncompressed.
  const levels = second.definition_levels_byte_length + second.repetition_levels_byte_length;
  if (second.is_compressed === false || size === levels) return stored;
  const page = new Uint8Array(size);
  page.set(stored.subarray(0, levels));
  page.set(decompressPage(stored.subarray(levels), size - levels, chunk.codec, compressors), levels);
  return page;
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
    const page = inflate(bytes.subarray(reader.offset, end), header, chunk, decoder.compressors ?? {});
    reader.offset = end;
    const decode = (): DecodedArray => {
      const plain = { ...header, compressed_page_size: page.length };
      return readPage(readerOf(page), plain, decoder, undefined, undefined, 0).data ?? [];
    };
    if (header.type === "DICTIONARY_PAGE") {
      ensure((header.dictionary_page_header?.num_values ?? 0) <= page.length * 8);
      dictionary = convert(decode(), decoder);
      continue;
    }
    const layout = checkPage(page, header, decoder, left);
    left -= layout.count;
    if (layout.encoding.endsWith("_DICTIONARY")) {
      yield { cells: dictionary, indices: indicesOf(page, layout, dictionary.length) };
      continue;
    }
    const cells = decode();
    ensure(cells.length >= layout.count);
    yield { cells: cells.length === layout.count ? cells : cells.slice(0, layout.count) };
  }
}
