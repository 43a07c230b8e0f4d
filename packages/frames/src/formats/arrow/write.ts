import { bool, columnFromArray, float64, tableFromColumns, tableToIPC, utf8 } from "@uwdata/flechette";
import type { Frame } from "../../table/frame.js";
import { keyValue } from "../../table/keys.js";
import { METADATA_KEY, type Saved, toStored } from "../stored/metadata.js";

const TYPES = { number: float64, boolean: bool, string: utf8 };

/** A frame in Arrow's IPC file format, uncompressed. */
export function arrowBytes(frame: Frame, saved: Saved): Uint8Array {
  const { columns, metadata } = toStored(frame, saved);
  const table = tableFromColumns(
    columns.map(({ name, type, cells }) => [
      name,
      columnFromArray(Array.from<unknown, unknown>(cells, keyValue), TYPES[type]()),
    ]),
  );
  table.schema.metadata = new Map([[METADATA_KEY, metadata]]);
  return tableToIPC(table, { format: "file" }) as Uint8Array;
}
