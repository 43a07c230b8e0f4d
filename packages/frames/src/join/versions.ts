import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { encode, keyText } from "../table/keys.js";
import { compareTimes, compareWithBound } from "../table/time.js";

/** For each key, the rows of its latest `as_of`, up to `limit` if there is one. Keys may have different versions. */
export function latestVersions(frame: Frame, keys: readonly string[], limit: string | undefined): Frame {
  if (!frame.has("as_of")) return frame;
  const { codes, values } = encode(frame.column("as_of"));
  if (values.length === 1 && limit === undefined) return frame;
  const versions = values.map(keyText);
  // A row with no version counts as the earliest.
  const stated = versions.filter((version) => version !== null).sort(compareTimes);
  const order = new Map(stated.map((version, rank) => [version, rank + 1]));
  const ranks = versions.map((version) => {
    if (version === null) return 0;
    return limit === undefined || compareWithBound(version, limit) <= 0 ? (order.get(version) as number) : -1;
  });
  const { ids, count } = groupRows(frame.select(keys));
  const latest = new Int32Array(count);
  for (let row = 0; row < ids.length; row++) latest[ids[row]] = Math.max(latest[ids[row]], ranks[codes[row]]);
  return frame.filter((row) => ranks[codes[row]] === latest[ids[row]]);
}
