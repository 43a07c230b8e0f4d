import { problemsOf } from "@forescore/frames/result/result-table";
import { toFrame } from "@forescore/frames/table/frame";
import { readInput } from "../input.js";
import { finish, printTable } from "../print/results.js";
import { printScores } from "../print/tables.js";
import type { Action } from "../program.js";
import { saver } from "../save.js";
import { scoreInput } from "../scores.js";
import { showLeaderboard } from "./summarise.js";

export const action: Action = async ([input], flags, terminal) => {
  const save = flags.out === undefined ? undefined : saver(flags.out, [input, flags.truth]);
  const scores = await scoreInput(await readInput(input, terminal), flags);
  const frame = toFrame(scores);
  await save?.(frame);
  if (!flags.each) return showLeaderboard(scores, flags, terminal);
  await printTable(frame, () => printScores(frame, scores.metrics), flags, terminal);
  return finish(problemsOf(scores), flags, terminal);
};
