import { hubProblemFrame, unreadable } from "@forescore/frames/forecasts";
import { counted, ForescoreError, type Problem, showProblem } from "@forescore/frames/tables";
import type { CheckResult } from "../../run/check/forecasts.js";
import { PathChecker } from "../../run/check/paths.js";
import type { Action } from "../action.js";
import { annotation } from "../print/annotations.js";
import { inFlagWords, isWrongUsage } from "../print/errors.js";
import { withProgress } from "../print/progress.js";
import { printTable } from "../print/results.js";
import { writeChunks } from "../terminal.js";

function verdictOf(results: readonly CheckResult[], problems: number): string {
  const forecasts = results.reduce((total, result) => total + result.forecasts, 0);
  const others = results.reduce((total, { otherFiles = 0 }) => total + otherFiles, 0);
  const files = others > 0 ? ` and ${counted(others, "file")} of metadata or target data` : "";
  return `${counted(forecasts, "forecast")}${files}: ${problems > 0 ? counted(problems, "problem") : "no problems"}.`;
}

function isInConfig(error: unknown): error is ForescoreError {
  return error instanceof ForescoreError && ["invalid_config", "invalid_yaml"].includes(error.code);
}

/** A fault in a hub's config belongs to that file, whichever path led to it. */
function problemOfError(error: unknown, path: string): Problem {
  return isInConfig(error)
    ? { code: "invalid_config", message: error.reason, file: error.file, line: error.line }
    : unreadable(error, path);
}

export const action: Action = async (paths, flags, terminal) => {
  const checker = new PathChecker(terminal.stdin);
  const results: CheckResult[] = [];
  const errors = new Set<unknown>();
  for (const path of new Set(paths)) {
    try {
      results.push(
        await withProgress(terminal, "Checked", (on_progress) => checker.check(path, { ...flags, on_progress })),
      );
    } catch (error) {
      // Among several files, one that cannot be read must not hide what is wrong with the others.
      if ((paths.length === 1 && flags.format !== "github" && !isInConfig(error)) || isWrongUsage(error)) throw error;
      if (!errors.has(error)) results.push({ forecasts: 0, problems: [problemOfError(error, path)] });
      errors.add(error);
    }
  }
  const problems = results.flatMap((result) => result.problems);
  const verdict = verdictOf(results, problems.length);
  if (flags.format === "github") {
    const lines = results.flatMap(({ problems: own, root }) => own.map((problem) => annotation(problem, root)));
    await writeChunks(
      terminal.stdout,
      [...lines, verdict].map((line) => `${line}\n`),
    );
  } else {
    const lines = (): string[] => [...problems.map((problem) => `${showProblem(problem)} [${problem.code}]`), verdict];
    await printTable(hubProblemFrame(problems), () => `${lines().map(inFlagWords).join("\n")}\n`, flags, terminal);
  }
  return problems.length > 0 ? 1 : 0;
};
