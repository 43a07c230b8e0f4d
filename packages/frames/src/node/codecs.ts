import { decodeLz4Block } from "../formats/stored/lz4.js";
import { type Codec, zlibCodec } from "./zlib.js";

export async function zstdCodec(): Promise<Codec> {
  const { decompressZstd } = await import("hyparquet-compressors");
  const decompress = decompressZstd as (bytes: Uint8Array, output: Uint8Array) => Uint8Array;
  return (bytes, size) => decompress(bytes, new Uint8Array(size));
}

/** A codec by its name in parquet. */
export async function parquetCodec(name: string): Promise<Codec | undefined> {
  if (name === "GZIP" || name === "BROTLI") return zlibCodec(name);
  if (name === "ZSTD") return zstdCodec();
  if (name === "LZ4_RAW") return decodeLz4Block;
  return name === "LZ4" ? (await import("hyparquet-compressors")).decompressLz4 : undefined;
}
