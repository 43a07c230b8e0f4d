import { keyText, printable } from "@forescore/frames/tables";

/** Characters by their width in Helvetica, in ems, rounded up. Other Latin letters and digits are 0.56 or 0.72 wide. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijlI.,:;'|! /ft()[\]r-]/, 0.34],
  [/[mwMW@%]/, 0.9],
  [/[A-Z&]/, 0.72],
  [/[ -~]/, 0.57],
  [/[\u{80}-\u{2e7f}]/u, 0.72],
];

/** Room for a wider font, where neither Helvetica nor Arial is installed. */
const SLACK = 1.1;

function emsOf(character: string): number {
  return WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.1;
}

/** A grid of tiles measures thousands of labels, so the widths of ASCII characters are looked up. */
const ASCII_EMS = Float64Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

/** The distance between two lines of a label, in pixels. */
export const LINE_HEIGHT = 12;

/** An estimate from above. Node cannot measure text, and a figure must be the same there as in a browser. */
export function textWidth(text: string, size = 11): number {
  let ems = 0;
  for (const character of text) ems += ASCII_EMS[character.charCodeAt(0)] ?? emsOf(character);
  return Math.ceil(ems * size * SLACK);
}

export function widest(texts: readonly string[], size?: number): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);
}

/** Where a text may break, best first: after a space, a hyphen or the like outside brackets; inside them too; anywhere. */
const BREAKS = [/(?<=[ _/-])(?![^()]*\))/, /(?<=[ _/-])/, /(?:)/u];

/** A text as lines no wider than `room`. */
export function wrapped(text: string, room: number, size?: number): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd(), size) <= room;
  if (fits(text)) return [text];
  const lines = [""];
  const pieces = BREAKS.reduce(
    (found, at) => found.flatMap((piece) => (fits(piece) ? piece : piece.split(at))),
    [text],
  );
  for (const piece of pieces) {
    const last = lines[lines.length - 1];
    if (last === "" || fits(last + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

/** A key or a column's name as a figure shows it, without the characters that XML forbids. */
export function labelOf(key: unknown): string {
  return printable(keyText(key) ?? "NA").replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

// Making a format takes far longer than using it, and `toLocaleString` makes one at each call.
let wholeFormat: Intl.NumberFormat | undefined;
let tickFormat: Intl.NumberFormat | undefined;

/** A value to about three digits, with no digit of a whole number lost below ten million. */
export function numberLabel(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
  const size = Math.abs(value);
  if (size >= 1e7 || (size > 0 && size < 1e-3)) return value.toExponential(1);
  wholeFormat ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
  if (size >= 100 || Number.isInteger(value)) return wholeFormat.format(value);
  return size >= 0.1 && size < 1 ? value.toFixed(2) : value.toPrecision(size < 0.1 ? 2 : 3);
}

/** A tick of an axis, which is a round number: 0.25, 2,500, 25k, 2.5M. On an axis of `large` values, 5,000 is 5k too. */
export function tickLabel(value: number, large = false): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential().replace(/(\.\d{3})\d+/, "$1");
  const [unit, suffix] =
    size >= 1e9 ? [1e9, "B"] : size >= 1e6 ? [1e6, "M"] : size >= (large ? 1e3 : 1e4) ? [1e3, "k"] : [1, ""];
  tickFormat ??= new Intl.NumberFormat("en-US", { maximumSignificantDigits: 10 });
  return `${tickFormat.format(value / unit)}${suffix}`;
}

/** A value in few characters, for one that is far larger than its neighbours: 250, 12k, 1.2M. */
export function shortLabel(value: number, digits = 2): string {
  return Math.abs(value) >= 1e3 && Number.isFinite(value)
    ? tickLabel(Number(value.toPrecision(digits)), true)
    : numberLabel(value);
}

export function percentLabel(share: number): string {
  return `${Math.round(100 * share)}%`;
}
