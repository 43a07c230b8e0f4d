import { localPath, pathLast, readFrame, refuseInput, writeFrame } from "@forescore/frames/files";
import { checkOptions, invalidOption, notesOf, Scores, type TableLike, toFrame } from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { type ReadTableOptions, readTableWith } from "../run/read-table.js";
import { writeForecasts, writeScores } from "../run/saved/score-file.js";

export interface WriteTableOptions {
  /** Whether a file that was read as input may be replaced. Any other file always is. */
  readonly overwrite?: boolean;
}

/**
 * Reads CSV, TSV, JSON, JSON Lines (any of them gzipped), parquet, Arrow, .xlsx or R's .rda and .rds as an Arquero
 * table. Saved scores come back as `Scores`.
 *
 * @returns A table with the file's columns.
 * @example
 * const forecast = as_forecast(await read_table("forecasts.csv"));
 */
export async function read_table(path: string | URL, options: ReadTableOptions = {}): Promise<ColumnTable> {
  return readTableWith((reading) => readFrame(path, reading), options);
}

/**
 * Writes a table as CSV, JSON, JSON Lines, parquet or Arrow, by the path's extension. The file appears whole or not
 * at all, and a file that was read as input is not replaced.
 *
 * @example
 * await write_table(score(forecast), "scores.parquet");
 */
export function write_table(table: TableLike, path: string | URL, options?: WriteTableOptions): Promise<void>;
export function write_table(path: string | URL, table: TableLike, options?: WriteTableOptions): Promise<void>;
export async function write_table(
  first: TableLike | string | URL,
  second: TableLike | string | URL,
  options: WriteTableOptions = {},
): Promise<void> {
  const [table, target] = pathLast(first, second);
  const path = localPath(target);
  checkOptions("write_table", options, ["overwrite"]);
  const { overwrite = false } = options;
  if (typeof overwrite !== "boolean") throw invalidOption("overwrite", overwrite, "true or false");
  const frame = toFrame(table);
  if (!overwrite) refuseInput(path, frame.source?.file);
  const notes = notesOf(table);
  if (table instanceof Scores) return writeScores(path, frame, notes);
  return notes.schema.rows === "forecasts" ? writeForecasts(path, frame, notes) : writeFrame(path, frame);
}
