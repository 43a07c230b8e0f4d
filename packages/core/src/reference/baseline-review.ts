// Whether a baseline's history is of the same thing as the forecasts, and not, say, of its single days.

import {
  type Frame,
  groupRows,
  keysAt,
  members,
  numberColumn,
  type Problem,
  partitionGroups,
  usualGap,
} from "@forescore/frames/tables";
import type { Past } from "./baseline-past.js";

/** Revisions change a sum by far less than this factor. */
const MOST_RATIO = 2.5;

function faultOf(pasts: readonly Past[], observed: readonly number[]): string | undefined {
  let [own, other] = [0, 0];
  pasts.forEach(({ series, time }, k) => {
    const value = Math.abs(series.values[series.times.indexOf(time)]);
    if (Number.isFinite(value + observed[k])) [own, other] = [own + Math.abs(observed[k]), other + value];
  });
  if (own + other > 0) {
    const isAlike = own <= MOST_RATIO * other && other <= MOST_RATIO * own;
    return isAlike
      ? undefined
      : `Where both have a value, the history sums to ${Number(other.toPrecision(4))} and the forecasts' observations to ${Number(own.toPrecision(4))}`;
  }
  const [{ series, areDates }] = pasts;
  const times = [...new Set(pasts.map(({ time }) => time))].sort((a, b) => a - b);
  const isCoarser =
    areDates &&
    usualGap(series.times) <= 1 &&
    times.length > 1 &&
    times.every((time, k) => k === 0 || time - times[k - 1] >= 7);
  return isCoarser ? "The history has an observation each day, and the forecasts are a week or more apart" : undefined;
}

/** A problem for each target whose history seems to be of something else. */
export function unlikeHistory(
  cases: Frame,
  targets: readonly string[],
  pasts: readonly (Past | undefined)[],
): Problem[] {
  const keys = cases.select(targets.filter((name) => cases.has(name)));
  const groups = groupRows(keys);
  const byTarget = partitionGroups(groups);
  const values = cases.has("observed") ? numberColumn(cases, "observed") : undefined;
  return Array.from(groups.first).flatMap((first, group) => {
    const rows = Array.from(members(byTarget, group)).filter((row) => pasts[row]);
    const fault =
      rows.length > 0 &&
      faultOf(
        rows.map((row) => pasts[row] as Past),
        rows.map((row) => values?.[row] ?? Number.NaN),
      );
    const message = `${fault}, so the baseline may forecast something else than the models do. Give a history of the target itself, summed over its periods.`;
    return fault
      ? [{ code: "unlike_history", message, ...(keys.names.length > 0 && { unit: keysAt(keys, first) }) }]
      : [];
  });
}
