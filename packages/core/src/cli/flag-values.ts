// Reads the values of flags.

import { OUTPUT_NAMES, type OutputName } from "@forescore/frames/forecasts";
import { InvalidArgumentError } from "commander";
import type { Shard } from "../run/saved/shard-plan.js";

/** Names separated by commas. A repeated flag adds to the list. */
export function parseList(text: string, earlier: string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Give names separated by commas, such as a,b.");
  return [...earlier, ...names];
}

/** Pairs such as `mean=mu`; a name alone is paired with itself. */
export function parsePairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const entries = parseList(text).map((pair) => pair.split("="));
  return { ...earlier, ...Object.fromEntries(entries.map(([name, ...column]) => [name, column.join("=") || name])) };
}

export function parseOutputTypes(text: string, earlier?: string[]): string[] {
  const names = parseList(text, earlier);
  if (names.every((name) => OUTPUT_NAMES.includes(name as OutputName))) return names;
  throw new InvalidArgumentError(`Choose from ${OUTPUT_NAMES.join(", ")}.`);
}

export function parseWholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

export function parseInteger(text: string): number {
  return text.startsWith("-") ? -parseWholeNumber(text.slice(1)) : parseWholeNumber(text);
}

export function parseCountingNumber(text: string): number {
  if (parseWholeNumber(text) < 1) throw new InvalidArgumentError("Give a number of 1 or more.");
  return Number(text);
}

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give I/N, with I from 1 to N, such as 2/8.");
}

export function parseRepeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function parseDelimiter(text: string): string {
  return text === "tab" ? "\t" : text;
}

export function parseNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Give a number.");
  return Number(text);
}

/** Pairs such as `low=0.1`. */
export function parseNumberPairs(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const pairs = Object.entries(parsePairs(text)).map(([name, value]) => [name, parseNumber(value)]);
  return { ...earlier, ...Object.fromEntries(pairs) };
}
