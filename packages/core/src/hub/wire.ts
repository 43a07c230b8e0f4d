import { type Column, DictionaryColumn } from "@forescore/frames/table/column";
import { Frame } from "@forescore/frames/table/frame";
import { sharedZeros } from "@forescore/frames/table/sequences";

/**
 * Plain data with frames in it, as one block of bytes: the length of a JSON text, that text, and the frames' arrays. A
 * block passes between threads and into the cache, and decoding makes views of it. Structured cloning costs several times more
 * for a hub's many small arrays.
 */
type Slot = [offset: number, length: number, bytesEach: number];
type Numbers = Float64Array | Int32Array | Uint8Array;
type WireColumn = { numbers: Slot } | { codes?: Slot; values: readonly unknown[]; odd?: true } | { cells: unknown[] };

interface WireFrame {
  readonly $frame: [string, WireColumn][];
  readonly length: number;
  readonly file?: string;
  readonly lines?: Slot;
}

const HEADER = 8;
const aligned = (size: number): number => Math.ceil(size / 8) * 8;

export function encodeWire(data: unknown): Uint8Array<ArrayBuffer> {
  const arrays: [number, Numbers][] = [];
  let size = 0;
  const slot = (array: Numbers): Slot => {
    const offset = size;
    arrays.push([offset, array]);
    size += aligned(array.byteLength);
    return [offset, array.length, array.BYTES_PER_ELEMENT];
  };
  const column = (cells: Column): WireColumn => {
    if (cells instanceof Float64Array) return { numbers: slot(cells) };
    if (!(cells instanceof DictionaryColumn)) return { cells: [...cells] };
    const { codes, values } = cells;
    // Only a dictionary with a number that JSON lacks, or an object, needs going through when it is decoded.
    const isPlain = (value: unknown): boolean => value === null || typeof value === "string" || Number.isFinite(value);
    const odd = values.every(isPlain) ? undefined : true;
    if (values.length === 1) return { values, odd };
    return { codes: slot(values.length <= 256 ? new Uint8Array(codes) : (codes as Int32Array)), values, odd };
  };
  const text = JSON.stringify(data, (_, value) => {
    if (typeof value !== "object")
      return typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;
    if (!(value instanceof Frame)) return value;
    const { file, lines } = value.source ?? {};
    const $frame = [...value.columns].map(([name, cells]): [string, WireColumn] => [name, column(cells)]);
    return {
      $frame,
      length: value.length,
      file,
      lines: lines && slot(lines instanceof Int32Array ? lines : Int32Array.from(lines)),
    } satisfies WireFrame;
  });
  const json = new TextEncoder().encode(text);
  const start = HEADER + aligned(json.length);
  const bytes = new Uint8Array(start + size);
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  bytes.set(json, HEADER);
  for (const [offset, array] of arrays)
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start + offset);
  return bytes;
}

let decoder: TextDecoder | undefined;

export function decodeWire<T>(block: Uint8Array): T {
  const bytes = block.byteOffset % 8 === 0 ? block : new Uint8Array(block);
  const { buffer, byteOffset } = bytes;
  decoder ??= new TextDecoder();
  const length = new DataView(buffer, byteOffset).getUint32(0, true);
  const start = byteOffset + HEADER + aligned(length);
  // Codes of one byte are left so. They are only read, once, when the files are stacked.
  const integers = ([offset, count, bytesEach]: Slot): Int32Array =>
    new (bytesEach === 1 ? Uint8Array : Int32Array)(buffer as ArrayBuffer, start + offset, count) as Int32Array;
  const column = (wire: WireColumn, rows: number): Column => {
    if ("numbers" in wire) return new Float64Array(buffer, start + wire.numbers[0], wire.numbers[1]);
    if ("cells" in wire) return revive(wire.cells) as unknown[];
    return new DictionaryColumn(
      wire.codes ? integers(wire.codes) : sharedZeros(rows),
      wire.odd ? (revive(wire.values) as unknown[]) : wire.values,
    );
  };
  // A reviver for JSON.parse would be called for every key of every dictionary.
  const revive = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    const record = value as Record<string, unknown>;
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length; i++) if (typeof value[i] === "object") value[i] = revive(value[i]);
    } else if (typeof record.$number === "string") return Number(record.$number);
    else if (Array.isArray(record.$frame)) {
      const { $frame, length: rows, file, lines } = value as WireFrame;
      return new Frame(
        $frame.map(([name, wire]) => [name, column(wire, rows)]),
        rows,
        { file, lines: lines && integers(lines) },
      );
    } else for (const key of Object.keys(record)) record[key] = revive(record[key]);
    return value;
  };
  return revive(JSON.parse(decoder.decode(bytes.subarray(HEADER, HEADER + length)))) as T;
}
