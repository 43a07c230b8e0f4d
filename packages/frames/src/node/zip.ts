import { inflateRawSync } from "node:zlib";
import { byteBudget } from "../formats/stored/limits.js";

/**
 * The limit on a workbook's unzipped XML. Each part of it is read as one string, and this is just below the longest
 * string.
 */
const MAX_UNZIPPED = 2 ** 29 - 2 ** 20;

/** The XML parts of a zip archive. Each is inflated here first, as the sizes in its directory may be false. */
export function* partsOf(zip: Buffer, file: string): Iterable<readonly [name: string, content: Buffer]> {
  const spend = byteBudget(file, MAX_UNZIPPED);
  const end = zip.lastIndexOf("PK\x05\x06");
  let at = zip.readUInt32LE(end < 0 ? -1 : end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const [method, nameLength] = [zip.readUInt16LE(at + 10), zip.readUInt16LE(at + 28)];
    const name = zip.toString("utf8", at + 46, at + 46 + nameLength);
    const fields = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
    // Zip64 moves the fields that are all ones to an extra field, in this order.
    let extra = at + 46 + nameLength - 4;
    const [size, stored, header] = fields.map((field) => {
      if (field !== 0xffffffff) return field;
      extra += 8;
      return Number(zip.readBigUInt64LE(extra));
    });
    at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    if (!/\.(xml|rels)$/.test(name)) continue;
    spend(size);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const content = zip.subarray(start, start + stored);
    yield [name, method === 0 ? content : inflateRawSync(content, { maxOutputLength: size + 1 })];
  }
}

/** A zip archive of these parts, not compressed. It has no checksums, which read-excel-file does not look at. */
export function zipOf(parts: ReadonlyMap<string, Buffer>): ArrayBuffer {
  const entries: Buffer[] = [];
  const directory: Buffer[] = [];
  let [offset, directorySize] = [0, 0];
  for (const [text, content] of parts) {
    const name = Buffer.from(text);
    // An entry's header and its line in the directory both have its two sizes and the length of its name.
    const [header, line] = [record("PK\x03\x04", 30), record("PK\x01\x02", 46)];
    for (const [bytes, at] of [
      [header, 18],
      [line, 20],
    ] as const) {
      bytes.writeUInt32LE(content.length, at);
      bytes.writeUInt32LE(content.length, at + 4);
      bytes.writeUInt16LE(name.length, at + 8);
    }
    line.writeUInt32LE(offset, 42);
    entries.push(header, name, content);
    directory.push(line, name);
    offset += header.length + name.length + content.length;
    directorySize += line.length + name.length;
  }
  const end = record("PK\x05\x06", 22);
  end.writeUInt16LE(parts.size, 8);
  end.writeUInt16LE(parts.size, 10);
  end.writeUInt32LE(directorySize, 12);
  end.writeUInt32LE(offset, 16);
  const zip = new Uint8Array(offset + directorySize + end.length);
  let at = 0;
  for (const piece of [...entries, ...directory, end]) at += piece.copy(zip, at);
  return zip.buffer;
}

function record(mark: string, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.write(mark, "latin1");
  return bytes;
}
