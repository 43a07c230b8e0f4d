// What `read_table` does with a file's content, wherever that comes from.

import { type ReadTableOptions as FileOptions, readOptionNames } from "@forescore/frames/files";
import {
  checkOptions,
  checkTextColumns,
  type Frame,
  type MetricNames,
  nameList,
  plainTable,
} from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { tableOfFile } from "./saved/score-file.js";
import { asScores, withMetrics } from "./saved/text-layout.js";

export interface ReadTableOptions extends FileOptions {
  /** The columns that hold scores; all others are keys. `[]` reads a plain table. */
  readonly metrics?: MetricNames;
}

/** The table in the file that `read` reads: as scores, if it holds some. */
export async function readTableWith(
  read: (options: FileOptions) => Promise<Frame>,
  options: ReadTableOptions,
): Promise<ColumnTable> {
  checkOptions("read_table", options, [...readOptionNames(), "metrics"]);
  const { metrics, ...others } = options;
  const named = metrics === undefined ? undefined : nameList("metrics", metrics);
  const frame = await read(others);
  checkTextColumns(frame, nameList("text_columns", others.text_columns ?? []));
  if (named?.length === 0) return plainTable(frame);
  const table = tableOfFile(frame);
  return named ? withMetrics(table, named) : (asScores(table) ?? table);
}
