import { hubProblemFrame, unreadable } from "@forescore/frames/forecasts";
import { counted, showProblem } from "@forescore/frames/tables";
import { type CheckResult, checkInput } from "../../run/check.js";
import { openInput } from "../../run/open.js";
import type { Action } from "../action.js";
import { inFlagWords, isWrongUsage } from "../print/errors.js";
import { withProgress } from "../print/progress.js";
import { printTable } from "../print/results.js";

export const action: Action = async (paths, flags, terminal) => {
  const results: CheckResult[] = [];
  for (const path of paths) {
    try {
      const input = await openInput(path, flags, terminal.stdin);
      results.push(
        await withProgress(terminal, "Checked", (on_progress) => checkInput(input, { ...flags, on_progress })),
      );
    } catch (error) {
      // Among several files, one that cannot be read must not hide what is wrong with the others.
      if (paths.length === 1 || isWrongUsage(error)) throw error;
      results.push({ forecasts: 0, problems: [unreadable(error, path)] });
    }
  }
  const problems = results.flatMap((result) => result.problems);
  const forecasts = results.reduce((total, result) => total + result.forecasts, 0);
  const verdict = `${counted(forecasts, "forecast")}: ${problems.length > 0 ? counted(problems.length, "problem") : "no problems"}.`;
  const lines = (): string[] => [...problems.map((problem) => `${showProblem(problem)} [${problem.code}]`), verdict];
  await printTable(hubProblemFrame(problems), () => `${lines().map(inFlagWords).join("\n")}\n`, flags, terminal);
  return problems.length > 0 ? 1 : 0;
};
