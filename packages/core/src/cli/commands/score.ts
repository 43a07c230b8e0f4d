import { oneTable } from "../../node/saved-results.js";
import { openInput } from "../input.js";
import { finish, printTable } from "../print/results.js";
import { printScores } from "../print/tables.js";
import type { Action } from "../program.js";
import { scoreInput } from "../results.js";
import { namesFolder, saver } from "../save.js";
import { showLeaderboard } from "./summarise.js";

export const action: Action = async ([path], flags, terminal) => {
  const input = await openInput(path, flags, terminal);
  const save = flags.out === undefined ? undefined : saver(flags.out, [input], flags);
  const results = await scoreInput(
    input,
    { ...flags, coverage: flags.out !== undefined && namesFolder(flags.out) },
    terminal,
  );
  await save?.(results);
  if (!flags.each) return showLeaderboard(results, flags, terminal);
  const { frame, metrics } = oneTable(results);
  await printTable(frame, () => printScores(frame, metrics), flags, terminal);
  return finish(results, [], flags, terminal);
};
