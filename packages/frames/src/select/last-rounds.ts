import { compareTimes } from "../table/time.js";
import type { Findings } from "./match-rows.js";

/**
 * The `last` rounds, up to the latest that has a forecast after the other options. They are counted among all the rounds
 * of the tables, and those of `calendar`, so a round that the selected models skipped counts too.
 */
export function lastRounds(
  last: number,
  findings: readonly Pick<Findings, "rounds">[],
  calendar: readonly string[] = [],
): string[] {
  const kept = new Set(findings.flatMap(({ rounds }) => rounds?.kept ?? []));
  const all = [...new Set([...calendar, ...findings.flatMap(({ rounds }) => rounds?.all ?? [])])].sort(compareTimes);
  const end = all.findLastIndex((round) => kept.has(round)) + 1;
  return all.slice(Math.max(0, end - last), end);
}
