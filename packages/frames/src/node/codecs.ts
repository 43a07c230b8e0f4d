import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { decodeLz4Block } from "../formats/stored/lz4.js";

/** Decompresses to a known size, and never further. */
export type Codec = (bytes: Uint8Array, size: number) => Uint8Array;

export async function zstdCodec(): Promise<Codec> {
  const { decompressZstd } = await import("hyparquet-compressors");
  const decompress = decompressZstd as (bytes: Uint8Array, output: Uint8Array) => Uint8Array;
  return (bytes, size) => decompress(bytes, new Uint8Array(size));
}

/** A codec by its name in parquet. Node's own are used where it has them, since they verify what they decode. */
export async function parquetCodec(name: string): Promise<Codec | undefined> {
  const native = name === "GZIP" ? gunzipSync : name === "BROTLI" ? brotliDecompressSync : undefined;
  if (native) return (bytes, size) => new Uint8Array(native(bytes, { maxOutputLength: size + 1 }));
  if (name === "ZSTD") return zstdCodec();
  if (name === "LZ4_RAW") return decodeLz4Block;
  return name === "LZ4" ? (await import("hyparquet-compressors")).decompressLz4 : undefined;
}
