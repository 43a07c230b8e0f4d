// A report's keys as text, which is how its address and its menus hold them.

import { type Column, distinctKeys, encode, type Frame, keyText } from "@forescore/frames/tables";
import { encodeTimes } from "../compare/uncertainty/dates.js";

export const textOf = (key: unknown): string => keyText(key) ?? "NA";

/** A column's distinct keys in order: numbers by value, even if they are kept as text. */
export function sortedKeys(column: Column): string[] {
  const keys = distinctKeys(column);
  const { codes } = encodeTimes(keys);
  return [...keys.keys()].sort((a, b) => codes[a] - codes[b]).map((k) => textOf(keys[k]));
}

export type KeyTest = readonly [column: string, keeps: (key: string) => boolean];

/** The rows that pass all the tests. A test of a column that the table lacks keeps none. */
export function rowsWhere(frame: Frame, tests: readonly KeyTest[]): Int32Array {
  const dropped = new Uint8Array(frame.length);
  for (const [name, keeps] of tests) {
    if (!frame.has(name)) return new Int32Array(0);
    const { codes, values } = encode(frame.column(name));
    const kept = values.map((key) => keeps(textOf(key)));
    if (kept.includes(false)) for (let row = 0; row < dropped.length; row++) if (!kept[codes[row]]) dropped[row] = 1;
  }
  const rows = new Int32Array(frame.length);
  let count = 0;
  for (let row = 0; row < dropped.length; row++) if (!dropped[row]) rows[count++] = row;
  return rows.subarray(0, count);
}

/** The tests that keep the listed keys of each column. */
export function testsOfKeys(keys: Readonly<Record<string, readonly string[]>>): KeyTest[] {
  return Object.entries(keys).map(([name, allowed]) => [name, (key) => allowed.includes(key)]);
}
