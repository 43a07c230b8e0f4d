import { extname } from "node:path";
import { isFolder } from "@forescore/frames/files";

/** Whether a path to write to is that of a folder, which need not be there yet. */
export function namesFolder(path: string): boolean {
  return isFolder(path) || /[/\\]$/.test(path) || !/^\.[a-z]+$/i.test(extname(path));
}
