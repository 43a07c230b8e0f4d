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

/** An estimate from above. Node cannot measure text, and a figure must be the same there as in a browser. */
export function textWidth(text: string, size = 11): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.1;
  return Math.ceil(ems * size * SLACK);
}

export function widest(texts: readonly string[], size?: number): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);
}

/** A key or a column's name as a figure shows it, without the characters that XML forbids. */
export function labelOf(key: unknown): string {
  return printable(keyText(key) ?? "NA").replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** A value to about three digits, with no digit of a whole number lost below ten million. */
export function numberLabel(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
  const size = Math.abs(value);
  if (size >= 1e7 || (size > 0 && size < 1e-3)) return value.toExponential(1);
  if (size >= 100 || Number.isInteger(value)) return value.toLocaleString("en-US", { maximumFractionDigits: 0 });
  return size >= 0.1 && size < 1 ? value.toFixed(2) : value.toPrecision(size < 0.1 ? 2 : 3);
}

/** A tick of an axis, which is a round number: 0.25, 2,500, 25k, 2.5M. On an axis of `large` values, 5,000 is 5k too. */
export function tickLabel(value: number, large = false): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential().replace(/(\.\d{3})\d+/, "$1");
  const [unit, suffix] =
    size >= 1e9 ? [1e9, "B"] : size >= 1e6 ? [1e6, "M"] : size >= (large ? 1e3 : 1e4) ? [1e3, "k"] : [1, ""];
  return `${(value / unit).toLocaleString("en-US", { maximumSignificantDigits: 10 })}${suffix}`;
}

export function percentLabel(share: number): string {
  return `${Math.round(100 * share)}%`;
}
