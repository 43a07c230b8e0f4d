import { dirname, join, relative, resolve, sep } from "node:path";
import { CONFIG_FOLDER } from "../../check/hub-rules.js";
import { TABLE_FILE } from "../../hub/file-names.js";
import { inspect } from "../hub/folders.js";

const NOT_DATA =
  /(^|[\\/])(\.|(readme|keep$|licen[cs]e|thumbs\.db|desktop\.ini|_success|_metadata|_common_metadata)(?![\w-]*-\w+\.ya?ml$))[^\\/]*$|\.md$/i;

/** Whether a file may hold data. A README, a licence or a hidden file does not, and passes every check. */
export function isData(path: string): boolean {
  return TABLE_FILE.test(path) || !NOT_DATA.test(path);
}

/** The nearest folder that is the path or holds it, and has an entry at `mark`. */
export function folderWith(mark: string, path: string): string | undefined {
  for (let folder = resolve(path); ; folder = dirname(folder)) {
    if (inspect(join(folder, mark))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** One path as seen from a folder, with forward slashes. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

/** The top folder of the hubverse hub that a path is in, and the path from there, which is "" for the top folder itself. */
export function placeInHub(path: string): { root: string; below: string } | undefined {
  const root = inspect(path) && folderWith(join(CONFIG_FOLDER, "tasks.json"), path);
  // A legacy hub may have gained a config without moving its files.
  if (root && inspect(join(root, "data-processed")) && !inspect(join(root, "model-output"))) return undefined;
  return root ? { root: relative(".", root) || ".", below: pathFrom(root, path) } : undefined;
}
