import {
  type ReadTableOptions as FileOptions,
  keepsMetadata,
  localPath,
  pathLast,
  read_table as readFile,
  readOptionNames,
  refuseInput,
  writeFrame,
} from "@forescore/frames/files";
import {
  BOOKKEEPING_COLUMNS,
  checkOptions,
  type Frame,
  invalidOption,
  isMissing,
  type Names,
  nameList,
  numberColumn,
  plainName,
  problemsOf,
  Scores,
  scoresTable,
  show,
  showList,
  showPlace,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { isMetricName } from "../score/metric-sets/index.js";

export interface ReadTableOptions extends FileOptions {
  /** The columns that hold scores; all others are keys. `[]` reads a plain table. */
  readonly metrics?: Names;
}

export interface WriteTableOptions {
  /** Whether a file that was read as input may be replaced. Any other file always is. */
  readonly overwrite?: boolean;
}

/** R writes coverage as TRUE and FALSE. */
function holdsScores(frame: Frame, name: string): boolean {
  const column = frame.column(name);
  if (column instanceof Float64Array) return true;
  for (const cell of column) {
    if (!isMissing(cell) && typeof cell !== "number" && (typeof cell !== "boolean" || !isMetricName(name)))
      return false;
  }
  return true;
}

/** Scores come after the keys, so every column of numbers from the first known metric on is one, custom ones too. */
function metricColumns(frame: Frame, named: readonly string[]): string[] {
  if (frame.names.some((name) => ["predicted", "prediction"].includes(plainName(name)))) return [];
  const start = frame.names.findIndex(
    (name) => named.includes(name) || (isMetricName(name) && holdsScores(frame, name)),
  );
  if (start < 0) return [];
  const isMetric = (name: string): boolean => !BOOKKEEPING_COLUMNS.includes(name) && holdsScores(frame, name);
  const before = frame.names[start - 1];
  if (start > 0 && isMetric(before) && numberColumn(frame, before).some((value) => Math.abs(value % 1) > 0)) {
    console.warn(
      `forescore: ${showPlace({ file: frame.source?.file })}${show(before)} holds fractions, but is read as a key, ` +
        'since it comes before the first known metric. To settle it, name all the metrics in the option "metrics".',
    );
  }
  return frame.names.slice(start).filter((name) => named.includes(name) || isMetric(name));
}

function withMetrics(table: TableLike, frame: Frame, metrics: readonly string[]): Scores {
  for (const name of metrics) frame.column(name, "Name a metric that was saved.");
  return scoresTable(
    frame.assign(metrics.map((name) => [name, numberColumn(frame, name)])),
    metrics,
    problemsOf(table),
  );
}

/** The table as scores, if it is that or its columns say so. Those of `named` that it has count as known metrics. */
export function asScores(table: TableLike, named: readonly string[] = []): Scores | undefined {
  if (table instanceof Scores) return table;
  const frame = toFrame(table);
  const metrics = metricColumns(frame, named);
  return metrics.length > 0 ? withMetrics(table, frame, metrics) : undefined;
}

/** Orders columns so that `asScores` finds the metrics of a file with no metadata: the keys, then a known metric. */
export function plainLayout(path: string, frame: Frame, metrics: readonly string[]): Frame {
  if (keepsMetadata(path) || metrics.length === 0) return frame;
  const first = metrics.find((name) => isMetricName(name));
  if (first === undefined) {
    console.warn(
      `forescore: ${path} cannot record that ${showList(metrics)} holds scores. Read it with the option ` +
        `metrics: ${JSON.stringify(metrics)}, or save it as .parquet or .arrow.`,
    );
  }
  const rank = (name: string): number =>
    name === first ? 1 : metrics.includes(name) || BOOKKEEPING_COLUMNS.includes(name) ? 2 : 0;
  const inOrder = frame.names.filter((name) => rank(name) === 0 || metrics.includes(name)).map(rank);
  const sound = inOrder.every((value, index) => index === 0 || inOrder[index - 1] <= value);
  return sound ? frame : frame.select(frame.names.sort((a, b) => rank(a) - rank(b)));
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
  const table = await readFile(path, others);
  if (!named) return asScores(table) ?? table;
  return named.length > 0 ? withMetrics(table, toFrame(table), named) : toFrame(table).toTable();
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
  if (!(table instanceof Scores)) return writeFrame(path, frame);
  const { metrics } = table;
  return writeFrame(path, plainLayout(path, frame, metrics), { metrics, problems: problemsOf(table) });
}
