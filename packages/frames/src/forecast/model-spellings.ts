import type { Problem } from "../result/problems.js";
import { type Column, DictionaryColumn } from "../table/column.js";
import { distinctKeys, keyText } from "../table/keys.js";
import { showList } from "../wording.js";

/** The codes of the problems below. They are found again from a table's cells, and so are never inherited. */
export const DOUBTS_OF_MODELS = ["similar_models", "missing_model"];

/** A name without what a slip in typing or copying changes: case, spacing, the form of its letters, a last full stop. */
function bareName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{C}]+/gu, "")
    .replace(/\.$/, "");
}

/** Lists what may split one model's forecasts in two: names that are nearly the same, and forecasts with no name. */
export function doubtsOfModels(models: Column): Problem[] {
  // Each of a hub's files has one model.
  if (models instanceof DictionaryColumn && models.values.length === 1) return [];
  const spellings = new Map<string, (string | null)[]>();
  for (const name of distinctKeys(models).map(keyText)) {
    const bare = bareName(name ?? "");
    spellings.set(bare, [...(spellings.get(bare) ?? []), name]);
  }
  return [...spellings].flatMap(([bare, names]) => {
    if (bare === "" && spellings.size > 1) {
      const message =
        "Some forecasts have no model, and are scored as a model of their own. Write the model in every row.";
      return { code: "missing_model", message };
    }
    if (bare === "" || names.length === 1) return [];
    const message = `The models ${showList(names)} differ only in case, spacing or the like, and are scored apart. If they are one model, spell them alike.`;
    return { code: "similar_models", message };
  });
}
