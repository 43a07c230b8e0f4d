import { damagedFile } from "../formats/stored/limits.js";
import type { Frame } from "../table/frame.js";

/** Reads all of a file's columns, or those named. Messages call it `file`. */
export type OwnParquetReader = (bytes: Uint8Array, file: string, columns?: readonly string[]) => Frame;

/** Loads a reader of the parquet files that forescore writes. It needs no waiting, so a column can be read when it is used. */
export async function ownParquetReader(): Promise<OwnParquetReader> {
  const { parseOwnParquet } = await import("../formats/parquet/read.js");
  return (bytes, file, columns) => {
    try {
      return parseOwnParquet(bytes, { file, columns });
    } catch (cause) {
      throw damagedFile(file, "parquet", cause);
    }
  };
}
