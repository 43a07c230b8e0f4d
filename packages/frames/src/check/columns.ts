// Checks the names and the types of a file's columns.

import { mayBeMissing } from "../formats/cells/missing.js";
import { plainName } from "../table/names.js";
import { show, showList } from "../wording.js";
import type { CheckedTable } from "./checked-table.js";
import { SPELLINGS, TYPE_WORDS } from "./column-types.js";

/** Says whether the file has every `needed` column. With `permitted`, a column in neither list is a fault too. */
export function checkColumnNames(
  table: CheckedTable,
  needed: readonly string[],
  permitted?: readonly string[],
): boolean {
  const { names } = table.frame;
  const absent = needed.filter((name) => !names.includes(name));
  const others = names.filter((name) => !needed.includes(name) && !permitted?.includes(name));
  for (const name of absent) {
    const alike = others.find((other) => plainName(other) === plainName(name));
    const fix = alike === undefined ? "Add it." : `Rename ${show(alike)} to that.`;
    table.listAtTop("missing_column", `The file has no column ${show(name)}. ${fix}`);
  }
  const extra = others.filter((other) => !absent.some((name) => plainName(other) === plainName(name)));
  if (permitted && extra.length > 0) {
    const all = showList([...new Set([...needed, ...permitted])], 20);
    const fix = names[0] === "" ? "Save the table without row numbers, and keep" : "Keep";
    table.listAtTop("extra_column", `The hub has no column ${showList(extra)}. ${fix} only ${all}.`);
  }
  return absent.length === 0;
}

/** Checks that parquet and Arrow columns have the hub's types. */
export function checkStoredTypes(table: CheckedTable): void {
  for (const [name, stored] of table.stored ?? []) {
    const type = table.types.get(name);
    if (type === undefined || stored === type || stored === "none") continue;
    const fault = `The column ${show(name)} is stored as ${TYPE_WORDS[stored]}, and the hub's files have ${TYPE_WORDS[type]} there.`;
    table.listAtTop("column_type", `${fault} Convert it before saving.`);
  }
}

/** How to replace a word such as None or NULL, which other programs write for a missing cell. */
function missingWordAdvice(name: string, spelling: string): string {
  return name === "value"
    ? "Give a number, or leave the forecast out."
    : `Only an empty cell or NA is missing. Leave it empty if the row has none, and otherwise write ${spelling}.`;
}

/** Checks that each cell of text can be read as its column's type. Gives 1 for each row in which one cannot. */
export function checkSpellings(table: CheckedTable, names: readonly string[]): Uint8Array {
  const faulty = new Uint8Array(table.frame.length);
  for (const name of names) {
    const type = table.types.get(name);
    const [isSpelt, fix] = SPELLINGS[type ?? "character"] ?? [];
    if (!isSpelt || fix === undefined || (table.stored?.get(name) ?? "character") !== "character") continue;
    const { codes, values } = table.texts(name);
    const isWrong = values.map((text) => text !== null && !isSpelt(text));
    if (!isWrong.includes(true)) continue;
    codes.forEach((code, row) => {
      if (!isWrong[code]) return;
      faulty[row] = 1;
      const isWord = (type === "double" || type === "integer") && Number.isNaN(Number(values[code]));
      const advice = mayBeMissing(values[code]?.trim() ?? "") ? missingWordAdvice(name, fix) : `Write ${fix}.`;
      table.list(isWord ? "not_numeric" : "column_type", `${show(name)} is ${show(values[code])}. ${advice}`, row);
    });
  }
  return faulty;
}
