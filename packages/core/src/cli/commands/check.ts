import { isFolder } from "@forescore/frames/files";
import { hubProblemFrame, pack, unreadable } from "@forescore/frames/forecasts";
import { constant, counted, ForescoreError, showProblem } from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { type CheckResult, checkHub } from "../../run/check-hub.js";
import { ruleFaults } from "../../score/score-packed.js";
import type { Flags } from "../flags.js";
import { openInput } from "../input.js";
import { describeTable } from "../plain-table.js";
import { inFlagWords } from "../print/errors.js";
import { progressLine } from "../print/progress.js";
import { printTable } from "../print/results.js";
import type { Action } from "../program.js";
import type { Terminal } from "../terminal.js";

async function checkTable(table: ColumnTable, flags: Flags): Promise<CheckResult> {
  const [described, joining] = await describeTable(table, flags);
  // Forecasts of the future have no observations yet, and are worth checking all the same.
  const observed = described.frame.has("observed");
  const frame = observed
    ? described.frame
    : described.frame.assign([["observed", constant(null, described.frame.length)]]);
  const packed = pack({ ...described, frame }, "check");
  const { rows } = packed;
  const problems = [...rows.problems, ...ruleFaults(packed)].filter(
    ({ code }) => observed || code !== "no_observation",
  );
  return { forecasts: rows.count, problems: [...joining, ...problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0))] };
}

async function checkInput(path: string, flags: Flags, terminal: Terminal): Promise<CheckResult> {
  const input = await openInput(path, flags, terminal);
  if (input.kind === "saved") throw new ForescoreError("usage", `${path} holds saved scores. Give forecasts to check.`);
  if (input.kind === "table") return checkTable(input.table, flags);
  const progress = progressLine(terminal, "Checked");
  try {
    return await checkHub(input.hub, !isFolder(path), ruleFaults, (done) =>
      progress.show(done, input.hub.files.length),
    );
  } finally {
    progress.clear();
  }
}

export const action: Action = async (paths, flags, terminal) => {
  const results: CheckResult[] = [];
  for (const path of paths) {
    try {
      results.push(await checkInput(path, flags, terminal));
    } catch (error) {
      // Among several files, one that cannot be read must not hide what is wrong with the others.
      if (paths.length === 1 || (error as ForescoreError).code === "usage") throw error;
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
