import { stat } from "node:fs/promises";
import { ForescoreError } from "../error.js";

// A table names one file at most, and forgets it in a join or a rollup, so the files that were read are kept here too.
const origins = new Map<string, "read" | "written">();

/** The same for every path and link to one file. The time tells it from a later file that got the same inode. */
async function identityOf(path: string): Promise<string | undefined> {
  const status = await stat(path, { bigint: true }).catch(() => undefined);
  return status?.isFile() ? `${status.dev}:${status.ino}:${status.mtimeNs}` : undefined;
}

export async function noteInput(path: string): Promise<void> {
  const identity = await identityOf(path);
  if (identity && !origins.has(identity)) origins.set(identity, "read");
}

export async function noteOutput(path: string): Promise<void> {
  const identity = await identityOf(path);
  if (identity) origins.set(identity, "written");
}

/** Refuses the file `source`, and any other that this program has read and did not write itself. */
export async function refuseInput(path: string, source: string | undefined): Promise<void> {
  const identity = await identityOf(path);
  if (!identity) return;
  if (origins.get(identity) !== "read" && (source === undefined || identity !== (await identityOf(source)))) return;
  const fix = "Choose another path, or give the option overwrite: true.";
  throw new ForescoreError("overwrites_input", `${path}: This file was read as input, and would be lost. ${fix}`);
}
