import type { Label, LabelOrder, Settings } from "../../schema/settings.js";
import { isMissing, takeIntegers } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { groupRows } from "../../table/groups.js";
import { coded, keyText } from "../../table/keys.js";
import { show, showList } from "../../wording.js";
import type { RowReader } from "../rows.js";

/** The label orders of a table: one for all of it, one for each of some targets, or none. */
export function ordersOf({ levels, orders = [] }: Settings): readonly LabelOrder[] {
  return levels ? [{ when: {}, levels }] : orders;
}

/** For each row, the first of `rules` whose keys it has, or `rules.length` if there is none. */
export function matchRules(frame: Frame, rules: readonly Pick<LabelOrder, "when">[]): Int32Array {
  const names = [...new Set(rules.flatMap(({ when }) => Object.keys(when)))].filter((name) => frame.has(name));
  const { ids, first } = groupRows(frame.select(names));
  const matched = first.map((row) => {
    const holds = ([name, key]: [string, unknown]): boolean =>
      !frame.has(name) || keyText(frame.column(name).at(row)) === keyText(key);
    const index = rules.findIndex(({ when }) => Object.entries(when).every(holds));
    return index < 0 ? rules.length : index;
  });
  return takeIntegers(matched, ids);
}

/**
 * A column of labels as indices, each into the list that `listOf` names for its row; NaN where the label is missing or
 * the row has no list.
 */
export function labelIndices(
  reader: RowReader,
  name: string,
  lists: readonly (readonly Label[])[],
  listOf: Int32Array,
): Float64Array {
  const { codes, values } = coded(reader.frame.column(name));
  const texts = values.map(keyText);
  const lookups = lists.map((labels) => {
    const indices = new Map(labels.map((label, index) => [keyText(label), index]));
    return Int32Array.from(texts, (text) => indices.get(text) ?? -1);
  });
  const predicted = reader.numbers("predicted");
  const indices = new Float64Array(codes.length).fill(Number.NaN);
  for (let row = 0; row < codes.length; row++) {
    if (listOf[row] >= lists.length) continue;
    const index = lookups[listOf[row]][codes[row]];
    const label = values[codes[row]];
    if (index >= 0) indices[row] = index;
    else if (!isMissing(label) || (name !== "observed" && !Number.isNaN(predicted[row]))) {
      const fix = isMissing(label) ? "Give each probability a label." : "Correct it, or add it to the levels.";
      reader.badCell(
        row,
        "unknown_label",
        `"${name}" is ${show(label)}, not one of ${showList(lists[listOf[row]])}. ${fix}`,
      );
    }
  }
  return indices;
}
