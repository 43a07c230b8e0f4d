// Writes problems as the workflow commands that GitHub shows beside the lines of a pull request.

import { resolve } from "node:path";
import { folderWith, inspect, pathFrom } from "@forescore/frames/files";
import { type Problem, problemText } from "@forescore/frames/tables";
import { inFlagWords } from "./errors.js";

const escaped = (text: string, marks: RegExp): string => text.replace(marks, encodeURIComponent);

/** A file's path from the root of its repository, which is the nearest folder with `.git`, or else the workflow's folder. */
function pathInRepository(file: string): string {
  return pathFrom(folderWith(".git", file) ?? process.env.GITHUB_WORKSPACE ?? ".", file);
}

/** `root` is the folder at which the problem's path starts. Standard input is no file, and gets no place. */
export function annotation(problem: Problem, root = "."): string {
  const path = problem.file === undefined ? undefined : resolve(root, problem.file);
  const isFile = path !== undefined && (problem.file !== "standard input" || inspect(path) !== undefined);
  const properties = { file: isFile ? pathInRepository(path) : undefined, line: problem.line, title: problem.code };
  const listed = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::error ${listed.join(",")}::${escaped(inFlagWords(problemText(problem)), /[%\r\n]/g)}`;
}
