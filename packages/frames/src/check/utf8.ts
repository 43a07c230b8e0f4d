import { ForescoreError } from "../error.js";
import { show } from "../wording.js";

export const LINE_BREAK = /\r\n?|\n/;

/** The line of a text that holds an offset, and the characters of that line just before it. */
export function placeInText(text: string, offset: number): { line: number; where: string } {
  const lines = text.slice(0, offset).split(LINE_BREAK);
  const before = lines[lines.length - 1].slice(-30);
  return { line: lines.length, where: before === "" ? "at the start of the line" : `after ${show(before)}` };
}

/** A file's text, without any byte order mark. Another encoding throws `code`, as a hub's other tools read only UTF-8. */
export function utf8Text(bytes: Uint8Array, file: string, code: string): string {
  const text = new TextDecoder().decode(bytes);
  const fix = 'Save the file as UTF-8 (in Excel, "CSV UTF-8").';
  const advice = file.endsWith(".csv") ? fix : "Save the file as UTF-8.";
  // In UTF-16, every other byte of plain text is zero.
  if (text.slice(0, 8).includes("\0"))
    throw new ForescoreError(code, `The file is not UTF-8 text. ${advice}`, { file, line: 1 });
  if (!text.includes("\uFFFD")) return text;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const { line, where } = placeInText(text, text.indexOf("\uFFFD"));
    throw new ForescoreError(code, `The character ${where} is not UTF-8. ${advice}`, { file, line });
  }
}
