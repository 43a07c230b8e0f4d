import { pack } from "@forescore/frames/forecast/pack";
import { problemFrame, showProblem } from "@forescore/frames/result/problems";
import { constant } from "@forescore/frames/table/column";
import { counted } from "@forescore/frames/wording";
import { describeInput, readInput } from "../input.js";
import { inFlagWords } from "../print/errors.js";
import { printTable } from "../print/results.js";
import type { Action } from "../program.js";

export const action: Action = async ([input], flags, terminal) => {
  const described = await describeInput(await readInput(input, terminal), flags);
  // Forecasts of the future have no observations yet, and are worth checking all the same.
  const observed = described.frame.has("observed");
  const frame = observed
    ? described.frame
    : described.frame.assign([["observed", constant(null, described.frame.length)]]);
  const { rows, settings } = pack({ ...described, frame }, "check");
  const problems = rows.problems
    .filter(({ code }) => observed || code !== "no_observation")
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const verdict = `${counted(rows.count, `${settings.type} forecast`)}: ${problems.length > 0 ? counted(problems.length, "problem") : "no problems"}.`;
  const lines = [...problems.map((problem) => `${showProblem(problem)} [${problem.code}]`), verdict];
  await printTable(
    problemFrame(problems, rows.units.names),
    () => `${lines.map(inFlagWords).join("\n")}\n`,
    flags,
    terminal,
  );
  return problems.length > 0 ? 1 : 0;
};
