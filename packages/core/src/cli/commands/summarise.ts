import { leaderboard } from "../../compare/leaderboard.js";
import type { Results } from "../../hub/merge.js";
import { rankings } from "../../hub/rank.js";
import { stackOutputs } from "../../node/saved-results.js";
import type { Flags } from "../flags.js";
import { refuseFlags } from "../input.js";
import { finish, printTable } from "../print/results.js";
import { printLeaderboards } from "../print/tables.js";
import type { Action } from "../program.js";
import { gatherResults } from "../results.js";
import type { Terminal } from "../terminal.js";

export async function showLeaderboard(results: Results, flags: Flags, terminal: Terminal): Promise<number> {
  if (!flags.intervals) refuseFlags(flags, ["time"], "a leaderboard without --intervals");
  const intervals = flags.intervals ? { time: flags.time ?? results.time, seed: flags.seed } : undefined;
  const ranked = rankings(results, flags).map((ranking) => ({
    ...ranking,
    board: leaderboard(ranking.scores, { ...ranking.options, intervals }),
  }));
  const values = ranked.flatMap(({ board }) => [
    "count",
    ...board.metrics,
    ...board.skills,
    ...(intervals ? ["lower", "upper"] : []),
  ]);
  const frame = stackOutputs(
    ranked.map(({ output, board }) => [output, board.frame]),
    (name) => values.includes(name),
  );
  await printTable(frame, (width) => printLeaderboards(ranked, width), flags, terminal);
  const problems = ranked.flatMap(({ output, problems, board }) => [
    ...problems,
    ...board.problems.map((problem) => ({ ...problem, output })),
  ]);
  return finish(results, problems, flags, terminal);
}

export const action: Action = async (paths, flags, terminal) =>
  showLeaderboard(await gatherResults(paths, flags, terminal, true), flags, terminal);
