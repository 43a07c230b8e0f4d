// Loads one of the tables of a run from its shards, a shard at a time, and holds as little of it as the merge allows.

import { join } from "node:path";
import type { OwnParquetReader } from "@forescore/frames/files";
import type { OutputKey } from "@forescore/frames/forecasts";
import { coded, DeferredNumbers, type Frame, numberColumn, totalLength } from "@forescore/frames/tables";
import { NUMBER_COLUMNS } from "../../diagnose/calibration/tally.js";
import {
  inFileOrder,
  placesInFileOrder,
  stackTraced,
  type Traced,
  type TracedPiece,
  type Unobserved,
} from "../collect.js";
import { type Manifest, readListed } from "./manifest.js";

export const TABLES = ["scores", "unobserved", "coverage"] as const;
export type Table = (typeof TABLES)[number];

export const tableFile = (output: OutputKey, table: Table): string =>
  table === "scores" ? `${output}.parquet` : `${table}-${output}.parquet`;
export const originFile = (output: OutputKey, table: Table): string => `origin-${tableFile(output, table)}`;

/** One shard's rows of a table. Nothing is kept, and each reading checks the file against the manifest. */
export interface ShardTable {
  readonly length: number;
  read(columns?: readonly string[]): Frame;
  origin(): Omit<Traced, "frame">;
}

/** Undefined if the shard has no such rows. The columns `keys` are given as codes, which take half the room of numbers. */
export function shardTable(
  { path: folder, manifest }: { readonly path: string; readonly manifest: Manifest },
  output: OutputKey,
  table: Table,
  parse: OwnParquetReader,
  keys: readonly string[],
): ShardTable | undefined {
  if (!Object.hasOwn(manifest.files, tableFile(output, table))) return undefined;
  const read = (name: string, columns?: readonly string[]): Frame =>
    parse(readListed(folder, manifest, name), join(folder, name), columns);
  return {
    length: read(originFile(output, table), []).length,
    read(columns) {
      const frame = read(tableFile(output, table), columns);
      return frame.assign(keys.filter((name) => frame.has(name)).map((name) => [name, coded(frame.column(name))]));
    },
    origin() {
      const origin = read(originFile(output, table));
      const [files, lines] = ["file", "line"].map((name) => new Int32Array(numberColumn(origin, name)));
      return { files, lines };
    },
  };
}

/**
 * The shards' rows in the order of the hub's files, with all their columns or with those named. Those that are `deferred`
 * too hold numbers, and are read from the shards each time that they are used.
 */
export function joinShards(
  tables: readonly ShardTable[],
  columns?: readonly string[],
  deferred: readonly string[] = [],
): Traced {
  const held = columns?.filter((name) => !deferred.includes(name));
  const pieceOf = ({ length, read, origin }: ShardTable): TracedPiece => ({
    piece: { length, open: () => read(held) },
    origin,
  });
  const stacked = stackTraced(tables.map(pieceOf)) as Traced;
  const places = placesInFileOrder(stacked.files);
  const { frame, files, lines } = inFileOrder(stacked, places);
  const numbers = deferred
    .filter((name) => columns?.includes(name))
    .map((name) => [name, deferredColumn(tables, name, places)] as const);
  return { frame: frame.assign(numbers), files, lines };
}

function deferredColumn(tables: readonly ShardTable[], name: string, places: Int32Array | undefined): DeferredNumbers {
  const length = totalLength(tables);
  return new DeferredNumbers(length, () => {
    const numbers = new Float64Array(length).fill(Number.NaN);
    let start = 0;
    for (const table of tables) {
      const frame = table.read([name]);
      const own = frame.has(name) ? numberColumn(frame, name) : [];
      for (let row = 0; row < own.length; row++) numbers[places ? places[start + row] : start + row] = own[row];
      start += table.length;
    }
    return numbers;
  });
}

/** The shards' forecasts with no observation, which are loaded together only if all are listed. */
export function unobservedOfShards(tables: readonly ShardTable[]): Unobserved {
  const firstFiles = tables.map((table) => table.origin().files[0]);
  const earliest = tables[firstFiles.indexOf(Math.min(...firstFiles))];
  return {
    pieces: tables.map(({ length, read }) => ({ length, open: () => read() })),
    head: () => joinShards([earliest]),
    stacked: () => joinShards(tables),
  };
}

/** The shards' tallies of coverage. The merge adds their counts up a column at a time, so those stay on disk. */
export function joinTallies(tables: readonly ShardTable[]): Traced {
  const names = [...new Set(tables.flatMap((table) => table.read().names))];
  return joinShards(tables, names, NUMBER_COLUMNS);
}
