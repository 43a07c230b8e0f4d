import crypto from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

export function sha256(content: Uint8Array | string): string {
  // The quicker call came with Node 20.12.
  return crypto.hash?.("sha256", content) ?? crypto.createHash("sha256").update(content).digest("hex");
}

let buffer: Uint8Array | undefined;

/** The SHA-256 of a file, or of its first `most` bytes. It is read a piece at a time. */
export function readDigest(path: string, most = Number.POSITIVE_INFINITY): string {
  const descriptor = openSync(path, "r");
  try {
    buffer ??= new Uint8Array(2 ** 18);
    const hash = crypto.createHash("sha256");
    for (let left = most, count = 1; left > 0 && count > 0; left -= count) {
      count = readSync(descriptor, buffer, 0, Math.min(buffer.length, left), null);
      hash.update(buffer.subarray(0, count));
    }
    return hash.digest("hex");
  } finally {
    closeSync(descriptor);
  }
}

/** As `readDigest`, but undefined if the file cannot be read. */
export function fileDigest(path: string, most?: number): string | undefined {
  try {
    return readDigest(path, most);
  } catch {
    return undefined;
  }
}
