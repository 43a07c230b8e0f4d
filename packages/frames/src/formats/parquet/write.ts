import type { RowGroup } from "hyparquet";
import { ByteWriter, schemaFromColumnData } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { Frame } from "../../table/frame.js";
import { METADATA_KEY, type Saved, toStored } from "../stored/metadata.js";
import { encodeColumn } from "./write-chunk.js";

const TYPES = { number: "DOUBLE", boolean: "BOOLEAN", string: "STRING" } as const;
const GROUP_ROWS = 100_000;
/** Most footers fit in this, which spares the writer from growing. */
const FOOTER_ROOM = 2 ** 16;
/** The letters PAR1, with which a file starts and ends. */
const MAGIC = 0x31524150;

/** A frame as a parquet file, compressed with Snappy. */
export function parquetBytes(frame: Frame, saved: Saved): Uint8Array {
  const { columns, metadata } = toStored(frame, saved);
  // Each column is encoded whole before the next, so that those which are deferred are loaded one at a time.
  const encoded = columns.map((column) => encodeColumn(column, GROUP_ROWS));
  const writer = new ByteWriter(encoded.flat().reduce((sum, { bytes }) => sum + bytes.length, FOOTER_ROOM));
  writer.appendUint32(MAGIC);
  const groups = (encoded[0] ?? []).map((_, group): RowGroup => {
    const start = writer.offset;
    const chunks = encoded.map(({ [group]: { bytes, describe } }) => {
      const offset = writer.offset;
      writer.appendBytes(bytes);
      return { file_offset: BigInt(offset), meta_data: describe(offset) };
    });
    return {
      columns: chunks,
      num_rows: chunks[0].meta_data.num_values,
      total_byte_size: chunks.reduce((sum, { meta_data }) => sum + meta_data.total_uncompressed_size, 0n),
      total_compressed_size: BigInt(writer.offset - start),
    };
  });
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
