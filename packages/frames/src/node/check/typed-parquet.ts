import type { SchemaElement } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import type { ColumnType } from "../../check/column-types.js";
import type { Frame } from "../../table/frame.js";
import { keyText } from "../../table/keys.js";

/** For each of a hub's types, how parquet declares it, and how a cell is made from its text. */
const STORED: Record<ColumnType, readonly [Pick<SchemaElement, "type" | "converted_type">, (text: string) => unknown]> =
  {
    character: [{ type: "BYTE_ARRAY", converted_type: "UTF8" }, String],
    double: [{ type: "DOUBLE" }, Number],
    integer: [{ type: "INT32" }, Number],
    logical: [{ type: "BOOLEAN" }, (text) => /^(true|1)$/i.test(text)],
    Date: [{ type: "INT32", converted_type: "DATE" }, (text) => new Date(text)],
  };

/** A submission as a parquet file whose columns have the hub's types. Its cells must have passed the hub's checks. */
export function typedParquet(frame: Frame, types: ReadonlyMap<string, ColumnType>): Uint8Array {
  const columns = [...frame.columns].map(([name, column]) => {
    const [declared, cellOf] = STORED[types.get(name) ?? "character"];
    const data = Array.from(column, keyText).map((text) => (text === null ? null : cellOf(text)));
    const element = { name, repetition_type: "OPTIONAL", ...declared } as const;
    return { name, data, element };
  });
  const buffer = parquetWriteBuffer({
    columnData: columns.map(({ name, data }) => ({ name, data })),
    schema: [{ name: "root", num_children: columns.length }, ...columns.map(({ element }) => element)],
  });
  return new Uint8Array(buffer);
}
