// What the terminal's leaderboard says of how much each model forecast, and of where the scores come from.

import { type Frame, rowKey, type Scores } from "@forescore/frames/tables";
import { type DominantPlace, dominantPlaces } from "../../compare/dominant-place.js";
import type { Leaderboard } from "../../compare/leaderboard.js";
import { CONNECTED_GROUP } from "../../compare/result-rows.js";
import { modelShares } from "../../compare/shares.js";
import { readScores } from "../../summarise/score-table.js";
import { quoted } from "../shell.js";
import { valuesText } from "../where.js";

/** The column of the shares. No table has a key or a metric of this name. */
export const SHARE = " share";
/** A model with less than this share is marked. */
export const SMALL_SHARE = 0.5;

export interface PrintedBoard extends Leaderboard {
  readonly dominant: readonly DominantPlace[];
}

/** A leaderboard with each model's share, and the places that dominate it. */
export function forPrinting(board: Leaderboard, scores: Scores, baseline: string | undefined): PrintedBoard {
  const table = readScores(scores);
  const by = board.groups.filter((name) => name !== CONNECTED_GROUP);
  const dominant = board.metric === undefined ? [] : dominantPlaces(table, board.metric, by);
  if (board.model === undefined) return { ...board, dominant };
  const { first, shares } = modelShares(table, board.model, by, baseline);
  const keysOf = (frame: Frame) => [...frame.select([board.model as string, ...by]).columns.values()];
  const [own, ranked] = [table.frame, board.frame].map(keysOf);
  const byKey = new Map(Array.from(first, (row, k) => [rowKey(own, row), shares[k]]));
  const column = Float64Array.from(
    { length: board.frame.length },
    (_, row) => byKey.get(rowKey(ranked, row)) as number,
  );
  return { ...board, frame: board.frame.assign([[SHARE, column]]), dominant };
}

export function shareNote(boards: readonly PrintedBoard[], baseline: string | undefined): string {
  const shares = boards.flatMap(({ frame }) => [...(frame.columns.get(SHARE) ?? [])] as number[]);
  if (shares.every((share) => share === 1)) return "";
  const small = shares.some((share) => share < SMALL_SHARE)
    ? " !: under half; --min-share 0.5 leaves such models out."
    : "";
  return `share: the model's forecasts over ${baseline === undefined ? "all the cases" : "the baseline's"}.${small}`;
}

export function horizonNote(boards: readonly PrintedBoard[]): string {
  const horizons = [...new Set(boards.flatMap((board) => board.horizons))].sort((a, b) => a - b);
  return horizons.length > 0
    ? `The intervals allow for a horizon of ${horizons.join(" or ")}, in rounds; --horizon sets it.`
    : "";
}

/** A line for each place that dominates a ranking, with its largest share. */
export function dominanceNotes(boards: readonly PrintedBoard[]): string[] {
  const all = boards.flatMap(({ dominant }) => dominant).sort((a, b) => b.share - a.share);
  const firsts = all.filter((own, k) => all.findIndex(({ place }) => place === own.place) === k);
  return firsts.slice(0, 3).map(({ column, place, share }) => {
    const several = all.filter((own) => own.place === place).length > 1 ? "as much as " : "";
    return `The ${column} ${place} makes up ${several}${Math.round(100 * share)}% of the scores. To leave it out, give --where ${quoted(`${column}!=${valuesText(place)}`)}.`;
  });
}
