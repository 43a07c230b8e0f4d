// Which observations a run used.

import type { KeyRoles } from "../schema/key-roles.js";
import { sumColumns, sumKey } from "../schema/schema.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { distinctKeys, keyText } from "../table/keys.js";
import { toNumbers } from "../table/numbers.js";
import { compareTimes } from "../table/time.js";
import type { Pairing } from "./pairing.js";

/** The files' names and the range of the versions that count. A folder above the working one is left out of a name. */
export function showSources(tables: readonly Frame[], current: Frame): string | undefined {
  const files = tables.flatMap(({ source }) => source?.file?.replace(/^([/\\]|\w:|\.\.).*[/\\]/, "") ?? []);
  const versions = distinctKeys(current.columns.get("as_of") ?? []).flatMap((key) => keyText(key) ?? []);
  const sorted = versions.sort(compareTimes);
  const range = [...new Set([sorted[0], sorted.at(-1)])].join(" to ");
  return (
    [[...new Set(files)].join(", "), sorted.length > 0 ? `as of ${range}` : ""].filter(Boolean).join(", ") || undefined
  );
}

/** With more targets and dates than this, as in a series of half hours, their sums would be too large to carry. */
const MOST_SUMS = 5000;

/** The sum and the number of the observations of each target and date. */
export function sumsOfObservations(
  { frame, observed, keys }: Pick<Pairing, "frame" | "observed" | "keys">,
  roles: KeyRoles,
): Record<string, [number, number]> | undefined {
  const groups = frame.select(sumColumns(roles).filter((name) => keys.includes(name)));
  const { ids, count, first } = groupRows(groups);
  if (count > MOST_SUMS) return undefined;
  const values = toNumbers(frame.column(observed), () => {});
  const sums = Array.from(first, (): [number, number] => [0, 0]);
  for (let row = 0; row < ids.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    sums[ids[row]][0] += values[row];
    sums[ids[row]][1]++;
  }
  return Object.fromEntries(Array.from(first, (row, group) => [sumKey(groups, roles, row), sums[group]]));
}
