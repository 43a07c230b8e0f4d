import { parquetMetadata, parquetSchema, type SchemaElement } from "hyparquet";
import type { StoredType } from "../../check/column-types.js";

function parquetType({ type, converted_type, logical_type }: SchemaElement): StoredType {
  const meaning = logical_type?.type ?? converted_type ?? "";
  if (meaning === "NULL") return "none";
  if (meaning === "DATE") return "Date";
  if (meaning.startsWith("TIME") || type === "INT96") return "time";
  if (meaning === "DECIMAL" || meaning === "FLOAT16" || type === "FLOAT" || type === "DOUBLE") return "double";
  return type === "BOOLEAN" ? "logical" : type === "INT32" || type === "INT64" ? "integer" : "character";
}

/** The types that a parquet file declares. The reader does not keep them, as scoring needs only the cells. */
export function parquetTypes(bytes: Buffer): Map<string, StoredType> {
  const footer = bytes.subarray(Math.max(0, bytes.length - bytes.readUInt32LE(bytes.length - 8) - 12));
  const { children } = parquetSchema(parquetMetadata(new Uint8Array(footer).buffer));
  return new Map(children.map(({ element }) => [element.name, parquetType(element)]));
}
