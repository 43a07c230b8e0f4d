import { type Problem, problemsByCode, showProblem } from "@forescore/frames/tables";
import type { ProblemGroup } from "./data.js";

const MOST_EXAMPLES = 20;

/** A path without the folders of its writer's machine. */
export function withoutFolders(path: string): string {
  return path.replace(/^(?:[/\\~]|\.\.|file:|[A-Za-z]:[/\\]).*[/\\]|^\//s, "");
}

/** Messages name files in quotes. */
function published(problem: Problem): Problem {
  const { code, message, unit, output, file, line } = problem;
  const text = message.replace(/"([^"]*)"/g, (_, quoted: string) => `"${withoutFolders(quoted)}"`);
  return { code, message: text, unit, output, line, file: file && withoutFolders(file) };
}

/** A problem may stand for `count` of its kind. */
export function problemGroups(problems: readonly (Problem & { readonly count?: number })[]): ProblemGroup[] {
  return problemsByCode(problems).map(([code, group]) => ({
    code,
    count: group.reduce((total, { count = 1 }: (typeof problems)[number]) => total + count, 0),
    examples: group.slice(0, MOST_EXAMPLES).map((problem) => showProblem(published(problem))),
  }));
}
