import type { FileMetaData } from "hyparquet";

/**
 * The time zone of each column that has one. Parquet has no place for zones, so pandas, polars and R's arrow keep them
 * in an Arrow schema among the file's metadata.
 */
export async function zonesOf(footer: FileMetaData, file: string): Promise<ReadonlyMap<string, string>> {
  const schema = footer.key_value_metadata?.find(({ key }) => key === "ARROW:schema")?.value;
  const hasInstants = footer.schema.some(
    ({ logical_type: type }) => type?.type === "TIMESTAMP" && type.isAdjustedToUTC,
  );
  if (!schema || !hasInstants) return new Map();
  const { zonesInSchema } = await import("../arrow/read.js");
  try {
    return zonesInSchema(
      Uint8Array.from(atob(schema), (character) => character.charCodeAt(0)),
      file,
    );
  } catch {
    // The times are right in UTC without their zones.
    return new Map();
  }
}
