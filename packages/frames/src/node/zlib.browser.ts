// What a browser has in place of zlib.ts.

import { ForescoreError } from "../error.js";
import { crc32 } from "../formats/stored/crc32.js";
import { WrongChecksum } from "../formats/stored/limits.js";
import { chunksOf, collect, inPieces, viewOf } from "./bytes.js";
import type * as zlib from "./zlib.js";

function inflated(stream: AsyncIterable<Uint8Array>, format: CompressionFormat): AsyncIterable<Uint8Array> {
  const chunks = stream[Symbol.asyncIterator]();
  const input = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as Uint8Array<ArrayBuffer>);
    },
  });
  return chunksOf(input.pipeThrough(new DecompressionStream(format)));
}

export const gunzipChunks: typeof zlib.gunzipChunks = async function* (stream, file) {
  try {
    yield* inflated(stream, "gzip");
  } catch (cause) {
    if (cause instanceof ForescoreError) throw cause;
    const fault = "The file is damaged, or is several gzip files in one, which a browser cannot read.";
    throw new ForescoreError("damaged_file", `${fault} Decompress it first, or copy it again.`, { file, cause });
  }
};

export const inflatePart: typeof zlib.inflatePart = async (bytes, size) => {
  const content = await collect(inflated(inPieces(bytes), "deflate-raw"), size);
  if (!content) throw new Error("A part is longer than its stated size.");
  return content;
};

/** The browser's own decoders are asynchronous, which parquet's pages cannot be. */
export const zlibCodec: typeof zlib.zlibCodec = async (name) => {
  const { decompressBrotli, decompressGzip } = await import("hyparquet-compressors");
  if (name === "BROTLI") return decompressBrotli;
  return (bytes, size) => {
    const content = decompressGzip(bytes, size);
    // This decoder does not look at the checksum, which is followed only by the content's size.
    if (crc32(content) !== viewOf(bytes).getInt32(bytes.length - 8, true)) throw new WrongChecksum();
    return content;
  };
};
