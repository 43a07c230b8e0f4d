import { problemsOf } from "@forescore/frames/result/result-table";
import { toFrame } from "@forescore/frames/table/frame";
import { pairwise_comparison } from "../../compare/pairwise.js";
import { rankings } from "../../hub/rank.js";
import { stackOutputs } from "../../node/saved-results.js";
import { finish, printTable } from "../print/results.js";
import { printComparisons } from "../print/tables.js";
import type { Action } from "../program.js";
import { gatherResults } from "../results.js";

export const action: Action = async (paths, flags, terminal) => {
  const results = await gatherResults(paths, flags, terminal);
  const { test, seed, horizon, time = test === "diebold_mariano" ? results.time : undefined } = flags;
  const compared = rankings(results, flags).map((ranking) => {
    const result = pairwise_comparison(ranking.scores, {
      ...ranking.options,
      test,
      seed,
      time,
      horizon,
      on_problem: "ignore",
    });
    const problems = [
      ...ranking.problems,
      ...problemsOf(result).map((problem) => ({ ...problem, output: ranking.output })),
    ];
    return { ...ranking, frame: toFrame(result), problems };
  });
  const values = compared.flatMap(({ frame }) => frame.names.slice(frame.names.indexOf("compare_against")));
  const frame = stackOutputs(
    compared.map(({ output, frame }) => [output, frame]),
    (name) => values.includes(name),
  );
  await printTable(frame, (width) => printComparisons(compared, width), flags, terminal);
  return finish(
    results,
    compared.flatMap(({ problems }) => problems),
    flags,
    terminal,
  );
};
