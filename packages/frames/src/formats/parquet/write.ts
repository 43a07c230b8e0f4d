import { parquetWriteBuffer } from "hyparquet-writer";
import type { Frame } from "../../table/frame.js";
import { METADATA_KEY, type Saved, toStored } from "../stored/metadata.js";

const TYPES = { number: "DOUBLE", boolean: "BOOLEAN", string: "STRING" } as const;

/** A frame as a parquet file, compressed with Snappy. */
export function parquetBytes(frame: Frame, saved: Saved): Uint8Array {
  const { columns, metadata } = toStored(frame, saved);
  const buffer = parquetWriteBuffer({
    columnData: columns.map(({ name, type, cells }) => ({ name, data: cells, type: TYPES[type] })),
    kvMetadata: [{ key: METADATA_KEY, value: metadata }],
    rowGroupSize: 100_000,
  });
  return new Uint8Array(buffer);
}
