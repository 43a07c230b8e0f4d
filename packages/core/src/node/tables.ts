import {
  type ReadTableOptions as FileOptions,
  localPath,
  pathLast,
  readFrame,
  readOptionNames,
  refuseInput,
  writeFrame,
} from "@forescore/frames/files";
import {
  checkOptions,
  checkTextColumns,
  invalidOption,
  type MetricNames,
  nameList,
  notesOf,
  plainTable,
  Scores,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { tableOfFile, writeForecasts, writeScores } from "../run/saved/score-file.js";
import { asScores, withMetrics } from "../run/saved/text-layout.js";

export interface ReadTableOptions extends FileOptions {
  /** The columns that hold scores; all others are keys. `[]` reads a plain table. */
  readonly metrics?: MetricNames;
}

export interface WriteTableOptions {
  /** Whether a file that was read as input may be replaced. Any other file always is. */
  readonly overwrite?: boolean;
}

/**
 * Reads CSV, TSV, JSON, JSON Lines (any of them gzipped), parquet, Arrow, .xlsx or R's .rda and .rds as an Arquero
 * table. Saved scores come back as `Scores`.
 *
 * @example
 * const forecast = as_forecast(await read_table("forecasts.csv"));
 */
export async function read_table(path: string | URL, options: ReadTableOptions = {}): Promise<ColumnTable> {
  checkOptions("read_table", options, [...readOptionNames(), "metrics"]);
  const { metrics, ...others } = options;
  const named = metrics === undefined ? undefined : nameList("metrics", metrics);
  const frame = await readFrame(path, others);
  checkTextColumns(frame, nameList("text_columns", others.text_columns ?? []));
  if (named?.length === 0) return plainTable(frame);
  const table = tableOfFile(frame);
  return named ? withMetrics(table, named) : (asScores(table) ?? table);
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
