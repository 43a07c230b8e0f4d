import { resolve } from "node:path";
import { counted, ForescoreError, type Problem } from "@forescore/frames/tables";
import { writeSubmission } from "../../run/ensemble/write.js";
import type { Action } from "../action.js";
import { formattedColumn, layOut, textColumn } from "../print/grid.js";
import { printProblems } from "../print/results.js";
import { widthOf } from "../terminal.js";

export const action: Action = async ([path], flags, terminal) => {
  const { name, strict, weights } = flags;
  if (name === undefined)
    throw new ForescoreError("usage", "Name the ensemble with --name, such as --name hub-ensemble.");
  const refuseIfStrict = (problems: readonly Problem[]): void => {
    if (!strict || problems.length === 0) return;
    printProblems(problems, terminal);
    throw new ForescoreError("strict", "Nothing is written, as --strict allows no problems.");
  };
  const written = await writeSubmission(
    path,
    { ...flags, name, weights: weights as string | undefined },
    refuseIfStrict,
  );
  const { members, method, round, forecasts, chosenBy } = written;
  const grid = [
    textColumn("model_id", members.column("model_id")),
    formattedColumn("weight", members.column("weight"), (weight) => String(Number(weight.toPrecision(4)))),
    formattedColumn("count", members.column("count"), String),
  ];
  const who = counted(members.length, `${chosenBy === "name" ? "named" : "designated"} model`);
  terminal.stdout.write(
    `The ${method.replace("_", " ")} of ${who} for ${round}, with the count of forecasts that each is in:\n\n` +
      `${layOut(grid, 1, widthOf(terminal))}\n\nWrote ${counted(forecasts, "forecast")} to ${resolve(written.path)}\n`,
  );
  printProblems(written.problems, terminal);
  return 0;
};
