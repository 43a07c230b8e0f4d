import { Type, tableFromIPC } from "@uwdata/flechette";
import type { StoredType } from "../../check/column-types.js";

/** The types that an Arrow file declares. The reader does not keep them, as scoring needs only the cells. */
export function arrowTypes(bytes: Buffer): Map<string, StoredType> {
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
