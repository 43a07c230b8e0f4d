import type { Cell } from "../cells/typing.js";
import { ForescoreError } from "../error.js";
import { type Place, showPlace } from "../table/source.js";
import { show } from "../wording.js";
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

/** Calling the decoder costs more than this for a short key. Longer strings would be built as ropes. */
function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > 12) return undefined;
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x7f) return undefined;
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** The cell that the tokenizer found from `start` up to `end`, or undefined if it is not UTF-8 or Windows-1252. */
export function decodeCell(bytes: Uint8Array, start: number, end: number): Cell | undefined {
  while (start < end && isPadding(bytes[start])) start++;
  const quoted = start < end && bytes[start] === QUOTE;
  const text = (shortAscii(bytes, start, end) ?? decodeText(bytes.subarray(start, end)))?.trim();
  return text === undefined ? undefined : { text: quoted ? text.slice(1, -1).replaceAll('""', '"') : text, quoted };
}

/** The start of any bytes, as a message shows it. */
export function showBytes(bytes: Uint8Array, start: number, end: number): string {
  return show(new TextDecoder().decode(bytes.subarray(start, Math.min(end, start + 400))));
}

export function unknownEncoding(place: Place, shown: string): ForescoreError {
  return new ForescoreError(
    "invalid_encoding",
    `${showPlace(place)}${shown} is not UTF-8 text. Save the file as UTF-8 (in Excel, "CSV UTF-8"), ` +
      'or name its encoding, such as "windows-1251" or "shift_jis", with the option "encoding".',
  );
}
