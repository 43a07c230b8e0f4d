/** Whether the text means missing in any column. Such text can be a label if it is in quotes: NA is also Namibia. */
export function spellsMissing(text: string): boolean {
  return text === "" || text === "NA" || text === "#N/A" || text === "<NA>" || text === "\\N" || text === "NULL";
}

const MISSING_WORD = /^(|#?n\/?a|n\.a\.|<na>|\\n|nan|nat|null|none|nil|missing|[.?–—-]|--)$/i;

/** Whether the text means missing beside numbers, booleans or dates. In a column of text, "None" or "-" is a label. */
export function mayBeMissing(text: string): boolean {
  return MISSING_WORD.test(text);
}

/** Whether a bare NA is Namibia: the column is named for places, and its other cells are two-letter codes. */
export function holdsCountries(name: string, values: Iterable<unknown>): boolean {
  if (!/country|location|(^|[^a-z])(iso|geo)/i.test(name)) return false;
  let any = false;
  for (const value of values) {
    if (value === null || value === undefined || (typeof value === "string" && spellsMissing(value))) continue;
    if (typeof value !== "string" || !/^[A-Z]{2}$/.test(value)) return false;
    any = true;
  }
  return any;
}
