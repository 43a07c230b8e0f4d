import { ForescoreError } from "../error.js";
import { cellNumber } from "../table/numbers.js";
import { compareWithBound, holdsDates } from "../table/time.js";
import { show } from "../wording.js";
import type { Bound, Key } from "./row-filter.js";

const HOLDS: Record<Bound["relation"], (order: number) => boolean> = {
  from: (order) => order >= 0,
  to: (order) => order <= 0,
  above: (order) => order > 0,
  below: (order) => order < 0,
};

const TIME_OF_DAY = /^\d{4}-\d\d-\d\d[T ]\d/;

/** The milliseconds of an ISO date or time. One that names no zone is in UTC, so that no result depends on the machine. */
export function instantOf(text: string): number {
  if (!TIME_OF_DAY.test(text)) return /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  const time = text.replace(" ", "T");
  return Date.parse(/(Z|[+-]\d\d:?\d\d)$/.test(time) ? time : `${time}Z`);
}

/** A key's order against a limit: negative if it is less, and NaN if that is not known. */
function orderAgainst(column: string, keys: readonly string[], limit: string): (key: string) => number {
  if (TIME_OF_DAY.test(limit)) {
    const instant = instantOf(limit);
    // A Date at local midnight is hours off in UTC, and would lose or gain a whole day.
    const isMidnight = instant % 86_400_000 === 0;
    if (isMidnight || keys.length === 0 || keys.some((key) => TIME_OF_DAY.test(key) || Number.isNaN(instantOf(key))))
      return (key) => instantOf(key) - instant;
    const message = `The bound ${show(limit)} has a time of day, and ${show(column)} holds whole days. Give the day as text, such as ${show(keys[0])}.`;
    throw new ForescoreError("invalid_bound", message);
  }
  const number = cellNumber(limit);
  // In a column of dates, a number is a year or a date such as 20250104.
  if (number !== undefined && !keys.every((key) => holdsDates([key]))) {
    return (key) => (cellNumber(key) === number ? 0 : (cellNumber(key) ?? Number.NaN) - number);
  }
  return (key) => {
    try {
      return compareWithBound(key, limit);
    } catch (error) {
      if (error instanceof ForescoreError) return Number.NaN;
      throw error;
    }
  };
}

/**
 * Whether each of a column's keys is within all the bounds. Numbers go by value, even if they are written as text, and dates
 * and numbered labels by time. A key that cannot be compared is refused, since it would be lost with no sign.
 */
export function withinBounds(column: string, keys: readonly Key[], bounds: readonly Bound[]): boolean[] {
  if (bounds.length === 0) return keys.map(() => true);
  const isPresent = (key: Key): key is string => key !== null && !Number.isNaN(cellNumber(key));
  const tests = bounds.map(({ relation, limit }) => {
    const orderOf = orderAgainst(column, keys.filter(isPresent), limit);
    return (key: string): boolean => {
      const order = orderOf(key);
      if (!Number.isNaN(order)) return HOLDS[relation](order);
      const message = `${show(column)} holds ${show(key)}, which cannot be compared with the bound ${show(limit)}. Write the bound as the column's values are written, or list the values to keep.`;
      throw new ForescoreError("invalid_bound", message);
    };
  });
  return keys.map((key) => isPresent(key) && tests.every((holds) => holds(key)));
}
