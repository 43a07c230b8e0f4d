import { notesOf, toFrame } from "@forescore/frames/tables";
import { pairwise_comparison, refuseUndatedTest } from "../../compare/pairwise.js";
import { warnOfOptions } from "../../run/options.js";
import { rankEach, stackRanked } from "../../run/rank.js";
import { ofOutput } from "../../run/results.js";
import type { Action } from "../action.js";
import { finish, printTable } from "../print/results.js";
import { printComparisons } from "../print/tables.js";
import { openResults, requireOneMetric } from "../scoring.js";

export const action: Action = async (paths, flags, terminal) => {
  const { test, horizon, time } = flags;
  requireOneMetric(flags);
  refuseUndatedTest({ test, horizon, time });
  const seed = test === "permutation" ? flags.seed : undefined;
  if (seed === undefined) warnOfOptions(flags, ["seed"], `the test "${test}"`);
  const results = await openResults(paths, { ...flags, rankingMetricOnly: true }, terminal);
  const compared = await rankEach(results, flags, (scores, { output, options, problems }) => {
    const result = pairwise_comparison(scores, { ...options, test, seed, time, horizon, on_problem: "ignore" });
    const { schema } = notesOf(result);
    return { frame: toFrame(result), schema, problems: [...problems, ...ofOutput(result.listProblems(), output)] };
  });
  const values = compared.flatMap(({ frame, schema }) => frame.drop(schema.unit).names);
  const frame = stackRanked(
    compared.map((plan) => [plan, plan.frame]),
    values,
  );
  await printTable(frame, (width) => printComparisons(compared, width), flags, terminal);
  return finish(results, compared, flags, terminal);
};
