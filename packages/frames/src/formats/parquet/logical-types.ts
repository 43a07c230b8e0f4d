import type { SchemaElement, SchemaTree } from "hyparquet";
import { nestedColumn, unsupportedColumn } from "../stored/cells.js";
import { nearestDouble, timeOfTicks, timeOutOfRange } from "../stored/scaled-integers.js";

/** Turns a value as it is stored into the cell that it stands for. */
export type Conversion = (stored: unknown) => unknown;

const TICKS_PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n };
const NANOSECONDS_PER_DAY = 86_400n * TICKS_PER_SECOND.NANOS;
const JULIAN_DAY_OF_1970 = 2_440_588n;

const UNSUPPORTED: Readonly<Record<string, string>> = {
  INTERVAL: "intervals of months, days and time",
  BSON: "BSON documents",
  GEOMETRY: "shapes",
  GEOGRAPHY: "shapes",
};

/** Refuses a column that a table cannot hold, before any of it is decoded. */
export function checkField({ element, children }: SchemaTree, file: string): void {
  if (children.length > 0 || element.repetition_type === "REPEATED") throw nestedColumn(file, element.name);
  const held = UNSUPPORTED[element.converted_type ?? element.logical_type?.type ?? ""];
  if (held) throw unsupportedColumn(file, element.name, held);
}

export function isUnsigned32({ type, converted_type, logical_type }: SchemaElement): boolean {
  return (
    type === "INT32" && (converted_type === "UINT_32" || (logical_type?.type === "INTEGER" && !logical_type.isSigned))
  );
}

/** An integer in two's complement, with its highest byte first. */
function signedInteger(bytes: Uint8Array): bigint {
  return BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
}

/** Spark's and Impala's timestamps: a Julian day in the high 32 bits, and the nanoseconds of that day in the low 64. */
function timeOfInt96(stored: bigint, file: string, name: string): Date {
  const nanoseconds = BigInt.asUintN(64, stored);
  if (nanoseconds > NANOSECONDS_PER_DAY) throw timeOutOfRange(file, name);
  const ticks = ((stored >> 64n) - JULIAN_DAY_OF_1970) * NANOSECONDS_PER_DAY + nanoseconds;
  return timeOfTicks(ticks, TICKS_PER_SECOND.NANOS, file, name);
}

/** Older writers do not mark text as such. Bytes that are not UTF-8 are refused, since two keys could become one. */
function unmarkedText(file: string, name: string): Conversion {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  return (stored) => {
    try {
      return decoder.decode(stored as Uint8Array);
    } catch {
      throw unsupportedColumn(file, name, "bytes that are not UTF-8 text");
    }
  };
}

/** The conversion of a column whose type hyparquet reads inexactly, or only under its older name. */
export function conversionOf(element: SchemaElement, file: string): Conversion | undefined {
  const { name, type, converted_type: older, logical_type: logical } = element;
  if (older === "DECIMAL" || logical?.type === "DECIMAL") {
    const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
    return (stored) => nearestDouble(stored instanceof Uint8Array ? signedInteger(stored) : (stored as bigint), scale);
  }
  if (older === "DATE" || logical?.type === "DATE")
    return (stored) => timeOfTicks(BigInt(stored as number) * 86_400n, 1n, file, name);
  const unit = logical?.type === "TIMESTAMP" ? logical.unit : /^TIMESTAMP_(.+)/.exec(older ?? "")?.[1];
  const perSecond = TICKS_PER_SECOND[unit as keyof typeof TICKS_PER_SECOND];
  if (perSecond) return (stored) => timeOfTicks(stored as bigint, perSecond, file, name);
  if (type === "INT96") return (stored) => timeOfInt96(stored as bigint, file, name);
  return type === "BYTE_ARRAY" && !older && !logical ? unmarkedText(file, name) : undefined;
}
