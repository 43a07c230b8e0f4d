import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { Frame } from "../table/frame.js";
import { sequence } from "../table/sequences.js";
import { lastRounds } from "./last-rounds.js";
import { isNarrowing, matchRows } from "./match-rows.js";
import { reviewSelection } from "./review-selection.js";
import type { RowFilter } from "./row-filter.js";

/**
 * The whole of a selection, for a table that is all of the input. A hub takes the same steps over its files. If other options
 * have narrowed the table already, the keys and the rounds of the `whole` one count as known.
 */
export function selectFrameRows(
  frame: Frame,
  filter: RowFilter,
  roles: Pick<KeyRoles, "round" | "model">,
  whole = frame,
): { rows: Int32Array; problems: Problem[] } {
  if (!isNarrowing(filter)) return { rows: sequence(frame.length), problems: [] };
  const known = whole === frame ? [] : [matchRows(whole, filter, roles).findings];
  let matched = matchRows(frame, filter, roles);
  if (filter.last !== undefined)
    matched = matchRows(frame, filter, roles, lastRounds(filter.last, [matched.findings], known[0]?.rounds?.all));
  const findings = [matched.findings, ...known.map((own) => ({ ...own, keptRows: 0 }))];
  return { rows: matched.rows, problems: reviewSelection(filter, findings) };
}
