import { cellNumber } from "../../table/numbers.js";
import { isPadding, QUOTE } from "./bytes.js";
import { decodeCell } from "./cell.js";
import { readDecimal } from "./decimal.js";

/** Where a column's distinct cells lie: the cell with code c is the bytes from `starts[c]` up to `ends[c]`. */
export interface Spans {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly count: number;
}

const NUMBER_WORD = /^(NaN|[+-]?inf(inity)?)$/i;

/**
 * The number of each code, with NaN for missing, or undefined if this is not a column of numbers.
 * A quoted "NA" or "" is missing beside a number, and text when there is none. `known` has the numbers that were
 * read already and NaN for the rest, and is filled in.
 */
export function numberValues({ bytes, starts, ends, count }: Spans, known?: Float64Array): Float64Array | undefined {
  const numbers = known ?? new Float64Array(count);
  let anyNumber = false;
  let anyQuotedMissing = false;
  for (let code = 0; code < count; code++) {
    if (known && !Number.isNaN(known[code])) {
      anyNumber = true;
      continue;
    }
    let start = starts[code];
    let end = ends[code];
    while (start < end && isPadding(bytes[start])) start++;
    while (start < end && isPadding(bytes[end - 1])) end--;
    const quoted = start < end && bytes[start] === QUOTE;
    if (quoted) {
      do start++;
      while (isPadding(bytes[start]));
      do end--;
      while (start < end && isPadding(bytes[end - 1]));
    }
    if (start === end || (end - start === 2 && bytes[start] === 0x4e && bytes[start + 1] === 0x41)) {
      numbers[code] = Number.NaN;
      anyQuotedMissing ||= quoted;
      continue;
    }
    anyNumber = true;
    if (readDecimal(bytes, start, end, numbers, code)) continue;
    const word = decodeCell(bytes, starts[code], ends[code])?.text.trim() ?? "";
    const number = NUMBER_WORD.test(word) ? cellNumber(word) : undefined;
    if (number === undefined) return undefined;
    numbers[code] = number;
  }
  return anyNumber || !anyQuotedMissing ? numbers : undefined;
}
