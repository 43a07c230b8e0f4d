import { randomUUID } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { sha256 } from "./digest.js";
import { decodeWire, encodeWire } from "./wire.js";

/** What an entry was made from, besides what is in its name. */
interface Origin {
  readonly content: string;
  /** Absent if the file had only just changed. */
  readonly stamp?: string;
  /** Where the observations came from. While that is the same, the lookups need not be made again. */
  readonly truth?: string;
  readonly lookupBytes: number;
}

/** The lookups and the scores are wire blocks. */
export interface Entry {
  readonly origin: Origin;
  readonly lookups: Uint8Array;
  readonly scores: Uint8Array;
}

/** An entry is the SHA-256 of the rest, in hex; the length of its origin, as a double; the origin; the lookups; and the scores. */
const [CHECKSUM, HEADER] = [64, 72];

/** A file's bytes, in `buffer` if they fit. */
function readInto(buffer: Buffer, path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const length = readSync(descriptor, buffer);
    return length < buffer.length ? buffer.subarray(0, length) : readFileSync(path);
  } finally {
    closeSync(descriptor);
  }
}

/** An entry, unless it is absent or damaged. Its blocks last only until `buffer` is used again. */
export function readEntry(path: string, buffer: Buffer): Entry | undefined {
  try {
    const bytes = readInto(buffer, path);
    if (bytes.toString("latin1", 0, CHECKSUM) !== sha256(bytes.subarray(CHECKSUM))) return undefined;
    const end = HEADER + bytes.readDoubleLE(CHECKSUM);
    const origin = decodeWire<Origin>(bytes.subarray(HEADER, end));
    const split = end + origin.lookupBytes;
    return { origin, lookups: bytes.subarray(end, split), scores: bytes.subarray(split) };
  } catch {
    return undefined;
  }
}

/** By a rename, so that runs can share a cache. A full disk costs the entry and not the run. */
export function writeEntry(path: string, { origin, lookups, scores }: Entry): void {
  const head = encodeWire(origin);
  const bytes = Buffer.concat([Buffer.alloc(HEADER), head, lookups, scores]);
  bytes.writeDoubleLE(head.length, CHECKSUM);
  bytes.write(sha256(bytes.subarray(CHECKSUM)), "latin1");
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}
