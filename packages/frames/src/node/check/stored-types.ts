// The types that parquet and Arrow files declare. The readers do not keep them, as scoring needs only the cells.

import type { SchemaElement } from "hyparquet";
import type { StoredType } from "../../check/column-types.js";

function parquetType({ type, converted_type, logical_type }: SchemaElement): StoredType {
  const meaning = logical_type?.type ?? converted_type ?? "";
  if (meaning === "NULL") return "none";
  if (meaning === "DATE") return "Date";
  if (meaning.startsWith("TIME") || type === "INT96") return "time";
  if (meaning === "DECIMAL" || meaning === "FLOAT16" || type === "FLOAT" || type === "DOUBLE") return "double";
  return type === "BOOLEAN" ? "logical" : type === "INT32" || type === "INT64" ? "integer" : "character";
}

async function parquetTypes(bytes: Buffer): Promise<Map<string, StoredType>> {
  const { parquetMetadata, parquetSchema } = await import("hyparquet");
  const footer = bytes.subarray(Math.max(0, bytes.length - bytes.readUInt32LE(bytes.length - 8) - 12));
  const { children } = parquetSchema(parquetMetadata(new Uint8Array(footer).buffer));
  return new Map(children.map(({ element }) => [element.name, parquetType(element)]));
}

async function arrowTypes(bytes: Buffer): Promise<Map<string, StoredType>> {
  const { tableFromIPC, Type } = await import("@uwdata/flechette");
  // The schema is the first message, after the file's mark and any padding, and reads as a table of no rows.
  const start = bytes.indexOf(Buffer.from("ffffffff", "hex"));
  const { fields } = tableFromIPC(
    new Uint8Array(bytes.subarray(start, start + 8 + bytes.readUInt32LE(start + 4))),
  ).schema;
  const types = new Map<number, StoredType>([
    [Type.Null, "none"],
    [Type.Int, "integer"],
    [Type.Float, "double"],
    [Type.Decimal, "double"],
    [Type.Bool, "logical"],
    [Type.Date, "Date"],
    [Type.Time, "time"],
    [Type.Timestamp, "time"],
  ]);
  return new Map(
    fields.map(({ name, type }) => [
      name,
      types.get(("dictionary" in type ? type.dictionary : type).typeId) ?? "character",
    ]),
  );
}

/** For a file that has been read as a table. The result is undefined if its bytes are not of the format that its name says. */
export function storedTypes(bytes: Buffer, name: string): Promise<Map<string, StoredType>> | undefined {
  const mark = bytes.toString("latin1", 0, 6);
  if (name.endsWith(".parquet")) return mark.startsWith("PAR1") ? parquetTypes(bytes) : undefined;
  return mark === "ARROW1" || mark.startsWith("\xff\xff\xff\xff") ? arrowTypes(bytes) : undefined;
}
