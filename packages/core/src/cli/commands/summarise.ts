import { leaderboard } from "../../compare/leaderboard.js";
import { stackOutputs } from "../../node/saved-results.js";
import { rankEach } from "../../results/rank.js";
import type { ResultStream } from "../../results/results.js";
import type { Flags } from "../flags.js";
import { openInputs, refuseFlags } from "../input.js";
import { finish, printTable } from "../print/results.js";
import { printLeaderboards } from "../print/tables.js";
import type { Action } from "../program.js";
import { namesFolder, saver } from "../save.js";
import { openSaved } from "../saved.js";
import type { Terminal } from "../terminal.js";

/** Called before any work, which on a cluster may take hours. */
export function checkRankingFlags(flags: Flags): void {
  if (!flags.intervals) refuseFlags(flags, ["time"], "a leaderboard without --intervals");
}

export async function showLeaderboard(stream: ResultStream, flags: Flags, terminal: Terminal): Promise<number> {
  const intervals = flags.intervals ? { time: flags.time ?? stream.time, seed: flags.seed } : undefined;
  const ranked = await rankEach(stream, flags, (scores, { options }) => ({
    board: leaderboard(scores, { ...options, intervals }),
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
  return finish(stream.summary().concat(problems), ranked.length > 0, flags, terminal);
}

export const action: Action = async (paths, flags, terminal) => {
  const { out } = flags;
  checkRankingFlags(flags);
  const inputs = await openInputs(paths, flags, terminal, true);
  const save = out === undefined ? undefined : saver(out, inputs, flags);
  // Reading twice spares holding every output type at once.
  await save?.(await openSaved(inputs, { ...flags, coverage: out !== undefined && namesFolder(out) }));
  return showLeaderboard(await openSaved(inputs, flags), flags, terminal);
};
