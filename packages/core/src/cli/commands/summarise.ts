import { problemsOf } from "@forescore/frames/result/result-table";
import type { Scores } from "@forescore/frames/result/scores";
import { leaderboard } from "../../compare/leaderboard.js";
import type { Flags } from "../flags.js";
import { readInput } from "../input.js";
import { finish, printTable } from "../print/results.js";
import { printLeaderboard } from "../print/tables.js";
import type { Action } from "../program.js";
import { savedScores } from "../scores.js";
import type { Terminal } from "../terminal.js";

export async function showLeaderboard(scores: Scores, flags: Flags, terminal: Terminal): Promise<number> {
  const board = leaderboard(scores, flags);
  await printTable(board.frame, (width) => printLeaderboard(board, flags.baseline, width), flags, terminal);
  return finish([...problemsOf(scores), ...board.problems], flags, terminal);
}

export const action: Action = async (inputs, flags, terminal) => {
  const frames = await Promise.all(inputs.map((input) => readInput(input, terminal)));
  return showLeaderboard(savedScores(frames, flags), flags, terminal);
};
