const TOTALS_LABEL = /^\s*((grand|sub)[ -]?)?(totals?|sum|average|mean|summe|gesamt|totaal|totale)\s*:?\s*$/i;

/** Whether a cell is what a spreadsheet puts at the start of a row of totals. */
export function isTotalsLabel(cell: unknown): boolean {
  return typeof cell === "string" && TOTALS_LABEL.test(cell);
}
