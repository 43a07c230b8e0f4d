import { type Column, DictionaryColumn } from "@forescore/frames/table/column";
import { Frame } from "@forescore/frames/table/frame";

/**
 * Plain data with frames in it, as one block of bytes: the length of a JSON text, that text, and the frames' arrays. A
 * block passes between threads with no copy, and decoding makes views of it. Structured cloning costs several times more
 * for a hub's many small arrays.
 */
type Slot = [offset: number, length: number];
type WireColumn = { numbers: Slot } | { codes: Slot; values: readonly unknown[] } | { cells: unknown[] };

interface WireFrame {
  readonly $frame: [string, WireColumn][];
  readonly length: number;
  readonly file?: string;
  readonly lines?: Slot;
}

const HEADER = 8;
const aligned = (size: number): number => Math.ceil(size / 8) * 8;

export function encodeWire(data: unknown): Uint8Array<ArrayBuffer> {
  const arrays: [number, Float64Array | Int32Array][] = [];
  let size = 0;
  const slot = (array: Float64Array | Int32Array): Slot => {
    const offset = size;
    arrays.push([offset, array]);
    size += aligned(array.byteLength);
    return [offset, array.length];
  };
  const column = (cells: Column): WireColumn => {
    if (cells instanceof Float64Array) return { numbers: slot(cells) };
    return cells instanceof DictionaryColumn
      ? { codes: slot(cells.codes), values: cells.values }
      : { cells: [...cells] };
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

export function decodeWire<T>(block: Uint8Array): T {
  const bytes = block.byteOffset % 8 === 0 ? block : new Uint8Array(block);
  const { buffer, byteOffset } = bytes;
  const length = new DataView(buffer, byteOffset).getUint32(0, true);
  const start = byteOffset + HEADER + aligned(length);
  const integers = ([offset, count]: Slot): Int32Array => new Int32Array(buffer, start + offset, count);
  const column = (wire: WireColumn): Column => {
    if ("numbers" in wire) return new Float64Array(buffer, start + wire.numbers[0], wire.numbers[1]);
    return "codes" in wire
      ? new DictionaryColumn(integers(wire.codes), revive(wire.values) as unknown[])
      : (revive(wire.cells) as unknown[]);
  };
  // A reviver for JSON.parse would be called for every key of every dictionary.
  const revive = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    const record = value as Record<string, unknown>;
    if (Array.isArray(value)) for (let i = 0; i < value.length; i++) value[i] = revive(value[i]);
    else if (typeof record.$number === "string") return Number(record.$number);
    else if (Array.isArray(record.$frame)) {
      const { $frame, length: rows, file, lines } = value as WireFrame;
      return new Frame(
        $frame.map(([name, wire]) => [name, column(wire)]),
        rows,
        { file, lines: lines && integers(lines) },
      );
    } else for (const key of Object.keys(record)) record[key] = revive(record[key]);
    return value;
  };
  return revive(JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER, HEADER + length)))) as T;
}
