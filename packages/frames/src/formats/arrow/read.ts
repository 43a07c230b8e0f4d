import { CompressionType, getCompressionCodec, setCompressionCodec, type Table, tableFromIPC } from "@uwdata/flechette";
import { Frame } from "../../table/frame.js";
import { type ColumnSelection, isWanted } from "../stored/cells.js";
import { byteBudget, checkNames, checkShape } from "../stored/limits.js";
import { decodeLz4Frame } from "../stored/lz4.js";
import { fromStored, METADATA_KEY, parseMetadata } from "../stored/metadata.js";
import { tableColumn, zoneOf } from "./columns.js";
import { verifyArrow } from "./verify.js";

type Decode = (bytes: Uint8Array, size: number) => Uint8Array;

/**
 * Decodes with codecs that limit the size of their output. The library flechette keeps its codecs in global state, so
 * any that the calling program had set are restored afterwards.
 */
function decode(bytes: Uint8Array, file: string, zstd: Decode): Table {
  const spend = byteBudget(file);
  const codecs = [
    [CompressionType.LZ4_FRAME, decodeLz4Frame],
    [CompressionType.ZSTD, zstd],
  ] as const;
  const before = codecs.map(([type]) => getCompressionCodec(type));
  for (const [type, codec] of codecs) {
    const limited: Decode = (buffer, size) => {
      spend(size);
      return codec(buffer, size);
    };
    setCompressionCodec(type, { decode: limited, encode: (buffer) => buffer });
  }
  try {
    return tableFromIPC(bytes, {
      useBigInt: true,
      useDate: true,
      useDecimalInt: true,
      useBigIntTimestamp: true,
    }) as Table;
  } finally {
    for (const [index, [type]] of codecs.entries()) setCompressionCodec(type, before[index] as never);
  }
}

/** The time zone of each column that has one, from a schema alone, as parquet files keep it. */
export function zonesInSchema(message: Uint8Array, file: string): Map<string, string> {
  const stream = new Uint8Array(message.length + 8).fill(255, 0, -4);
  stream.set(message);
  verifyArrow(stream, file);
  const { fields } = tableFromIPC(stream).schema;
  return new Map(fields.map(({ name, type }) => [name, zoneOf(type) ?? "UTC"]));
}

/** Reads Arrow's IPC file format (Feather version 2) or stream format. */
export function parseArrow(input: Uint8Array, selection: ColumnSelection, zstd: Decode): Frame {
  const { file } = selection;
  // Typed arrays are laid over the bytes, which must therefore be aligned.
  const bytes = input.byteOffset % 8 === 0 ? input : new Uint8Array(input);
  verifyArrow(bytes, file);
  const table = decode(bytes, file, zstd);
  const metadata = parseMetadata(file, table.schema.metadata?.get(METADATA_KEY));
  const names = table.names as string[];
  checkNames(file, names);
  checkShape(file, table.numRows, names.length);
  const columns = names.flatMap((name, index) => {
    if (!isWanted(selection, name)) return [];
    const column = table.getChildAt(index);
    if (column.length !== table.numRows) throw new Error("The columns differ in length.");
    return [[name, tableColumn(name, column, selection)] as const];
  });
  return fromStored(new Frame(columns, table.numRows), metadata, selection);
}
