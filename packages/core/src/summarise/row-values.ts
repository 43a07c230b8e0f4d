// A number for each row of scores, such as its weight or its population.

import { KeyNumbering } from "@forescore/frames/forecasts";
import {
  columnMeant,
  ForescoreError,
  type Frame,
  keysAt,
  matchNames,
  numberColumn,
  show,
  showKeys,
  showList,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import type { ScoreTable } from "./score-table.js";

/** The name of a column of the scores, or a table with some of their keys and a column of numbers. */
export type RowValues = string | TableLike;

/** The column of a table's numbers: the first that has one of the `usual` names, or else the only one that is no key. */
function valueColumn(table: Frame, keys: readonly string[], usual: readonly string[], option: string): string {
  const others = table.names.filter((name) => !keys.includes(name));
  const numeric = others.filter((name) => Array.from(table.column(name)).some((cell) => typeof cell === "number"));
  const name = usual.map((own) => columnMeant(table, own)).find((own) => others.includes(own));
  if (name !== undefined || numeric.length === 1) return name ?? numeric[0];
  const message = `The table of the option "${option}" has the columns ${showList(table.names)}, and it is not clear which holds the numbers. Call it ${show(usual[0])}.`;
  throw new ForescoreError("missing_column", message, { file: table.source?.file, option });
}

function lookUp(
  { frame, keys }: ScoreTable,
  given: Frame,
  usual: readonly string[],
  option: string,
): [Float64Array, string[]] {
  const table = matchNames(given, keys);
  const by = keys.filter((name) => table.has(name) && !usual.includes(name));
  if (by.length === 0) {
    const message = `The table of the option "${option}" (${showList(table.names)}) shares no key column with the scores (${showList(keys)}). Give the keys the same names in both.`;
    throw new ForescoreError("no_shared_columns", message, { file: table.source?.file, option });
  }
  const values = numberColumn(table, valueColumn(table, by, usual, option));
  const numbering = new KeyNumbering(table, by);
  const index = new Map<unknown, number>();
  numbering.keysOf(table).forEach((key, row) => {
    if (!Object.is(index.get(key) ?? values[row], values[row])) {
      const message = `The option "${option}" has two values, ${index.get(key)} and ${values[row]}, for ${showKeys(keysAt(table.select(by), row))}. Keep one.`;
      throw new ForescoreError("invalid_option", message, { ...table.place(row), option });
    }
    index.set(key, values[row]);
  });
  return [Float64Array.from<unknown>(numbering.keysOf(frame), (key) => index.get(key) ?? Number.NaN), by];
}

/** Each row's number. A row that lacks one, or whose number fails `isValid`, is refused: leaving it out would change a ranking. */
export function rowValues(
  scores: ScoreTable,
  source: RowValues,
  {
    option,
    usual,
    wanted,
    isValid,
  }: { option: string; usual: readonly string[]; wanted: string; isValid(value: number): boolean },
): Float64Array {
  const { frame, keys } = scores;
  if (typeof source === "string") frame.column(source, `Correct the option "${option}".`);
  const [values, by] =
    typeof source === "string" ? [numberColumn(frame, source), keys] : lookUp(scores, toFrame(source), usual, option);
  const row = values.findIndex((value) => !(Number.isFinite(value) && isValid(value)));
  if (row < 0) return values;
  const message = `The value of the option "${option}" is ${show(values[row])} for ${showKeys(keysAt(frame.select(by), row))}. Give ${wanted}, or leave those forecasts out.`;
  throw new ForescoreError("invalid_option", message, { option });
}

/** The weights that an option gives, or else those that the scores have. */
export function weightsOf(
  scores: ScoreTable,
  source: RowValues | undefined = scores.schema.weights,
): Float64Array | undefined {
  const rule = { option: "weights", usual: ["weight", "weights", "population"], wanted: "a number of 0 or more" };
  return source === undefined ? undefined : rowValues(scores, source, { ...rule, isValid: (weight) => weight >= 0 });
}
