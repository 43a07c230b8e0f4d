import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { ForescoreError } from "../error.js";
import { csvChunks } from "../formats/csv/write.js";
import { jsonFileChunks, jsonLinesChunks } from "../formats/json/write.js";
import type { Saved } from "../formats/stored/metadata.js";
import type { Frame } from "../table/frame.js";
import { atomicWrite } from "./atomic-write.js";
import { noteOutput } from "./inputs.js";

type Chunks = Iterable<string | Uint8Array>;
type Writer = (frame: Frame, saved: Saved) => Chunks | Promise<Chunks>;

const WRITERS: readonly (readonly [RegExp, Writer])[] = [
  [/\.csv(\.gz)?$/i, (frame) => csvChunks(frame)],
  [/\.json(\.gz)?$/i, jsonFileChunks],
  [/\.(jsonl|ndjson)(\.gz)?$/i, jsonLinesChunks],
  [/\.parquet$/i, async (frame, saved) => [(await import("../formats/parquet/write.js")).parquetBytes(frame, saved)]],
  [
    /\.(arrow|feather)$/i,
    async (frame, saved) => [(await import("../formats/arrow/write.js")).arrowBytes(frame, saved)],
  ],
];

/** Whether `writeFrame` knows the path's extension. */
export function canWrite(path: string): boolean {
  return WRITERS.some(([extension]) => extension.test(path));
}

/** Whether the path's format holds metric names and problems. */
export function keepsMetadata(path: string): boolean {
  return /\.(parquet|arrow|feather)$/i.test(path);
}

/** Writes atomically, in the format of the extension. It does not ask whether the path is an input: see `refuseInput`. */
export async function writeFrame(path: string, frame: Frame, saved: Saved = {}): Promise<void> {
  const write = WRITERS.find(([extension]) => extension.test(path))?.[1];
  if (!write) {
    const fix = "End the name with .csv, .csv.gz, .json, .jsonl, .parquet or .arrow.";
    throw new ForescoreError("unsupported_format", `This format cannot be written. ${fix}`, { file: path });
  }
  const chunks = await write(frame, saved);
  // Errors reach whoever reads the stream, so the callback has nothing to do.
  const compressed = (): Readable => pipeline(Readable.from(chunks), createGzip(), () => {});
  await atomicWrite(path, /\.gz$/i.test(path) ? { [Symbol.asyncIterator]: () => compressed().iterator() } : chunks);
  noteOutput(path);
}
