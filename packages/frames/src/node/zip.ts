import { byteBudget } from "../formats/stored/limits.js";
import { joined, textOf, viewOf } from "./bytes.js";
import { inflatePart } from "./zlib.js";

/**
 * The limit on a workbook's unzipped XML. Each part of it is read as one string, and this is just below the longest
 * string.
 */
const MAX_UNZIPPED = 2 ** 29 - 2 ** 20;

/** The XML parts of a zip archive. Each is inflated here first, as the sizes in its directory may be false. */
export async function* partsOf(
  zip: Uint8Array,
  file: string,
): AsyncIterable<readonly [name: string, content: Uint8Array]> {
  const spend = byteBudget(file, MAX_UNZIPPED);
  const view = viewOf(zip);
  const end = zip.findLastIndex((byte, at) => byte === 0x50 && textOf(zip.subarray(at, at + 4)) === "PK\x05\x06");
  let at = view.getUint32(end < 0 ? -1 : end + 16, true);
  for (let left = view.getUint16(end + 10, true); left > 0; left--) {
    const [method, nameLength] = [view.getUint16(at + 10, true), view.getUint16(at + 28, true)];
    const name = textOf(zip.subarray(at + 46, at + 46 + nameLength));
    const fields = [24, 20, 42].map((offset) => view.getUint32(at + offset, true));
    // Zip64 moves the fields that are all ones to an extra field, in this order.
    let extra = at + 46 + nameLength - 4;
    const [size, stored, header] = fields.map((field) => {
      if (field !== 0xffffffff) return field;
      extra += 8;
      return Number(view.getBigUint64(extra, true));
    });
    at += 46 + nameLength + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    if (!/\.(xml|rels)$/.test(name)) continue;
    spend(size);
    const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
    const content = zip.subarray(start, start + stored);
    yield [name, method === 0 ? content : await inflatePart(content, size)];
  }
}

/** A zip archive of these parts, not compressed. It has no checksums, which read-excel-file does not look at. */
export function zipOf(parts: ReadonlyMap<string, Uint8Array>): ArrayBuffer {
  const entries: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let [offset, directorySize] = [0, 0];
  for (const [text, content] of parts) {
    const name = new TextEncoder().encode(text);
    // An entry's header and its line in the directory both have its two sizes and the length of its name.
    const [header, line] = [record("PK\x03\x04", 30), record("PK\x01\x02", 46)];
    for (const [bytes, at] of [
      [header, 18],
      [line, 20],
    ] as const) {
      viewOf(bytes).setUint32(at, content.length, true);
      viewOf(bytes).setUint32(at + 4, content.length, true);
      viewOf(bytes).setUint16(at + 8, name.length, true);
    }
    viewOf(line).setUint32(42, offset, true);
    entries.push(header, name, content);
    directory.push(line, name);
    offset += header.length + name.length + content.length;
    directorySize += line.length + name.length;
  }
  const end = record("PK\x05\x06", 22);
  viewOf(end).setUint16(8, parts.size, true);
  viewOf(end).setUint16(10, parts.size, true);
  viewOf(end).setUint32(12, directorySize, true);
  viewOf(end).setUint32(16, offset, true);
  return joined([...entries, ...directory, end]).buffer;
}

function record(mark: string, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  new TextEncoder().encodeInto(mark, bytes);
  return bytes;
}
