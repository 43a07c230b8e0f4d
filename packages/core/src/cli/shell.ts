import { whereTexts } from "./where.js";

// Writes options back as the words of a command.

/** A word that the shell takes as it is. */
export function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** An option's value as text, once for each time that its flag is given. Paths may hold commas, so each has its own. */
export function flagValues(name: string, value: unknown): string[] {
  if (value === undefined) return [];
  if (name === "where") return whereTexts(value as Parameters<typeof whereTexts>[0]);
  if (Array.isArray(value)) return name === "truth" || name === "exclude" ? value : [value.join()];
  if (typeof value !== "object") return [`${value}`];
  return [
    Object.entries(value ?? {})
      .map((pair) => pair.join("="))
      .join(),
  ];
}
