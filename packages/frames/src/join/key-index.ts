import type { Frame } from "../table/frame.js";
import { encode, keyText } from "../table/keys.js";

/** Rows' keys as values that a Map can hold: equal exactly when the keys are. */
export type Keys = Float64Array | string[];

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

  /** The keys of a frame's rows: all, or those given. A key that no observation can have holds NaN. */
  keysOf(frame: Frame, rows?: Int32Array): Keys {
    const length = (rows ?? frame).length;
    const keys = this.compact ? new Float64Array(length) : new Array<string>(length).fill("");
    this.by.forEach((name, k) => {
      const known = this.codes[k];
      const { codes, values } = encode(frame.column(name), rows);
      const own = values.map((value) => known.get(keyText(value)) ?? Number.NaN);
      if (Array.isArray(keys)) for (let i = 0; i < length; i++) keys[i] += `${own[codes[i]]},`;
      else for (let i = 0; i < length; i++) keys[i] = keys[i] * known.size + own[codes[i]];
    });
    return keys;
  }
}
