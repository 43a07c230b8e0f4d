import { ForescoreError } from "../../error.js";
import { checkShape } from "../stored/limits.js";

const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const [DECIMAL, UNION] = [7, 14];
const BIG_ENDIAN = 1;
const MAX_SCALE = 308;
const MAX_DEPTH = 64;

function ensure(condition: boolean): asserts condition {
  if (!condition) throw new Error("The file's structure does not hold together.");
}

/** Walks the FlatBuffers tables of Arrow's format. Slots are numbered as in Schema.fbs, Message.fbs and File.fbs. */
class Verifier {
  private readonly view: DataView;
  private readonly file: string;
  /**
   * The bytes of vectors that may still be visited. Vectors in a damaged file can point at each other, so their total
   * size is limited.
   */
  private room: number;

  constructor(bytes: Uint8Array, file: string) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.file = file;
    this.room = 2 * bytes.length;
  }

  stream(): void {
    // The mark of the end is required: a stream cut between two batches would pass for a shorter table.
    const markSize = this.int(0) === -1 ? 4 : 0;
    let at = 0;
    while (this.int(at + markSize) !== 0) at = this.message(at);
    ensure((markSize === 0 || this.int(at) === -1) && at + markSize + 4 === this.view.byteLength);
  }

  footer(): void {
    const end = this.view.byteLength - 10;
    ensure(this.int(end + 4) === this.int(0));
    const footer = this.follow(end - this.int(end));
    this.schema(this.follow(this.slot(footer, 1)));
    for (const slot of [2, 3]) for (const block of this.vector(footer, slot, 24)) this.message(this.long(block));
    this.metadata(footer, 4);
  }

  private int(at: number): number {
    return this.view.getInt32(at, true);
  }

  private long(at: number): number {
    const value = at === 0 ? 0 : Number(this.view.getBigInt64(at, true));
    ensure(value >= 0);
    return value;
  }

  private follow(at: number): number {
    ensure(at > 0);
    return at + this.int(at);
  }

  /** Where a table's field is, or 0 if it is absent. */
  private slot(table: number, index: number): number {
    const layout = table - this.int(table);
    const entry = 4 + 2 * index;
    const offset = entry < this.view.getInt16(layout, true) ? this.view.getInt16(layout + entry, true) : 0;
    return offset === 0 ? 0 : table + offset;
  }

  /** Where each element of a vector is. */
  private vector(table: number, index: number, stride: number): number[] {
    const slot = this.slot(table, index);
    if (slot === 0) return [];
    const start = this.follow(slot) + 4;
    const length = this.int(start - 4);
    this.room -= length * stride;
    ensure(length >= 0 && this.room >= 0 && start + length * stride <= this.view.byteLength);
    return Array.from({ length }, (_, element) => start + element * stride);
  }

  private metadata(table: number, index: number): void {
    this.vector(table, index, 4);
  }

  private schema(schema: number): void {
    const endianness = this.slot(schema, 0);
    if (endianness > 0 && this.view.getInt16(endianness, true) === BIG_ENDIAN) {
      const message = "The file is big-endian Arrow, which cannot be read. Save the table as parquet or CSV.";
      throw new ForescoreError("unsupported_format", message, { file: this.file });
    }
    this.fields(schema, 1, 0);
    this.metadata(schema, 2);
  }

  private fields(parent: number, index: number, depth: number): void {
    ensure(depth < MAX_DEPTH);
    for (const element of this.vector(parent, index, 4)) {
      const field = this.follow(element);
      const [kind, type] = [this.view.getUint8(this.slot(field, 2)), this.follow(this.slot(field, 3))];
      if (kind === UNION) this.vector(type, 1, 4);
      if (kind === DECIMAL && this.slot(type, 1) > 0) ensure(Math.abs(this.int(this.slot(type, 1))) <= MAX_SCALE);
      this.fields(field, 5, depth + 1);
      this.metadata(field, 6);
    }
  }

  private batch(batch: number, bodyLength: number): void {
    const rows = this.long(this.slot(batch, 0));
    checkShape(this.file, rows, 1);
    const [first] = this.vector(batch, 1, 16);
    ensure(first === undefined || this.long(first) === rows);
    const buffers = this.vector(batch, 2, 16);
    for (const buffer of buffers) ensure(this.long(buffer) + this.long(buffer + 8) <= bodyLength);
    for (const count of this.vector(batch, 4, 8)) ensure(this.long(count) <= buffers.length);
  }

  /** Returns where the message ends. Before Arrow 0.15, its length had no mark in front. */
  private message(start: number): number {
    const at = this.int(start) === -1 ? start + 8 : start + 4;
    const message = this.follow(at);
    const [type, header] = [this.view.getUint8(this.slot(message, 1)), this.follow(this.slot(message, 2))];
    const bodyLength = this.long(this.slot(message, 3));
    const end = at + this.int(at - 4) + bodyLength;
    ensure(this.int(at - 4) > 0 && end <= this.view.byteLength && type >= SCHEMA && type <= RECORD_BATCH);
    if (type === SCHEMA) this.schema(header);
    else this.batch(type === DICTIONARY_BATCH ? this.follow(this.slot(header, 1)) : header, bodyLength);
    this.metadata(message, 4);
    return end;
  }
}

/** Throws unless the counts and offsets fit the bytes. flechette trusts them, so one wrong byte could hang it. */
export function verifyArrow(bytes: Uint8Array, file: string): void {
  const verifier = new Verifier(bytes, file);
  if (String.fromCharCode(...bytes.subarray(0, 6)) === "ARROW1") verifier.footer();
  else verifier.stream();
}
