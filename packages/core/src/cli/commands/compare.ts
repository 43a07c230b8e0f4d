import { notesOf, toFrame } from "@forescore/frames/tables";
import { pairwise_comparison, refuseUndatedTest } from "../../compare/pairwise.js";
import { usableRounds } from "../../compare/uncertainty/dates.js";
import { warnOfOptions } from "../../run/options.js";
import { rankEach, stackRanked } from "../../run/rank.js";
import { ofOutput } from "../../run/results.js";
import { readScores } from "../../summarise/score-table.js";
import type { Action } from "../action.js";
import { finish, printTable } from "../print/results.js";
import { printComparisons } from "../print/tables.js";
import { openResults, requireOneMetric } from "../scoring.js";

const BETTER_TEST = "These p-values are too small if forecasts of one date err together. Use --test jackknife.";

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
    const listed = [...problems, ...ofOutput(result.listProblems(), output)];
    const ignoresDates =
      (test === "wilcoxon" || test === "permutation") && usableRounds(readScores(scores)) !== undefined;
    return { frame: toFrame(result), schema, problems: listed, ignoresDates };
  });
  const values = compared.flatMap(({ frame, schema }) => frame.drop(schema.unit).names);
  const frame = stackRanked(
    compared.map((plan) => [plan, plan.frame]),
    values,
  );
  await printTable(frame, (width) => printComparisons(compared, width), flags, terminal);
  if (compared.some(({ ignoresDates }) => ignoresDates)) terminal.stderr.write(`\n${BETTER_TEST}\n`);
  return finish(results, compared, flags, terminal);
};
