import { keyRoles } from "../schema/key-roles.js";
import { isMissing, takeIntegers } from "../table/column.js";
import { groupRows } from "../table/groups.js";
import { keysAt, keyText } from "../table/keys.js";
import { cellNumber } from "../table/numbers.js";
import { show, showKeys } from "../wording.js";
import type { ForecastRows } from "./rows.js";

/** Observations that were written with fewer digits still count as the same. */
const ROUNDING = 1e-6;

export function observationsDiffer(a: unknown, b: unknown): boolean {
  const [x, y] = [cellNumber(a), cellNumber(b)];
  if (x === undefined || y === undefined) return keyText(a)?.toLowerCase() !== keyText(b)?.toLowerCase();
  return Math.abs(x - y) > ROUNDING * Math.min(Math.abs(x), Math.abs(y));
}

/**
 * An example of two models with different observations of one case, as when they use two versions of the data. A binary event
 * may be defined by each model for itself, so those are not compared.
 */
export function differentObservations(rows: ForecastRows): string | undefined {
  const { round, targetDate } = keyRoles(rows.units.names);
  // Scores may be paired without their round later, where models submit on different days.
  const canLoseRound = round !== undefined && targetDate !== undefined && round !== targetDate;
  return differingWithout(rows, []) ?? (canLoseRound ? differingWithout(rows, [round]) : undefined);
}

/** The same, among forecasts that differ at most in the keys `others`. If one model's do, those keys tell versions apart, as is meant. */
function differingWithout(rows: ForecastRows, others: readonly string[]): string | undefined {
  const { frame, model, settings } = rows.reader;
  if (settings.type === "binary" || model === undefined || !rows.units.has(model)) return undefined;
  const { joint_across } = settings;
  const keys = frame.select([...rows.units.drop([model, ...others]).names, ...(joint_across ?? [])]);
  // One row stands for a forecast, unless it is joint, and so has an observation for each dimension.
  const own = joint_across ? rows.order : takeIntegers(rows.order, rows.offsets.subarray(0, rows.count));
  const { ids, count } = groupRows(keys.take(own));
  const [observed, models] = [frame.column("observed"), frame.column(model)];
  const first = new Int32Array(count).fill(-1);
  let found: string | undefined;
  for (let i = 0; i < own.length; i++) {
    const [row, earlier] = [own[i], first[ids[i]]];
    if (isMissing(observed.at(row))) continue;
    if (earlier < 0) first[ids[i]] = row;
    if (earlier < 0 || !observationsDiffer(observed.at(row), observed.at(earlier))) continue;
    if (models.at(row) === models.at(earlier)) {
      if (others.length > 0) return undefined;
      continue;
    }
    const shown = (at: number): string => `${show(observed.at(at))} for ${show(models.at(at))}`;
    found ??= `${shown(earlier)} and ${shown(row)}${keys.names.length > 0 ? ` (${showKeys(keysAt(keys, row))})` : ""}`;
  }
  return found;
}
