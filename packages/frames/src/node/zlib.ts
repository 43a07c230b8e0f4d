// All that the readers need of Node's zlib. A browser gets zlib.browser.ts in its place.

import { pipeline, Readable } from "node:stream";
import { brotliDecompressSync, createGunzip, gunzipSync, inflateRawSync } from "node:zlib";
import { damagedFile } from "../formats/stored/limits.js";

/** Decompresses to a known size, and never further. */
export type Codec = (bytes: Uint8Array, size: number) => Uint8Array;

/** The content of a gzip stream, of any size. Messages call it `file`. */
export async function* gunzipChunks(stream: AsyncIterable<Uint8Array>, file: string): AsyncIterable<Uint8Array> {
  try {
    // Errors reach whoever reads the stream, so the callback has nothing to do.
    yield* pipeline(Readable.from(stream, { highWaterMark: 1 }), createGunzip({ chunkSize: 2 ** 18 }), () => {});
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith("Z_") ? damagedFile(file, "gzip", error) : error;
  }
}

/** The content of a part of a zip archive. It throws if that is longer than the part's stated size. */
export async function inflatePart(bytes: Uint8Array, size: number): Promise<Uint8Array> {
  return inflateRawSync(bytes, { maxOutputLength: size + 1 });
}

/** One of parquet's codecs. Node's own verify what they decode. */
export async function zlibCodec(name: "GZIP" | "BROTLI"): Promise<Codec> {
  const decode = name === "GZIP" ? gunzipSync : brotliDecompressSync;
  return (bytes, size) => new Uint8Array(decode(bytes, { maxOutputLength: size + 1 }));
}
