import { ForescoreError, type Place } from "../../error.js";
import { show } from "../../wording.js";
import type { Cell } from "../cells/typing.js";
import { isPadding, QUOTE } from "./bytes.js";
import { westernText } from "./encoding.js";

let decoder: TextDecoder | undefined;

function decodeText(bytes: Uint8Array): string | undefined {
  decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return westernText(bytes);
  }
}

function decode(bytes: Uint8Array, start: number, end: number): Cell | undefined {
  while (start < end && isPadding(bytes[start])) start++;
  const quoted = start < end && bytes[start] === QUOTE;
  const text = decodeText(bytes.subarray(start, end))?.trim();
  return text === undefined ? undefined : { text: quoted ? text.slice(1, -1).replaceAll('""', '"') : text, quoted };
}

/**
 * Short cells are cached by a hash of their bytes. A hub's files repeat the same keys, so sharing one string for each
 * key saves decoding, garbage collection and time in later lookups.
 */
const [CACHE_SLOTS, LONGEST_CACHED] = [2 ** 12, 40];
let cache: ({ readonly spelling: Uint8Array; readonly cell: Cell | undefined } | undefined)[] | undefined;

/** The cell that the tokenizer found from `start` up to `end`, or undefined if it is not UTF-8 or Windows-1252. */
export function decodeCell(bytes: Uint8Array, start: number, end: number): Cell | undefined {
  if (end - start > LONGEST_CACHED) return decode(bytes, start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
  const slot = (Math.imul(hash, 0x9e3779b1) >>> 16) % CACHE_SLOTS;
  cache ??= new Array(CACHE_SLOTS).fill(undefined);
  const known = cache[slot];
  let same = known?.spelling.length === end - start;
  for (let at = start; same && at < end; at++) same = bytes[at] === known?.spelling[at - start];
  if (same) return known?.cell;
  const cell = decode(bytes, start, end);
  cache[slot] = { spelling: new Uint8Array(bytes.subarray(start, end)), cell };
  return cell;
}

/** Shows the first bytes of a cell or a row in a message, even if they are not valid text. */
export function showBytes(bytes: Uint8Array, start: number, end: number): string {
  return show(new TextDecoder().decode(bytes.subarray(start, Math.min(end, start + 400))));
}

export function unknownEncoding(place: Place, shown: string): ForescoreError {
  return new ForescoreError(
    "invalid_encoding",
    `${shown} is not UTF-8 text. Save the file as UTF-8 (in Excel, "CSV UTF-8"), ` +
      'or name its encoding, such as "windows-1251" or "shift_jis", with the option "encoding".',
    { ...place, option: "encoding" },
  );
}
