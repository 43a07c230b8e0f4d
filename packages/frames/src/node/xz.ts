import { textOf, viewOf } from "./bytes.js";

const [HEADER_SIZE, FOOTER_SIZE] = [12, 12];

/** One of the streams that an xz file is made of, and the size of its content. */
interface XzStream {
  readonly start: number;
  readonly end: number;
  readonly size: number;
}

/** The stream that ends at `end`. Its footer leads to its index, which has the sizes of its blocks. */
function streamBefore(bytes: Uint8Array, end: number): XzStream {
  if (textOf(bytes.subarray(end - 2, end)) !== "YZ") throw new Error("The stream has no footer.");
  const index = end - FOOTER_SIZE - 4 * (viewOf(bytes).getUint32(end - 8, true) + 1);
  let at = index + 1;
  const nextNumber = (): number => {
    let value = 0;
    for (let unit = 1; at > 0 && at < end; unit *= 128) {
      value += (bytes[at] & 127) * unit;
      if (bytes[at++] < 128) return value;
    }
    throw new Error("The index is cut short.");
  };
  let [start, size] = [index - HEADER_SIZE, 0];
  for (let blocks = nextNumber(); blocks > 0; blocks--) {
    start -= 4 * Math.ceil(nextNumber() / 4);
    size += nextNumber();
  }
  if (!(start >= 0)) throw new Error("The blocks are longer than the file.");
  return { start, end, size };
}

/** A file may be several streams, with zeros between them. The decoder would stop in silence after the first. */
function streamsOf(bytes: Uint8Array): XzStream[] {
  const streams: XzStream[] = [];
  for (let end = bytes.length; end > 0; ) {
    if (end < HEADER_SIZE + FOOTER_SIZE) throw new Error("The stream is cut short.");
    if (viewOf(bytes).getUint32(end - 4, true) === 0) end -= 4;
    else end = streams[streams.push(streamBefore(bytes, end)) - 1].start;
  }
  return streams.reverse();
}

/** Whether the file has SHA-256 checksums, which the decoder lacks. R and xz write CRC checksums unless told. */
export const hasSha256 = (bytes: Uint8Array): boolean => bytes[7] === 0x0a;

/** The content of an xz file. It throws a RangeError if that is more than `limit` bytes. */
export async function unxz(bytes: Uint8Array, limit: number): Promise<Uint8Array> {
  const streams = streamsOf(bytes);
  const total = streams.reduce((sum, { size }) => sum + size, 0);
  if (total > limit) throw new RangeError("The output is too large.");
  const library = await import("xz-decompress");
  // Node gives this CommonJS library as the default export, and a bundler need not.
  const { XzReadableStream } = library.default ?? library;
  const content = new Uint8Array(total);
  let filled = 0;
  for (const { start, end } of streams) {
    const input = new ReadableStream<Uint8Array>({
      start(controller) {
        controller.enqueue(bytes.subarray(start, end));
        controller.close();
      },
    });
    const reader = new XzReadableStream(input).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (filled + next.value.length > total) {
        // The decoder serves one stream at a time, so it must be released for the next file.
        await reader.cancel();
        throw new Error("The content is longer than the index says.");
      }
      content.set(next.value, filled);
      filled += next.value.length;
    }
  }
  return content;
}
