import { statSync } from "node:fs";
import { extname } from "node:path";
import { csvChunks } from "@forescore/frames/csv/write";
import { ForescoreError } from "@forescore/frames/error";
import { jsonChunks } from "@forescore/frames/json/write";
import { atomicWrite } from "@forescore/frames/node/atomic-write";
import type { Frame } from "@forescore/frames/table/frame";

const WRITERS = new Map([
  [".csv", csvChunks],
  [".json", jsonChunks],
]);

function identity(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Checks a path to save to before any work is done, and gives the function that saves there. */
export function saver(path: string, inputs: readonly (string | undefined)[]): (frame: Frame) => Promise<void> {
  const chunks = WRITERS.get(extname(path).toLowerCase());
  if (!chunks) throw new ForescoreError("usage", `--out is "${path}". Give a name that ends in .csv or .json.`);
  const target = identity(path);
  if (target && inputs.some((input) => input !== undefined && identity(input) === target)) {
    throw new ForescoreError("overwrites_input", `--out is "${path}", which is an input. Give another name.`);
  }
  return (frame) => atomicWrite(path, chunks(frame));
}
