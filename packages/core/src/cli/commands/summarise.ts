import { withFurtherSkills } from "../../compare/further-skills.js";
import { leaderboard } from "../../compare/leaderboard.js";
import { openSavedInputs } from "../../run/open.js";
import { refuseOptions, warnOfOptions } from "../../run/options.js";
import { namesFolder } from "../../run/out-path.js";
import { rankEach, stackRanked } from "../../run/rank.js";
import { ofOutput, type Results } from "../../run/results.js";
import { savedResults } from "../../run/saved-results.js";
import type { Action, CallOptions } from "../action.js";
import type { Flags } from "../flags.js";
import { forPrinting } from "../print/board-notes.js";
import { finish, printTable } from "../print/results.js";
import { printLeaderboards } from "../print/tables.js";
import { saver } from "../save.js";
import type { Terminal } from "../terminal.js";

/** Called before any work, which on a cluster may take hours. */
export function checkIntervalFlags(flags: CallOptions): void {
  if (!flags.intervals) refuseOptions(flags, ["time", "horizon"], "a leaderboard without --intervals");
  warnOfOptions(flags, ["seed"], "a leaderboard, which draws nothing at random");
}

export async function showLeaderboard(results: Results, flags: Flags, terminal: Terminal): Promise<number> {
  const intervals = flags.intervals ? { time: flags.time, horizon: flags.horizon } : undefined;
  const ranked = await rankEach(results, flags, (scores, { output, options, further, problems }) => {
    const own = withFurtherSkills(leaderboard(scores, { ...options, intervals }), scores, options, further);
    const board = flags.format === "table" ? forPrinting(own, scores, options.baseline) : { ...own, dominant: [] };
    return { board, problems: [...problems, ...ofOutput(board.problems, output)] };
  });
  const frame = stackRanked(
    ranked.map((plan) => [plan, plan.board.frame]),
    ranked.flatMap(({ board }) => board.frame.drop([board.model ?? "", ...board.groups]).names),
  );
  await printTable(frame, (width) => printLeaderboards(ranked, width), flags, terminal);
  return finish(results, ranked, flags, terminal);
}

export const action: Action = async (paths, flags, terminal) => {
  const { out } = flags;
  checkIntervalFlags(flags);
  const inputs = await openSavedInputs(paths, flags, terminal.stdin);
  const save = out === undefined ? undefined : saver(out, inputs, flags);
  const coverage = out !== undefined && namesFolder(out);
  const results = await savedResults(inputs, { ...flags, coverage, deferMetrics: out === undefined || coverage });
  // Going through the results twice spares holding every output type at once.
  await save?.(results);
  return showLeaderboard(results, flags, terminal);
};
