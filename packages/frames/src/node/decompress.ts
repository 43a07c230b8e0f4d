import { ForescoreError } from "../error.js";
import { collect, hexOf, inPieces, joined } from "./bytes.js";
import { hasSha256, unxz } from "./xz.js";
import { gunzipChunks } from "./zlib.js";

const MAGIC = { gzip: "1f8b", bzip2: "425a68", xz: "fd377a585a00", zstd: "28b52ffd" };

/** The compression that a file's first bytes announce, if any. */
export function compressionOf(head: Uint8Array): string | undefined {
  const hex = hexOf(head.subarray(0, 10));
  // "BZh" could start a CSV header, so the block size and the mark of the first block must follow it.
  if (hex.startsWith(MAGIC.bzip2) && !/^.{6}3[1-9](314159|177245)/.test(hex)) return undefined;
  return Object.entries(MAGIC).find(([, magic]) => hex.startsWith(magic))?.[0];
}

export function tooLarge(name: string, limit: number): ForescoreError {
  const fix = 'Give it as CSV, plain or gzipped, which has no such limit. In R: data.table::fwrite(x, "x.csv")';
  return new ForescoreError("too_large", `The file holds more than ${limit / 2 ** 20} MiB of data. ${fix}`, {
    file: name,
  });
}

interface Bunzip {
  decode(input: object, output: { writeByte(byte: number): void }): void;
}

/**
 * Decompresses bzip2 through our own input and output. With its defaults, seek-bzip reads zeros past the end of its
 * input and grows its output without limit.
 */
function bunzip(decoder: Bunzip, bytes: Uint8Array, limit: number): Uint8Array {
  let position = 0;
  const readByte = (): number => {
    if (position >= bytes.length) throw new Error("unexpected end of file");
    return bytes[position++];
  };
  const read = (buffer: Uint8Array, offset: number, length: number): number => {
    for (let i = 0; i < length; i++) buffer[offset + i] = readByte();
    return length;
  };
  const full: Uint8Array[] = [];
  let chunk = new Uint8Array(2 ** 16);
  let used = 0;
  const writeByte = (byte: number): void => {
    if (used === chunk.length) {
      if (full.push(chunk) * used >= limit) throw new RangeError("The output is too large.");
      chunk = new Uint8Array(used);
      used = 0;
    }
    chunk[used++] = byte;
  };
  // The input has no "eof" method on purpose. The decoder then reads each stream through to its closing checksum.
  while (position < bytes.length) decoder.decode({ readByte, read }, { writeByte });
  return joined([...full, chunk.subarray(0, used)]);
}

/** The content of a gzip, bzip2 or xz file, up to `limit` bytes. Bytes that are not compressed pass through. */
export async function decompress(bytes: Uint8Array, name: string, limit: number): Promise<Uint8Array> {
  const compression = compressionOf(bytes);
  if (compression === undefined) return bytes;
  if (compression === "zstd" || (compression === "xz" && hasSha256(bytes))) {
    const kind = compression === "xz" ? "xz and SHA-256 checksums" : compression;
    const fix = 'Decompress it first. Or, if it is from R, save it again: saveRDS(x, "x.rds", compress = "gzip")';
    throw new ForescoreError(
      "unsupported_format",
      `The file is compressed with ${kind}, which cannot be read. ${fix}`,
      { file: name },
    );
  }
  // @ts-expect-error seek-bzip has no types.
  const decoder: Bunzip | undefined = compression === "bzip2" ? (await import("seek-bzip")).default : undefined;
  try {
    if (decoder) return bunzip(decoder, bytes, limit);
    if (compression === "xz") return await unxz(bytes, limit);
    const content = await collect(gunzipChunks(inPieces(bytes), name), limit);
    if (!content) throw tooLarge(name, limit);
    return content;
  } catch (cause) {
    if (cause instanceof ForescoreError) throw cause;
    if (cause instanceof RangeError) throw tooLarge(name, limit);
    const fault = `The file is damaged: its ${compression} data is cut short or corrupt.`;
    throw new ForescoreError("damaged_file", `${fault} Copy it again, or save it again.`, { file: name, cause });
  }
}
