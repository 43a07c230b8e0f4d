import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { byteBudget, damagedFile } from "../formats/stored/limits.js";

export type Bytes = AsyncIterable<Uint8Array>;

/** The number of bytes at the start of a file from which its format is recognised. */
const HEAD_SIZE = 16;
const MAX_GUNZIPPED = 2 ** 32;

/** Calls `use` with a stream's first bytes and the whole stream, and closes the stream after. */
export async function withHead<T>(stream: Bytes, use: (head: Uint8Array, whole: Bytes) => Promise<T>): Promise<T> {
  const chunks = stream[Symbol.asyncIterator]();
  try {
    let head: Uint8Array = new Uint8Array(0);
    while (head.length < HEAD_SIZE) {
      const next = await chunks.next();
      if (next.done) break;
      head = head.length === 0 && next.value.length >= HEAD_SIZE ? next.value : Buffer.concat([head, next.value]);
    }
    async function* whole(): AsyncGenerator<Uint8Array> {
      yield head;
      yield* { [Symbol.asyncIterator]: () => chunks };
    }
    return await use(head.subarray(0, HEAD_SIZE), whole());
  } finally {
    await chunks.return?.();
  }
}

export async function* inPieces(bytes: Uint8Array): Bytes {
  for (let start = 0; start < bytes.length; start += 2 ** 20) yield bytes.subarray(start, start + 2 ** 20);
}

export async function* gunzipped(stream: Bytes, file: string, limit: number = MAX_GUNZIPPED): Bytes {
  const spend = byteBudget(file, limit);
  // Errors reach the loop below, so the callback has nothing to do.
  const output = pipeline(Readable.from(stream, { highWaterMark: 1 }), createGunzip({ chunkSize: 2 ** 18 }), () => {});
  try {
    for await (const chunk of output) {
      spend(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith("Z_") ? damagedFile(file, "gzip", error) : error;
  }
}
