import { ForescoreError } from "../error.js";

const FAULTS: Readonly<Record<string, readonly [code: string, message: string]>> = {
  ENOENT: ["missing_file", "There is no such file or folder. Check the path."],
  ENOTDIR: ["missing_file", "A part of this path is not a folder. Check the path."],
  EISDIR: ["not_a_file", "This is a folder. Give the path of a file."],
  EACCES: ["no_permission", "Permission is denied. Change the permissions, or use another path."],
  EPERM: ["no_permission", "Permission is denied. Change the permissions, or use another path."],
  ENOSPC: ["disk_full", "The disk is full. Free some space, or use another path."],
};

/** An error of the file system as a ForescoreError that names the path. Any other error is returned as it is. */
export function fileError(error: unknown, path: string): unknown {
  const { code = "", syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  const [kind, fault] = FAULTS[code] ?? ["file_error", `The system reports ${message}. Check the path.`];
  return new ForescoreError(kind, fault, { file: path, cause: error });
}
