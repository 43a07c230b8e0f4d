import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ForescoreError } from "../../error.js";
import { parseJsonWithComments } from "../../hub/json.js";
import { fileError } from "../file-error.js";
import type { FileStatus } from "../inputs.js";

/** What is at a path, following links; undefined if nothing is, or it cannot be seen. */
export function inspect(path: string): FileStatus | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return inspect(path)?.isDirectory() ?? false;
}

/** Deeper than any hub's folders go, and an end to a link that leads back to its parent. */
const DEEPEST = 8;

/**
 * The files below a folder, by their paths from it with forward slashes, sorted. Hidden ones are left out. A folder
 * for which `isFree` holds does not count towards the `depth`.
 */
export function filesBelow(folder: string, depth = DEEPEST, isFree?: (name: string) => boolean): string[] {
  let entries: { name: string; isFile(): boolean; isDirectory(): boolean }[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError(error, folder);
  }
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isFile() || !isFolder(path)) return [entry.name];
      const left = isFree?.(entry.name) && entry.isDirectory() ? depth : depth - 1;
      return left > 0 ? filesBelow(path, left, isFree).map((below) => `${entry.name}/${below}`) : [];
    })
    .sort();
}

/** A JSON file's value; undefined if there is no such file. */
export function readJson(path: string): unknown {
  if (!inspect(path)) return undefined;
  try {
    return parseJsonWithComments(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw fileError(error, path);
    throw new ForescoreError("invalid_config", `This is not valid JSON (${error.message}). Correct it.`, {
      file: path,
    });
  }
}
