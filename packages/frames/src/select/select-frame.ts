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
 * have narrowed the table already, the keys and the rounds of the `whole` one count as known. The last rounds are
 * counted among those of the `calendar` too, and up to the latest of the forecasts that are `unscored` as yet.
 */
export function selectFrameRows(
  frame: Frame,
  filter: RowFilter,
  roles: Pick<KeyRoles, "round" | "model">,
  whole = frame,
  { calendar = [], unscored }: { readonly calendar?: readonly string[]; readonly unscored?: Frame } = {},
): { rows: Int32Array; problems: Problem[] } {
  if (!isNarrowing(filter)) return { rows: sequence(frame.length), problems: [] };
  const known = whole === frame ? [] : [matchRows(whole, filter, roles).findings];
  let matched = matchRows(frame, filter, roles);
  if (filter.last !== undefined) {
    const candidates = [matched.findings, ...(unscored ? [matchRows(unscored, filter, roles).findings] : [])];
    const rounds = lastRounds(filter.last, candidates, [...calendar, ...(known[0]?.rounds?.all ?? [])]);
    matched = matchRows(frame, filter, roles, rounds);
  }
  const findings = [matched.findings, ...known.map((own) => ({ ...own, keptRows: 0 }))];
  return { rows: matched.rows, problems: reviewSelection(filter, findings) };
}
