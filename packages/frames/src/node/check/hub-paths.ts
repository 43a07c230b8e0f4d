import { dirname, join, relative, resolve, sep } from "node:path";
import { CONFIG_FOLDER, TASKS_FILE } from "../../check/hub-rules.js";
import { TABLE_FILE } from "../../hub/file-names.js";
import { filesBelow, inspect, isFolder } from "../hub/folders.js";

export const YAML_ENDING = /\.ya?ml$/;

/** The folders of a hub that hold no forecasts, and that have no rules. */
export const FREE_FOLDERS = ["auxiliary-data", "model-abstracts", "src"];

export const isWithin = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);

const NOT_DATA =
  /(^|[\\/])(\.|(readme|keep$|licen[cs]e|thumbs\.db|desktop\.ini|_success|_metadata|_common_metadata)(?![^\\/]*-[^\\/]+\.ya?ml$))[^\\/]*$|\.md$/i;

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

/** The nearest folder with tasks.json, or else one that has lost it, but has other files of a config. */
function topFolder(path: string): string | undefined {
  const whole = folderWith(TASKS_FILE, path);
  const root = whole ?? folderWith(CONFIG_FOLDER, path);
  if (root === undefined) return undefined;
  const has = (name: string): boolean => isFolder(join(root, name));
  // A legacy hub may have gained a config without moving its files.
  if (!has("model-output") && (has("data-processed") || (!whole && has("data-forecasts")))) return undefined;
  return whole || (has(CONFIG_FOLDER) && filesBelow(join(root, CONFIG_FOLDER)).some(isData)) ? root : undefined;
}

/** The top folder of the hubverse hub that a path is in, and the path from there, which is "" for the top folder itself. */
export function placeInHub(path: string): { root: string; below: string } | undefined {
  const root = inspect(path) && topFolder(path);
  return root ? { root: relative(".", root) || ".", below: pathFrom(root, path) } : undefined;
}
