import { byteBudget } from "../formats/stored/limits.js";
import { type Bytes, joined } from "./bytes.js";
import { gunzipChunks } from "./zlib.js";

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
      head = head.length === 0 && next.value.length >= HEAD_SIZE ? next.value : joined([head, next.value]);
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

export async function* gunzipped(stream: Bytes, file: string, limit: number = MAX_GUNZIPPED): Bytes {
  const spend = byteBudget(file, limit);
  for await (const chunk of gunzipChunks(stream, file)) {
    spend(chunk.length);
    yield chunk;
  }
}
