import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { atomicWrite, fileError, readJson } from "@forescore/frames/files";
import { ForescoreError } from "@forescore/frames/tables";
import { readDigest, sha256 } from "../cache/digest.js";

export const MANIFEST = "forescore.json";
/** The newest format that can be read. Format 2 is that of shards; a folder of a whole run is written in format 1. */
const NEWEST_FORMAT = 2;
/** A finished set of files that is being moved into place. */
const PENDING = ".forescore-pending";

/** What a folder of results says of itself. */
export interface Manifest {
  readonly format: number;
  /** In a folder of the first release: the column of the rounds. */
  readonly time?: string;
  /** Each file's SHA-256. */
  readonly files: Readonly<Record<string, string>>;
}

/** The newest version of one of the folder's files, which a run that was killed may have left among the pending ones. */
function newestPath(folder: string, name: string): string {
  return existsSync(join(folder, PENDING, name)) ? join(folder, PENDING, name) : join(folder, name);
}

/** A folder's manifest; undefined if no run has finished there. */
export function readManifest<M extends Manifest>(folder: string): M | undefined {
  const path = newestPath(folder, MANIFEST);
  const manifest = readJson(path) as M | undefined;
  if (manifest === undefined) return undefined;
  if (manifest?.format > NEWEST_FORMAT) {
    throw new ForescoreError(
      "newer_format",
      `These scores are in format ${manifest.format}, from a newer forescore. Upgrade to read them.`,
      { file: path },
    );
  }
  if (
    [1, NEWEST_FORMAT].includes(manifest?.format) &&
    manifest.files &&
    Object.keys(manifest.files).every((name) => /^\w[\w.-]*$/.test(name))
  )
    return manifest;
  throw new ForescoreError("damaged_scores", `This is not a manifest of saved scores. Score again into this folder.`, {
    file: path,
  });
}

/** One of the folder's files, checked against the manifest. */
export function readListed(folder: string, { files }: Manifest, name: string): Uint8Array {
  const path = newestPath(folder, name);
  const bytes = existsSync(path) ? readFileSync(path) : undefined;
  if (bytes && sha256(bytes) === files[name]) return bytes;
  const fault = bytes ? "is not as it was saved" : "is missing";
  throw new ForescoreError("damaged_scores", `The file ${fault}. Copy the folder again whole, or score again.`, {
    file: path,
  });
}

/** Moves pending files into place, the manifest last, and removes those of the earlier run that they do not replace. */
function movePending(folder: string): void {
  const pending = join(folder, PENDING);
  if (existsSync(join(pending, MANIFEST))) {
    const { files } = readJson(join(pending, MANIFEST)) as Manifest;
    for (const name of readdirSync(pending)) if (name !== MANIFEST) renameSync(join(pending, name), join(folder, name));
    for (const name of earlierFiles(folder))
      if (!Object.hasOwn(files, name)) rmSync(join(folder, name), { force: true });
    renameSync(join(pending, MANIFEST), join(folder, MANIFEST));
  }
  rmSync(pending, { recursive: true, force: true });
}

function earlierFiles(folder: string): string[] {
  try {
    const listed = (readJson(join(folder, MANIFEST)) as Manifest).files;
    return readdirSync(folder).filter((name) => Object.hasOwn(listed, name));
  } catch {
    return [];
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/**
 * Replaces a folder's results as one step: files are written aside, and one rename makes them all count. Until then the
 * earlier results stand, whatever happens. `write` fills the folder that it is given.
 */
export async function writeFolder(
  folder: string,
  about: Omit<Manifest, "files">,
  write: (aside: string) => Promise<void>,
): Promise<void> {
  const prefix = `.forescore-writing-${hostname()}-`;
  const aside = join(folder, `${prefix}${process.pid}`);
  try {
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) {
      const pid = name.startsWith(prefix) ? Number(name.slice(prefix.length)) : 0;
      if (pid === process.pid || (pid > 0 && !isRunning(pid)))
        rmSync(join(folder, name), { recursive: true, force: true });
    }
    mkdirSync(aside);
    await write(aside);
    const files = Object.fromEntries(
      readdirSync(aside)
        .sort()
        .map((name) => [name, readDigest(join(aside, name))]),
    );
    await atomicWrite(join(aside, MANIFEST), `${JSON.stringify({ ...about, files }, null, 1)}\n`);
    movePending(folder);
    renameSync(aside, join(folder, PENDING));
    movePending(folder);
  } catch (error) {
    if (existsSync(aside)) rmSync(aside, { recursive: true, force: true });
    throw fileError(error, folder);
  }
}
