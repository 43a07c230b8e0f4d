import { join } from "node:path";
import { TABLE_FILE, withPartitions } from "../../hub/file-names.js";
import { Frame, isTable, type TableLike, toFrame } from "../../table/frame.js";
import { stackFrames } from "../../table/stack.js";
import { localPath } from "../read-table.js";
import { filesBelow, isFolder } from "./folders.js";

/** Reads a file. Messages call it `name`. */
export type ReadFile = (path: string, name?: string) => Promise<Frame>;

/**
 * A file, or a folder of files whose subfolders may name columns, as in `as_of=2023-06-03/part-0.parquet`. Of those, only
 * the ones that are `wanted` are read, unless none is.
 */
export async function readDataset(
  path: string,
  read: ReadFile,
  name = path,
  wanted = (_: string): boolean => true,
): Promise<Frame> {
  if (!isFolder(path)) return read(path, name);
  const frames: Frame[] = [];
  const all = filesBelow(path).filter((own) => TABLE_FILE.test(own));
  for (const below of all.some(wanted) ? all.filter(wanted) : all)
    frames.push(withPartitions(await read(join(path, below), `${name}/${below}`), below));
  const { columns, length } = stackFrames(frames);
  return new Frame(columns, length, { file: name });
}

/** Observations: a file, a partitioned folder or a table, or a list of those. */
export type Truth = string | URL | TableLike | readonly (string | URL | TableLike)[];

/** Each path or table of the option `truth`. An array of rows is one table. */
export function truthList(truth: Truth): (string | TableLike)[] {
  const isRow = (entry: unknown): boolean =>
    typeof entry === "object" && !Array.isArray(entry) && !(entry instanceof URL) && !isTable(entry);
  const all = (Array.isArray(truth) && truth.length > 0 && !isRow(truth[0]) ? truth : [truth]) as (
    | string
    | URL
    | TableLike
  )[];
  return all.map((entry) => (typeof entry === "string" || entry instanceof URL ? localPath(entry) : entry));
}

/** The paths among them. */
export function truthPaths(truth: Truth | undefined): string[] {
  return truth === undefined ? [] : truthList(truth).filter((entry) => typeof entry === "string");
}

export async function readTruth(truth: Truth, read: ReadFile): Promise<Frame[]> {
  const tables: Frame[] = [];
  for (const entry of truthList(truth))
    tables.push(typeof entry === "string" ? await readDataset(entry, read) : toFrame(entry));
  return tables;
}

/** Where a hub's observations are: files and folders, and how each series is made of them. */
export interface TruthSource {
  /** None, if any of the observations were given as a table. */
  readonly paths: readonly string[];
  /** What else decides how the files are read. */
  readonly config?: unknown;
  /** A list of observations that the hub does not trust. */
  readonly anomalies?: string;
  load(series: string): Promise<Frame[]>;
}
