import { statSync } from "node:fs";

/** What is used of Node's `Stats`. The package's declarations must not need Node's own types. */
export interface FileStatus {
  readonly dev: number;
  readonly ino: number;
  readonly size: number;
  readonly mtimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

import { ForescoreError } from "../error.js";

// The files that this program has read or written, so that it never overwrites an input. A table's own source is not
// enough: it names one file at most, and is lost in a join or a rollup.
const origins = new Map<string, "read" | "written">();

/**
 * A key that is the same for every path and link to one file. It includes the time of the last change, because a later
 * file may reuse the inode.
 */
function identityOf(file: string | FileStatus): string | undefined {
  try {
    const status = typeof file === "string" ? statSync(file) : file;
    return status.isFile() ? `${status.dev}:${status.ino}:${status.mtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

export function noteInput(file: string | FileStatus): void {
  const identity = identityOf(file);
  if (identity && !origins.has(identity)) origins.set(identity, "read");
}

export function noteOutput(path: string): void {
  const identity = identityOf(path);
  if (identity) origins.set(identity, "written");
}

/** Throws if `path` is the file `source`, or any other file that this program has read and did not write itself. */
export function refuseInput(path: string, source: string | undefined): void {
  const identity = identityOf(path);
  if (!identity) return;
  if (origins.get(identity) !== "read" && (source === undefined || identity !== identityOf(source))) return;
  const fix = "Choose another path, or give the option overwrite: true.";
  throw new ForescoreError("overwrites_input", `This file was read as input, and would be lost. ${fix}`, {
    file: path,
    option: "overwrite",
  });
}
