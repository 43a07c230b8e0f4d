// Reads the option `thresholds`.

import { type ForecastOptions, KeyNumbering, keyColumns, type SettledTable } from "@forescore/frames/forecasts";
import {
  distinctKeys,
  ForescoreError,
  type Frame,
  invalidOption,
  keysAt,
  matchNames,
  numberColumn,
  SCALE,
  show,
  showKeys,
  showList,
  type TableLike,
  toFrame,
  variesWithin,
} from "@forescore/frames/tables";
import { restoreDecimal } from "@forescore/metrics/kernels";

/** The thresholds of a row of forecasts, lowest first. A row that has none is refused, unless they are `optional`. */
export type ThresholdsOf = (row: number, optional?: boolean) => readonly number[];

const WANTED = 'a finite number, an array of them, or a table of some keys and "threshold"';

function refusal(message: string, place = {}): ForescoreError {
  return new ForescoreError("invalid_option", `The option "thresholds" ${message}`, { ...place, option: "thresholds" });
}

/** Checks and sorts one set. `owner` says in a message whose it is. */
function sortedSet(given: readonly number[], owner: string, count: number | undefined): number[] {
  const bad = given.findIndex((threshold) => !Number.isFinite(threshold));
  if (bad >= 0) throw refusal(`has a value that is ${show(given[bad])}${owner}. Give finite numbers.`);
  const sorted = given.map(restoreDecimal).sort((a, b) => a - b);
  const repeated = sorted.find((threshold, i) => threshold === sorted[i - 1]);
  if (repeated !== undefined) throw refusal(`has ${repeated} twice${owner}. Give each once.`);
  if (count === undefined || sorted.length === count) return sorted;
  throw refusal(
    `is ${show(sorted)}${owner}, and there are ${count + 1} "levels". Give one threshold fewer than levels.`,
  );
}

/** The keys by which a table gives thresholds. */
function sharedKeys(given: Frame, table: SettledTable): string[] {
  const { model } = table.schema.roles;
  const keys = keyColumns(table);
  const by = keys.filter((name) => given.has(name) && name !== "threshold");
  if (by.length === 0)
    throw refusal(
      `has the columns ${showList(given.names)}, and none of the forecasts' keys (${showList(keys)}). Give the keys the same names in both.`,
    );
  if (model !== undefined && by.includes(model))
    throw refusal(`has the column ${show(model)}, but models compare only on the same thresholds. Drop that column.`);
  const stray = given.names.find((name) => name !== "threshold" && variesWithin(given, name, by));
  if (stray !== undefined)
    throw refusal(
      `has rows that differ in ${show(stray)}, which is no key of the forecasts. Add it to them, or drop it to use all those rows.`,
    );
  return by;
}

function lookUp(given: Frame, by: readonly string[], { frame }: SettledTable, count: number | undefined): ThresholdsOf {
  const values = numberColumn(given, "threshold");
  const numbering = new KeyNumbering(given, by);
  const owner = (rows: Frame, row: number): string => ` for ${showKeys(keysAt(rows.select(by), row))}`;
  const rowsOfKey = new Map<unknown, number[]>();
  numbering.keysOf(given).forEach((key, row) => {
    rowsOfKey.set(key, [...(rowsOfKey.get(key) ?? []), row]);
  });
  const keys = numbering.keysOf(frame);
  const sets = new Map<unknown, number[]>();
  return (row, optional) => {
    const known = sets.get(keys[row]);
    if (known) return known;
    const own = rowsOfKey.get(keys[row]);
    if (!own) {
      if (optional) return [];
      throw refusal(`has no row${owner(frame, row)}. Add one, or leave those forecasts out.`, frame.place(row));
    }
    const set = sortedSet(
      own.map((source) => values[source]),
      owner(given, own[0]),
      count,
    );
    sets.set(keys[row], set);
    return set;
  };
}

/** One number means different things on a natural and a transformed scale. */
function refuseSeveralScales({ frame, schema }: SettledTable, by: readonly string[]): void {
  const { scale = SCALE } = schema.roles;
  const scales = frame.has(scale) && !by.includes(scale) ? distinctKeys(frame.column(scale)) : [];
  if (scales.length > 1)
    throw refusal(
      `would be the same on the scales ${showList(scales)}. Keep one scale, or give a table with the column ${show(scale)}.`,
    );
}

/** The thresholds of each row of a table. `count` is how many each must have, if they part categories. */
export function readThresholds(table: SettledTable, { thresholds }: ForecastOptions, count?: number): ThresholdsOf {
  const isList = Array.isArray(thresholds) || ArrayBuffer.isView(thresholds);
  if (typeof thresholds !== "number" && (typeof thresholds !== "object" || thresholds === null))
    throw invalidOption("thresholds", thresholds, WANTED);
  const list =
    typeof thresholds === "number" ? [thresholds] : isList ? Array.from(thresholds as ArrayLike<unknown>) : [{}];
  if (list.length === 0) throw invalidOption("thresholds", list, WANTED);
  if (typeof list[0] !== "object" || list[0] === null) {
    refuseSeveralScales(table, []);
    const set = sortedSet(list as number[], "", count);
    return () => set;
  }
  if (!isList && !("columnNames" in (thresholds as object))) throw invalidOption("thresholds", thresholds, WANTED);
  const given = matchNames(toFrame(thresholds as TableLike), [...keyColumns(table), "threshold"]);
  given.column("threshold", 'The table of the option "thresholds" needs it.');
  const by = sharedKeys(given, table);
  refuseSeveralScales(table, by);
  return lookUp(given, by, table, count);
}
