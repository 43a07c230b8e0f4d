// hyparquet-writer takes a value for each row, and finds a dictionary again. This gives its encoders our codes and numbers.

import type { ColumnMetaData, Statistics } from "hyparquet/src/types.js";
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { writePlain } from "hyparquet-writer/src/plain.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { DeferredNumbers } from "../../table/deferred-numbers.js";
import type { StoredColumn } from "../stored/metadata.js";
import { type ChunkValues, chunkValues, type Value } from "./chunk-values.js";

const PHYSICAL_TYPES = { number: "DOUBLE", boolean: "BOOLEAN", string: "BYTE_ARRAY" } as const;
const encoder = new TextEncoder();

function plainBytes(values: ChunkValues["values"], type: StoredColumn["type"]): Uint8Array {
  if (values instanceof Float64Array) return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const page = new ByteWriter();
  writePlain(
    page,
    type === "string" ? values.map((text) => encoder.encode(text as string)) : values,
    PHYSICAL_TYPES[type],
    undefined,
  );
  return page.getBytes();
}

function indexBytes(indices: Int32Array, dictionarySize: number): Uint8Array {
  const page = new ByteWriter();
  const width = 32 - Math.clz32(dictionarySize - 1);
  page.appendUint8(width);
  writeRleBitPackedHybrid(page, indices, width);
  return page.getBytes();
}

/** Parquet orders text by its UTF-8 bytes, and JavaScript by its UTF-16 units. */
function bytesPrecede(a: Uint8Array, b: Uint8Array): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a[at] ?? -1) < (b[at] ?? -1);
}

/** The least and the greatest value, by which other programs skip row groups. */
function boundsOf(values: ChunkValues["values"]): Pick<Statistics, "min_value" | "max_value"> {
  if (values.length === 0) return {};
  if (values instanceof Float64Array) {
    let [least, most] = [values[0], values[0]];
    for (let i = 1; i < values.length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    // The format asks for bounds that hold both zeros.
    return { min_value: least === 0 ? -0 : least, max_value: most === 0 ? 0 : most };
  }
  if (typeof values[0] === "boolean") return { min_value: !values.includes(false), max_value: values.includes(true) };
  const texts = values.map((text: Value) => encoder.encode(text as string));
  let [least, most] = [0, 0];
  texts.forEach((text, k) => {
    if (bytesPrecede(text, texts[least])) least = k;
    if (bytesPrecede(texts[most], text)) most = k;
  });
  return { min_value: values[least], max_value: values[most] };
}

/** A column's rows in one row group, as the file has them. */
export interface Chunk {
  readonly bytes: Uint8Array;
  /** What the footer says of the bytes, if they start at `offset`. */
  describe(offset: number): ColumnMetaData;
}

/** One page, after its dictionary if it has one. */
function encodeChunk({ name, type }: StoredColumn, { present, values, indices }: ChunkValues): Chunk {
  const [rows, writer] = [present.length, new ByteWriter()];
  const missing = rows - (indices ?? values).length;
  let saved = 0;
  const writePage = (
    header: Omit<Parameters<typeof writePageHeader>[1], "uncompressed_page_size" | "compressed_page_size">,
    levels: Uint8Array,
    body: Uint8Array,
  ): void => {
    const compressed = snappyCompress(body);
    writePageHeader(writer, {
      ...header,
      uncompressed_page_size: levels.length + body.length,
      compressed_page_size: levels.length + compressed.length,
    });
    writer.appendBytes(levels);
    writer.appendBytes(compressed);
    saved += body.length - compressed.length;
  };
  const plain = plainBytes(values, type);
  if (indices) {
    const dictionary_page_header = { num_values: values.length, encoding: "PLAIN" } as const;
    writePage({ type: "DICTIONARY_PAGE", dictionary_page_header }, new Uint8Array(), plain);
  }
  const dataOffset = writer.offset;
  const levels = new ByteWriter();
  const encoding = indices ? "RLE_DICTIONARY" : "PLAIN";
  const data_page_header_v2 = {
    num_values: rows,
    num_nulls: missing,
    num_rows: rows,
    encoding,
    definition_levels_byte_length: writeRleBitPackedHybrid(levels, present, 1),
    repetition_levels_byte_length: 0,
    is_compressed: true,
  } as const;
  writePage(
    { type: "DATA_PAGE_V2", data_page_header_v2 },
    levels.getBytes(),
    indices ? indexBytes(indices, values.length) : plain,
  );
  const described = {
    type: PHYSICAL_TYPES[type],
    encodings: indices ? ["PLAIN", encoding] : [encoding],
    path_in_schema: [name],
    codec: "SNAPPY",
    num_values: BigInt(rows),
    total_compressed_size: BigInt(writer.offset),
    total_uncompressed_size: BigInt(writer.offset + saved),
    statistics: { ...boundsOf(values), null_count: BigInt(missing), ...(type === "number" && { nan_count: 0n }) },
  } satisfies Partial<ColumnMetaData>;
  const hasDictionary = indices !== undefined;
  return {
    bytes: writer.getBytes().slice(),
    describe: (offset) => ({
      ...described,
      data_page_offset: BigInt(offset + dataOffset),
      dictionary_page_offset: hasDictionary ? BigInt(offset) : undefined,
    }),
  };
}

/** A column in chunks of `size` rows. */
export function encodeColumn(column: StoredColumn, size: number): Chunk[] {
  const cells = column.cells instanceof DeferredNumbers ? column.cells.numbers() : column.cells;
  return Array.from({ length: Math.ceil(cells.length / size) }, (_, k) =>
    encodeChunk(column, chunkValues(cells, k * size, Math.min(cells.length, (k + 1) * size))),
  );
}
