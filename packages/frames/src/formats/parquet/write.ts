import type { RowGroup } from "hyparquet";
import { ByteWriter, schemaFromColumnData } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { Frame } from "../../table/frame.js";
import { METADATA_KEY, type Saved, toStored } from "../stored/metadata.js";
import { writeChunk } from "./write-chunk.js";

const TYPES = { number: "DOUBLE", boolean: "BOOLEAN", string: "STRING" } as const;
const GROUP_ROWS = 100_000;
/** The letters PAR1, with which a file starts and ends. */
const MAGIC = 0x31524150;

/** A frame as a parquet file, compressed with Snappy. */
export function parquetBytes(frame: Frame, saved: Saved): Uint8Array {
  const { columns, metadata } = toStored(frame, saved);
  const writer = new ByteWriter();
  writer.appendUint32(MAGIC);
  const groups: RowGroup[] = [];
  for (let start = 0; start < frame.length && columns.length > 0; start += GROUP_ROWS) {
    const [end, offset] = [Math.min(frame.length, start + GROUP_ROWS), writer.offset];
    const chunks = columns.map((column) => ({
      file_offset: BigInt(writer.offset),
      meta_data: writeChunk(writer, column, start, end),
    }));
    groups.push({
      columns: chunks,
      num_rows: BigInt(end - start),
      total_byte_size: chunks.reduce((sum, { meta_data }) => sum + meta_data.total_uncompressed_size, 0n),
      total_compressed_size: BigInt(writer.offset - offset),
    });
  }
  writeMetadata(writer, {
    version: 2,
    created_by: "hyparquet",
    schema: schemaFromColumnData({
      columnData: columns.map(({ name, type }) => ({ name, type: TYPES[type], data: [] })),
    }),
    num_rows: groups.reduce((sum, { num_rows }) => sum + num_rows, 0n),
    row_groups: groups,
    key_value_metadata: [{ key: METADATA_KEY, value: metadata }],
    metadata_length: 0,
  });
  writer.appendUint32(MAGIC);
  return writer.getBytes();
}
