import { join } from "node:path";
import { canWrite, filesBelow, inspect, isFolder } from "@forescore/frames/files";
import { OUTPUT_KEYS } from "@forescore/frames/forecasts";
import { ForescoreError, notesOf, toFrame } from "@forescore/frames/tables";
import type { Input } from "../run/open.js";
import { namesFolder } from "../run/out-path.js";
import { loadAll, type Results } from "../run/results.js";
import { oneTable, writeScores } from "../run/saved/score-file.js";
import { PROBLEMS_FILE, saveFolder, scoresFile } from "../run/saved/score-folder.js";
import type { Flags } from "./flags.js";

function identity(path: string): string | undefined {
  const stats = inspect(path);
  return stats && `${stats.dev}:${stats.ino}`;
}

function filesRead(input: Input, { truth, history, weights, per_head, exclude }: Flags): string[] {
  const paths =
    input.kind === "hub"
      ? [...input.hub.found.files.map((file) => input.hub.locate(file)), ...(input.hub.truth?.paths ?? [])]
      : [(input.kind === "table" && input.paths) || (input.path ?? []), truth ?? []].flat();
  paths.push(...[history, weights, per_head, exclude].filter((path) => typeof path === "string"));
  return paths.flatMap((path) => (isFolder(path) ? filesBelow(path).map((below) => join(path, below)) : path));
}

/** Refuses to write where an input is, under whatever name. */
function refuseOverwrite(targets: readonly string[], inputs: readonly Input[], flags: Flags): void {
  const existing = targets.filter((path) => identity(path) !== undefined);
  const read = new Set(existing.length > 0 ? inputs.flatMap((input) => filesRead(input, flags)).map(identity) : []);
  const clash = existing.find((path) => read.has(identity(path)));
  if (clash)
    throw new ForescoreError(
      "overwrites_input",
      `--out would replace "${clash}", which is an input. Give another name.`,
    );
}

/** Checks `--out` before any work is done, and gives the function that saves there. */
export function saver(path: string, inputs: readonly Input[], flags: Flags): (results: Results) => Promise<void> {
  const folder = namesFolder(path);
  if (!folder && !canWrite(path)) {
    throw new ForescoreError(
      "usage",
      `--out is "${path}". Give a folder, or a name that ends in .csv, .json, .parquet or .arrow.`,
    );
  }
  const names = [...OUTPUT_KEYS.map(scoresFile), PROBLEMS_FILE];
  if (inputs.some((input) => input.kind === "hub" && folder && identity(input.hub.path) === identity(path))) {
    throw new ForescoreError(
      "overwrites_input",
      `--out is "${path}", the hub itself. Give a folder of its own, such as "${join(path, "scores")}".`,
    );
  }
  refuseOverwrite(folder ? names.map((name) => join(path, name)) : [path], inputs, flags);
  return async (results) => {
    if (folder) return saveFolder(path, results);
    const scores = oneTable(await loadAll(results));
    return writeScores(path, toFrame(scores), notesOf(scores));
  };
}
