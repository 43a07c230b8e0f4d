import { type Column, DictionaryColumn } from "./column.js";
import type { Frame } from "./frame.js";

// Kept by a dictionary's list of values, which a selection of its rows shares.
const instantsOfDays = new WeakMap<readonly unknown[], readonly unknown[]>();

/**
 * A column of times in UTC as the `days` that they start in a zone, one for each of its values. The times are
 * remembered, for a join with a table that has the same times.
 */
export function asLocalDays({ codes, values }: DictionaryColumn, days: readonly unknown[]): DictionaryColumn {
  instantsOfDays.set(days, values);
  return new DictionaryColumn(codes, days);
}

function holdsAnyTime(frame: Frame, instants: readonly unknown[]): boolean {
  const times = new Set(instants.filter((instant) => typeof instant === "string" && instant.includes("T")));
  const holdsOne = (column: Column): boolean => {
    if (column instanceof Float64Array) return false;
    for (const cell of column instanceof DictionaryColumn ? column.values : column)
      if (times.has(cell instanceof Date ? cell.toISOString() : cell)) return true;
    return false;
  };
  return [...frame.columns.values()].some(holdsOne);
}

/**
 * Turns local days back into times in UTC where one of the `others` has those times. Joined to hourly observations by
 * its day, midnight in Berlin would otherwise get the value of midnight in UTC.
 */
export function withSharedTimes(frame: Frame, others: readonly Frame[]): Frame {
  const restored = [...frame.columns].flatMap(([name, column]) => {
    if (!(column instanceof DictionaryColumn)) return [];
    const instants = instantsOfDays.get(column.values);
    if (!instants || !others.some((other) => holdsAnyTime(other, instants))) return [];
    return [[name, new DictionaryColumn(column.codes, instants)] as const];
  });
  return restored.length > 0 ? frame.assign(restored) : frame;
}

/** Turns the local days of one column back into times, if a `partner` column has times of day. A round of hourly forecasts is a time. */
export function withTimesBeside(frame: Frame, name = "", partner = ""): Frame {
  const column = frame.columns.get(name);
  const instants = column instanceof DictionaryColumn ? instantsOfDays.get(column.values) : undefined;
  if (!instants || !Array.from(frame.columns.get(partner) ?? []).some((cell) => /^.{10}T/.test(`${cell}`)))
    return frame;
  return frame.assign([[name, new DictionaryColumn((column as DictionaryColumn).codes, instants)]]);
}
