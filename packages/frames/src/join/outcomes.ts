// Outcomes of categories and thresholds, which a table of observations gives less directly than it gives a number.

import { OUTPUT_TYPES } from "../forecast/long-table.js";
import type { Label } from "../schema/settings.js";
import { type Column, DictionaryColumn } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { encode, keyText } from "../table/keys.js";
import { cellNumber } from "../table/numbers.js";

/** What an oracle says of a cdf target: each threshold, and whether the observation is at or below it. */
export type Indicators = [threshold: string, reached: boolean][];

/** The label that stands for an observation above every one of a cdf's ordered labels. */
export const ABOVE_ALL = "(above all)";

/** A time series holds counts, from which a category does not follow. Text, or a number that is a label, is one. */
export function amongLabels(found: readonly unknown[], forecasts: Frame): unknown[] {
  const labels = new Set(encode(forecasts.column(OUTPUT_TYPES.pmf.id)).values.map(keyText));
  return found.map((value) => (typeof value !== "number" || labels.has(keyText(value)) ? value : null));
}

/**
 * The lowest of the labels that an observation is at or below. With no `order`, labels with digits are taken in the order of
 * their text, as dates are, and words in that of the oracle's rows.
 */
function lowestReached(indicators: Indicators, order: readonly Label[] | undefined): Label {
  const reached = indicators.filter(([, isReached]) => isReached).map(([label]) => label);
  if (order) return order.find((label) => reached.includes(`${label}`)) ?? reached[0] ?? ABOVE_ALL;
  return (reached.every((label) => /\d/.test(label)) ? reached.sort() : reached)[0] ?? ABOVE_ALL;
}

/**
 * An oracle gives only 1{y <= threshold}. The lowest threshold that y is at or below has the same indicators, so it
 * stands for y, unless a forecast has a threshold in the interval that y is known to lie in.
 */
export function cdfObservations(
  found: readonly unknown[],
  ids: Int32Array,
  thresholds: Column,
  orders: readonly (readonly Label[] | undefined)[],
): Column {
  const bounds = found.map((entry, forecast) => {
    if (!Array.isArray(entry)) return { value: entry };
    const indicators = entry as Indicators;
    const numbers = indicators.map(([threshold]) => cellNumber(threshold) ?? Number.NaN);
    if (orders[forecast] || numbers.some(Number.isNaN)) return { value: lowestReached(indicators, orders[forecast]) };
    const above = Math.max(...numbers.filter((_, i) => !indicators[i][1]));
    const atMost = Math.min(...numbers.filter((_, i) => indicators[i][1]));
    return { value: Number.isFinite(atMost) ? atMost : above + Math.max(1, Math.abs(above)), above, atMost };
  });
  const values = bounds.map(({ value }) => value);
  ids.forEach((id, row) => {
    const { above = Number.NaN, atMost = Number.NaN } = bounds[id];
    const threshold = cellNumber(thresholds.at(row)) ?? Number.NaN;
    if (threshold > above && threshold < atMost) values[id] = null;
  });
  return new DictionaryColumn(ids, values);
}
