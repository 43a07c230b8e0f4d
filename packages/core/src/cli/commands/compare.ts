import { problemsOf, toFrame } from "@forescore/frames/tables";
import { pairwise_comparison } from "../../compare/pairwise.js";
import { stackOutputs } from "../../node/saved-results.js";
import { rankEach } from "../../results/rank.js";
import { finish, printTable } from "../print/results.js";
import { printComparisons } from "../print/tables.js";
import type { Action } from "../program.js";
import { openResults } from "../results.js";

export const action: Action = async (paths, flags, terminal) => {
  const stream = await openResults(paths, { ...flags, rankingMetricOnly: true }, terminal);
  const { test, seed, horizon, time = test === "diebold_mariano" ? stream.time : undefined } = flags;
  const compared = await rankEach(stream, flags, (scores, { output, options, problems }) => {
    const result = pairwise_comparison(scores, { ...options, test, seed, time, horizon, on_problem: "ignore" });
    return {
      frame: toFrame(result),
      problems: [...problems, ...problemsOf(result).map((problem) => ({ ...problem, output }))],
    };
  });
  const values = compared.flatMap(({ frame }) => frame.names.slice(frame.names.indexOf("compare_against")));
  const frame = stackOutputs(
    compared.map(({ output, frame }) => [output, frame]),
    (name) => values.includes(name),
  );
  await printTable(frame, (width) => printComparisons(compared, width), flags, terminal);
  return finish(
    stream.summary().concat(compared.flatMap(({ problems }) => problems)),
    compared.length > 0,
    flags,
    terminal,
  );
};
