import { rowKey, type Scores, sequence, take } from "@forescore/frames/tables";
import { type Leaderboard, type LeaderboardOptions, leaderboard } from "./leaderboard.js";
import { CONNECTED_GROUP } from "./result-rows.js";

/** A leaderboard with the relative skill by further metrics too. Its order stays that of its own metric. */
export function withFurtherSkills(
  board: Leaderboard,
  scores: Scores,
  options: LeaderboardOptions,
  metrics: readonly string[],
): Leaderboard {
  const names = [board.model ?? [], board.groups.filter((name) => name !== CONNECTED_GROUP)].flat();
  const keysOf = ({ frame }: Leaderboard): string[] =>
    Array.from(sequence(frame.length), (row) => rowKey([...frame.select(names).columns.values()], row));
  let { frame } = board;
  const problems = new Map(board.problems.map((problem) => [JSON.stringify(problem), problem]));
  for (const metric of metrics) {
    const other = leaderboard(scores, { ...options, metric });
    const rowOf = new Map(keysOf(other).map((key, row) => [key, row]));
    const rows = keysOf(board).map((key) => rowOf.get(key) as number);
    frame = frame.assign(other.skills.map((name) => [name, take(other.frame.column(name), rows)]));
    for (const problem of other.problems) problems.set(JSON.stringify(problem), problem);
  }
  return metrics.length > 0 ? { ...board, frame, problems: [...problems.values()] } : board;
}
