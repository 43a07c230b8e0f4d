// A table as text that an HTML file can hold.

import { type Column, DictionaryColumn, encode, Frame, keyText, keyValue } from "@forescore/frames/tables";

/** A column is `width` bytes a row: a number, or the code of one of its `keys`. */
interface PackedColumn {
  readonly name: string;
  readonly width: number;
  readonly keys?: readonly unknown[];
  /** Whether the keys are numbers written as text, since JSON has no NaN or infinity. */
  readonly numeric?: true;
}

export interface PackedTable {
  readonly length: number;
  readonly columns: readonly PackedColumn[];
  /** In base64. Each column has its rows' first bytes, then their second and so on, which compresses far better. */
  readonly bytes: string;
  readonly gzipped: boolean;
}

/** How many binary digits of a number are kept. A number that 32 bits cannot hold keeps its column at 53. */
export type Precision = 53 | 24 | 16;

/** A smaller table is left as it is, so that a page can read it with no wait. */
const LEAST_GZIPPED = 2 ** 16;
const MOST_KEYS = 256;

type Cells = Float64Array | Float32Array | Int32Array | Uint8Array;

function narrowed(values: Float64Array, precision: Precision): Cells {
  if (precision === 53) return values;
  const singles = new Float32Array(values);
  for (let row = 0; row < values.length; row++) {
    const size = Math.abs(values[row]);
    if (size > 0 && size < Number.POSITIVE_INFINITY && (size < 1e-37 || size > 1e38)) return values;
  }
  const bits = new Uint32Array(singles.buffer);
  if (precision === 16) for (let row = 0; row < bits.length; row++) bits[row] = (bits[row] + 128) & ~255;
  return singles;
}

/** The numbers as codes, if they have few distinct values, as coverage and bias do. Those then stay exact. */
function fewNumbers(values: Float64Array): DictionaryColumn | undefined {
  const [known, codes] = [new Map<number, number>(), new Int32Array(values.length)];
  for (let row = 0; row < values.length; row++) {
    if (!known.has(values[row])) known.set(values[row], known.size);
    if (known.size > MOST_KEYS) return undefined;
    codes[row] = known.get(values[row]) as number;
  }
  return new DictionaryColumn(codes, [...known.keys()].map(String));
}

const asJson = (key: unknown): unknown => {
  const value = keyValue(key);
  return typeof value === "boolean" || Number.isFinite(value) ? value : keyText(value);
};

function cellsOf(name: string, column: Column, precision: Precision): [PackedColumn, Cells] {
  const isNumeric = column instanceof Float64Array;
  const coded = isNumeric ? fewNumbers(column) : encode(column);
  if (!coded) {
    const cells = narrowed(column as Float64Array, precision);
    return [{ name, width: cells.BYTES_PER_ELEMENT }, cells];
  }
  const cells = coded.values.length <= MOST_KEYS ? new Uint8Array(coded.codes) : new Int32Array(coded.codes);
  return [
    { name, width: cells.BYTES_PER_ELEMENT, keys: coded.values.map(asJson), numeric: isNumeric || undefined },
    cells,
  ];
}

async function through(bytes: Uint8Array, stream: CompressionStream | DecompressionStream): Promise<Uint8Array> {
  return new Uint8Array(
    await new Response(new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(stream)).arrayBuffer(),
  );
}

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 2 ** 13)
    text += String.fromCharCode.apply(null, bytes.subarray(start, start + 2 ** 13) as unknown as number[]);
  return btoa(text);
}

export function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

/** The `precision` is that of the columns that are `rounded`. Keys must stay exact. */
export async function packTable(
  frame: Frame,
  rounded: readonly string[] = [],
  precision: Precision = 53,
): Promise<PackedTable> {
  const { length } = frame;
  const columns = Array.from(frame.columns, ([name, column]) =>
    cellsOf(name, column, rounded.includes(name) ? precision : 53),
  );
  const planes = new Uint8Array(length * columns.reduce((total, [{ width }]) => total + width, 0));
  let at = 0;
  for (const [{ width }, cells] of columns) {
    const bytes = new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);
    for (let byte = 0; byte < width; byte++) for (let k = byte; k < bytes.length; k += width) planes[at++] = bytes[k];
  }
  const gzipped = planes.length >= LEAST_GZIPPED;
  const bytes = toBase64(gzipped ? await through(planes, new CompressionStream("gzip")) : planes);
  return { length, columns: columns.map(([column]) => column), bytes, gzipped };
}

/** The table, from its bytes as they were before any compression. */
export function frameOfPlanes({ length, columns }: PackedTable, planes: Uint8Array): Frame {
  let at = 0;
  const read = ({ width, keys, numeric }: PackedColumn): Column => {
    const bytes = new Uint8Array(length * width);
    for (let byte = 0; byte < width; byte++) for (let k = byte; k < bytes.length; k += width) bytes[k] = planes[at++];
    if (!keys) return width === 8 ? new Float64Array(bytes.buffer) : new Float64Array(new Float32Array(bytes.buffer));
    const codes = width === 1 ? new Int32Array(bytes) : new Int32Array(bytes.buffer);
    if (!numeric) return new DictionaryColumn(codes, keys);
    const [numbers, values] = [keys.map(Number), new Float64Array(length)];
    for (let row = 0; row < length; row++) values[row] = numbers[codes[row]];
    return values;
  };
  return new Frame(
    columns.map((column) => [column.name, read(column)]),
    length,
  );
}

export async function unpackTable(table: PackedTable): Promise<Frame> {
  const bytes = fromBase64(table.bytes);
  return frameOfPlanes(table, table.gzipped ? await through(bytes, new DecompressionStream("gzip")) : bytes);
}
