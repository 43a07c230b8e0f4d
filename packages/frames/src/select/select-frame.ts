import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { Frame } from "../table/frame.js";
import { lastRounds } from "./last-rounds.js";
import { matchRows } from "./match-rows.js";
import { reviewMatches } from "./review-matches.js";
import type { RowFilter } from "./row-filter.js";

/** The whole of a selection, for a table that is all of the input. A hub takes the same steps over its files. */
export function selectFrameRows(
  frame: Frame,
  filter: RowFilter,
  roles: Pick<KeyRoles, "round">,
): { rows: Int32Array; problems: Problem[] } {
  let matched = matchRows(frame, filter, roles);
  if (filter.last !== undefined) matched = matchRows(frame, filter, roles, lastRounds(filter.last, [matched.findings]));
  return { rows: matched.rows, problems: reviewMatches(filter, [matched.findings]) };
}
