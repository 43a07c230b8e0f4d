import { ForescoreError } from "../error.js";
import { type Place, showPlace } from "../table/source.js";
import { show } from "../wording.js";
import { isPadding, QUOTE } from "./bytes.js";

/** A cell's text, without the padding and quotes around it. */
export interface Cell {
  readonly text: string;
  readonly quoted: boolean;
}

let decoder: TextDecoder | undefined;

/** The cell that the tokenizer found from `start` up to `end`, or undefined if it is not UTF-8. */
export function decodeCell(bytes: Uint8Array, start: number, end: number): Cell | undefined {
  while (start < end && isPadding(bytes[start])) start++;
  while (start < end && isPadding(bytes[end - 1])) end--;
  const quoted = start < end && bytes[start] === QUOTE;
  decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    const text = decoder.decode(bytes.subarray(start, end));
    return { text: quoted ? text.slice(1, -1).replaceAll('""', '"') : text, quoted };
  } catch {
    return undefined;
  }
}

/** The two spellings of a missing cell. In quotes they can be text: NA is also Namibia. */
export function spellsMissing(text: string): boolean {
  return text === "" || text === "NA";
}

/** The start of any bytes, as a message shows it. */
export function showBytes(bytes: Uint8Array, start: number, end: number): string {
  return show(new TextDecoder().decode(bytes.subarray(start, Math.min(end, start + 400))));
}

export function notUtf8(place: Place, shown: string): ForescoreError {
  return new ForescoreError(
    "invalid_encoding",
    `${showPlace(place)}${shown} is not UTF-8 text. Save the file as UTF-8 (in Excel, "CSV UTF-8").`,
  );
}
