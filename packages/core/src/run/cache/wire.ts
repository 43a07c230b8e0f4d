import { type Column, DictionaryColumn, Frame, type FramePiece } from "@forescore/frames/tables";

/**
 * Plain data with frames in it, as one block of bytes: the length of a JSON text, that text, and for each frame its arrays
 * and a JSON text that describes them. A block passes between threads and into the cache. Structured cloning costs several
 * times more for a hub's many small arrays.
 */
type Slot = [offset: number, length: number, bytesEach: number];
type Numbers = Float64Array | Int32Array | Uint8Array;
type WireColumn = { numbers: Slot } | { codes?: Slot; values: unknown[]; odd?: true } | { cells: unknown[] };

interface WireFrame {
  readonly columns: [string, WireColumn][];
  readonly file?: string;
  readonly lines?: Slot;
}

const HEADER = 8;
const aligned = (size: number): number => Math.ceil(size / 8) * 8;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

function describeColumn(cells: Column, slot: (array: Numbers) => Slot): WireColumn {
  if (cells instanceof Float64Array) return { numbers: slot(cells) };
  if (!(cells instanceof DictionaryColumn)) return { cells: [...cells] };
  const [codes, values] = [cells.codes as Int32Array, cells.values as unknown[]];
  // Only a dictionary with a number that JSON lacks, or an object, needs going through when it is decoded.
  const isPlain = (value: unknown): boolean => value === null || typeof value === "string" || Number.isFinite(value);
  const odd = values.every(isPlain) ? undefined : true;
  if (values.length === 1) return { values, odd };
  return { codes: slot(values.length <= 256 ? new Uint8Array(codes) : codes), values, odd };
}

export function encodeWire(data: unknown): Uint8Array<ArrayBuffer> {
  const arrays: [number, Numbers][] = [];
  let size = 0;
  const slot = (array: Numbers): Slot => {
    const offset = size;
    arrays.push([offset, array]);
    size += aligned(array.byteLength);
    return [offset, array.length, array.BYTES_PER_ELEMENT];
  };
  const describe = ({ columns, source: { file, lines } = {} }: Frame): WireFrame => ({
    columns: [...columns].map(([name, cells]) => [name, describeColumn(cells, slot)]),
    file,
    lines: lines && slot(lines instanceof Int32Array ? lines : Int32Array.from(lines)),
  });
  const replace = (_: string, value: unknown): unknown => {
    if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
    return value instanceof Frame ? { $frame: slot(toJson(describe(value))), length: value.length } : value;
  };
  const toJson = (value: unknown): Uint8Array => encoder.encode(JSON.stringify(value, replace));
  const json = toJson(data);
  const start = HEADER + aligned(json.length);
  const bytes = new Uint8Array(start + size);
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  bytes.set(json, HEADER);
  for (const [offset, array] of arrays)
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start + offset);
  return bytes;
}

/** Where a block's slots are. */
interface Slots {
  readonly buffer: ArrayBuffer;
  readonly start: number;
}

/** Codes of one byte are left so. They are only read. */
function integersAt({ buffer, start }: Slots, [offset, count, bytesEach]: Slot): Int32Array {
  return new (bytesEach === 1 ? Uint8Array : Int32Array)(buffer, start + offset, count) as Int32Array;
}

/** A frame as views of its block, made anew at each opening: kept for every file of a hub, they would keep the collector busy. */
class BlockFrame implements FramePiece {
  readonly length: number;
  private readonly slots: Slots;
  private readonly text: Slot;

  constructor(slots: Slots, text: Slot, length: number) {
    this.slots = slots;
    this.text = text;
    this.length = length;
  }

  open(): Frame {
    const { columns, file, lines }: WireFrame = JSON.parse(decoder.decode(integersAt(this.slots, this.text)));
    return new Frame(
      columns.map(([name, wire]) => [name, this.column(wire)]),
      this.length,
      { file, lines: lines && integersAt(this.slots, lines) },
    );
  }

  private column(wire: WireColumn): Column {
    const { slots, length } = this;
    if ("numbers" in wire) return new Float64Array(slots.buffer, slots.start + wire.numbers[0], length);
    if ("cells" in wire) return revive(wire.cells, slots) as unknown[];
    const values = wire.odd ? (revive(wire.values, slots) as unknown[]) : wire.values;
    return new DictionaryColumn(wire.codes ? integersAt(slots, wire.codes) : new Int32Array(length), values);
  }
}

/** A reviver for JSON.parse would be called for every value, and not only for objects. */
function revive(value: unknown, slots: Slots): unknown {
  if (typeof value !== "object" || value === null) return value;
  const record = value as Record<string, unknown>;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (typeof value[i] === "object") value[i] = revive(value[i], slots);
  } else if (typeof record.$number === "string") return Number(record.$number);
  else if (Array.isArray(record.$frame)) return new BlockFrame(slots, record.$frame as Slot, record.length as number);
  else for (const key of Object.keys(record)) record[key] = revive(record[key], slots);
  return value;
}

/** The data, with a `FramePiece` for each frame. These read the block, which must stay as it is. */
export function decodeWire<T>(block: Uint8Array): T {
  const bytes = block.byteOffset % 8 === 0 ? block : new Uint8Array(block);
  const [buffer, start] = [bytes.buffer as ArrayBuffer, bytes.byteOffset + HEADER];
  const length = new DataView(buffer, bytes.byteOffset).getUint32(0, true);
  const data = JSON.parse(decoder.decode(new Uint8Array(buffer, start, length)));
  return revive(data, { buffer, start: start + aligned(length) }) as T;
}
