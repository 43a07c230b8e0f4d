import { ForescoreError } from "../../error.js";
import { invalidOption } from "../../options.js";

/** The characters of Windows-1252 from 0x80 to 0x9f. The `TextDecoder` of some Node versions lacks them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/**
 * Signs that bytes are not Windows-1252: a byte that it does not use, four non-ASCII bytes in a row, a symbol inside a
 * word, or a piece of UTF-8.
 */
const NOT_WESTERN =
  /[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{4}|[a-z][\xa1-\xac\xaf\xb3\xb9\xbc-\xbf][a-z]|[\xc2\xc3][\x80-\xbf]/i;
const PIECE = 8192;

/** A character for each byte, so that positions in the text are positions in the bytes. */
export function byteText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + PIECE));
  }
  return text;
}

function fromWindows1252(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

export function windows1252Text(bytes: Uint8Array): string {
  return fromWindows1252(byteText(bytes));
}

/** The bytes as Windows-1252, or undefined if they look like another code page. */
export function westernText(bytes: Uint8Array): string | undefined {
  const text = byteText(bytes);
  return NOT_WESTERN.test(text) ? undefined : fromWindows1252(text);
}

/** The standard name of an encoding. */
export function encodingName(label: string): string {
  try {
    return new TextDecoder(label.replace(/^cp932$/i, "shift_jis").replace(/^cp949$/i, "euc-kr")).encoding;
  } catch {
    throw invalidOption("encoding", label, 'the name of an encoding, such as "windows-1250" or "shift_jis"');
  }
}

/** The encoding that the first bytes show: by a byte-order mark, or by the zero byte of ASCII in UTF-16. */
export function markedEncoding([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0) ? "utf-16be" : undefined;
}

/** Turns chunks cut anywhere into UTF-8. A call with no chunk ends the input. */
export type Transcode = (chunk?: Uint8Array) => Uint8Array;

export function transcoder(encoding: string, file: string | undefined): Transcode {
  if (encoding === "utf-8") return (chunk) => chunk ?? new Uint8Array(0);
  const encoder = new TextEncoder();
  if (encoding === "windows-1252") return (chunk) => encoder.encode(chunk ? fromWindows1252(byteText(chunk)) : "");
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      const fix = 'Check that it is not cut short, or name its encoding with the option "encoding".';
      throw new ForescoreError("invalid_encoding", `The file is not ${encoding} text. ${fix}`, {
        file,
        option: "encoding",
      });
    }
  };
}
