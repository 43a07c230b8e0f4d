import { cellNumber } from "../../table/numbers.js";
import type { Readings } from "./readings.js";

const WITH_POINT = /^(0|[1-9]\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})?(?:\.(\d*))?$/;
const WITH_COMMA = /^(0|[1-9]\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;
const PARTS = /^([+−–-]?)([\d.][\d.,'’\s]*?)(?:e([+−-]?\d{1,4}))?(\s?%)?$/i;
const INFINITE = /^[+−-]?inf(inity)?$/i;
const LONGEST = 400;

/**
 * A number as people write it, read with a decimal point and with a decimal comma: with thousands separators, a
 * typographic minus or a percent sign. Undefined if it is neither, or a code such as `06` or an integer beyond 2^53.
 */
export function numberReadings(text: string): Readings<number> | undefined {
  const parts = text.length > LONGEST ? null : PARTS.exec(text);
  if (!parts) return INFINITE.test(text) ? [cellNumber(text), cellNumber(text)] : undefined;
  const [, sign, digits, exponent, percent] = parts;
  const power = Number(exponent?.replace("−", "-") ?? 0) - (percent ? 2 : 0);
  const read = (pattern: RegExp): number | undefined => {
    const [, whole = "", , fraction] = pattern.exec(digits) ?? [];
    if (!whole && !fraction) return undefined;
    const value = Number(`${whole.replace(/\D/g, "")}.${fraction ?? ""}e${power}`);
    if (fraction === undefined && exponent === undefined && value > Number.MAX_SAFE_INTEGER) return undefined;
    return sign === "" || sign === "+" ? value : -value;
  };
  const readings = [read(WITH_POINT), read(WITH_COMMA)] as const;
  return (readings[0] ?? readings[1]) === undefined ? undefined : readings;
}

/** Whether the text is a number that JavaScript would spell in the same way: `25` and `1.1`, but not `1.10` or `1e3`. */
export function isCanonicalNumber(text: string): boolean {
  return String(Number(text)) === text && numberReadings(text) !== undefined;
}
