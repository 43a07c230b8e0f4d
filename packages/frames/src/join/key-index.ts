import { DictionaryColumn } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { encode, keyText } from "../table/keys.js";
import { sequence } from "../table/sequences.js";

/** Rows' keys as values that a Map can hold: equal exactly when the keys are. */
export type Keys = number[] | string[];

/**
 * Numbers the keys of a table of observations, so that forecasts are looked up by arithmetic on their dictionary codes
 * and no text is made for each of them.
 */
export class KeyNumbering {
  readonly by: readonly string[];
  private readonly codes: Map<string | null, number>[];
  /** Whether every combination has a number that a double holds. If not, keys are the codes joined as text. */
  private readonly compact: boolean;

  constructor(observations: Frame, by: readonly string[]) {
    this.by = by;
    this.codes = by.map(
      (name) => new Map(encode(observations.column(name)).values.map((value, code) => [keyText(value), code])),
    );
    this.compact = Number.isSafeInteger(this.codes.reduce((product, { size }) => product * size, 1));
  }

  /** The keys of a frame's rows: all, or those given. A key that no observation can have is -1. */
  keysOf(frame: Frame, rows: Int32Array = sequence(frame.length)): Keys {
    const keys = new Array<number | string>(rows.length).fill(this.compact ? 0 : "") as Keys;
    this.by.forEach((name, k) => {
      const known = this.codes[k];
      const column = frame.column(name);
      const { codes, values } =
        column instanceof DictionaryColumn && column.values.length <= rows.length ? column : encode(column, rows);
      const at = column instanceof DictionaryColumn && codes === column.codes ? rows : sequence(rows.length);
      const own = values.map((value) => known.get(keyText(value)) ?? -1);
      if (this.compact) appendDigit(keys as number[], known.size, own, codes, at);
      else for (let i = 0; i < rows.length; i++) keys[i] += `${own[codes[at[i]]]},`;
    });
    return keys;
  }
}

/** Adds one column's codes to the keys, as a further digit. A Map finds such small integers several times faster than doubles. */
function appendDigit(
  keys: number[],
  base: number,
  digits: readonly number[],
  codes: Int32Array,
  rows: Int32Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    const digit = digits[codes[rows[i]]];
    keys[i] = digit < 0 || keys[i] < 0 ? -1 : keys[i] * base + digit;
  }
}
