import { type KeyRoles, MODEL_COLUMNS } from "../schema/key-roles.js";
import { constant, isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { encode, keyText } from "../table/keys.js";
import { columnMeant } from "../table/names.js";
import { withinBounds } from "./bounds.js";
import type { Condition, Exclusion, Key, RowFilter } from "./row-filter.js";

/** What one table held, as far as a selection asked. Those of all tables go to `reviewSelection`. It is plain data. */
export interface Findings {
  /** The names of the table's columns. */
  readonly columns: readonly string[];
  /** The distinct keys, before the selection, of each column whose values were asked for, under the name that was asked. */
  readonly keys: readonly (readonly [column: string, keys: readonly Key[]])[];
  /** The indices of the exclusions that matched a row, whether or not another option had left it out. */
  readonly usedExclusions: readonly number[];
  /** The rounds before the selection, and those that have a forecast after it. Absent if the table has no column of rounds. */
  readonly rounds?: { readonly all: readonly string[]; readonly kept: readonly string[] };
  readonly keptRows: number;
}

interface CodedKeys {
  readonly codes: Readonly<Int32Array>;
  readonly keys: readonly Key[];
}

/** A column that the frame lacks counts as missing in every row, as it would be if the frame were stacked with others. */
function codedKeys(frame: Frame, name: string): CodedKeys {
  const { codes, values } = encode(frame.columns.get(columnMeant(frame, name)) ?? constant(null, frame.length));
  return { codes, keys: values.map(keyText) };
}

function dropFailing(dropped: Uint8Array, { codes, keys }: CodedKeys, { column, among, not, bounds }: Condition): void {
  const [wanted, unwanted] = [among && new Set(among), new Set(not)];
  const listed = keys.map((key) => (wanted?.has(key) ?? true) && !unwanted.has(key));
  // A key that "not" leaves out need not compare with the bounds, as "US" does not among numbered states.
  const passes = withinBounds(
    column,
    keys.map((key, code) => (listed[code] ? key : null)),
    bounds,
  );
  for (let row = 0; row < dropped.length; row++) if (!(listed[codes[row]] && passes[codes[row]])) dropped[row] = 1;
}

/** Drops the rows that an exclusion matches, and gives the indices of those that matched any. */
function dropExcluded(dropped: Uint8Array, frame: Frame, exclusions: readonly Exclusion[]): number[] {
  // Exclusions that fill the same columns are looked up together, so a long list costs no more passes than a short one.
  const byColumns = new Map<string, Map<string, number[]>>();
  exclusions.forEach(({ keys }, index) => {
    const names = JSON.stringify(keys.map(([name]) => columnMeant(frame, name)));
    const byKeys = byColumns.get(names) ?? new Map<string, number[]>();
    const text = JSON.stringify(keys.map(([, key]) => key));
    byColumns.set(names, byKeys.set(text, [...(byKeys.get(text) ?? []), index]));
  });
  return [...byColumns].flatMap(([list, byKeys]) => {
    const names: string[] = JSON.parse(list);
    if (!names.every((name) => frame.has(name))) return [];
    const { ids, first } = groupRows(frame.select(names));
    const textAt = (row: number): string => JSON.stringify(names.map((name) => keyText(frame.column(name).at(row))));
    const matches = Array.from(first, (row) => byKeys.get(textAt(row)));
    for (let row = 0; row < dropped.length; row++) if (matches[ids[row]]) dropped[row] = 1;
    return matches.flatMap((indices) => indices ?? []);
  });
}

function roundsOf(frame: Frame, { codes, keys }: CodedKeys, rows: Int32Array): Findings["rounds"] {
  const predicted = frame.columns.get("predicted");
  const hasForecast = new Uint8Array(keys.length);
  for (const row of rows) if (!predicted || !isMissing(predicted.at(row))) hasForecast[codes[row]] = 1;
  return {
    all: keys.filter((key) => key !== null),
    kept: keys.filter((key, code): key is string => key !== null && hasForecast[code] === 1),
  };
}

function remainingRows(dropped: Uint8Array): Int32Array {
  const rows = new Int32Array(dropped.length);
  let count = 0;
  for (let row = 0; row < dropped.length; row++) if (!dropped[row]) rows[count++] = row;
  return rows.subarray(0, count);
}

/**
 * The rows of one table that a selection keeps, in rising order. The table may be one file of many, so a value or a column
 * that it lacks is no error here: `reviewSelection` judges that from the findings of all. The option `last` too depends on
 * all the tables, so it is applied by calling this with the `rounds` that `lastRounds` gives.
 */
export function matchRows(
  given: Frame,
  filter: RowFilter,
  { round, model }: Pick<KeyRoles, "round" | "model">,
  rounds?: readonly string[],
): { rows: Int32Array; findings: Findings } {
  const { conditions, exclusions, roundBounds, last } = filter;
  const frame = withModelNames(given, filter, { model });
  const dropped = new Uint8Array(frame.length);
  const seen = new Map<string, readonly Key[]>();
  for (const condition of conditions) {
    const coded = codedKeys(frame, condition.column);
    if (condition.among ?? condition.not) seen.set(condition.column, coded.keys);
    dropFailing(dropped, coded, condition);
  }
  for (const name of new Set(exclusions.flatMap(({ keys }) => keys.map(([column]) => column))))
    if (!seen.has(name)) seen.set(name, codedKeys(frame, name).keys);
  const usedExclusions = dropExcluded(dropped, frame, exclusions);

  const hasRounds = round !== undefined && frame.has(round);
  const byRound = roundBounds.length > 0 || last !== undefined || rounds !== undefined;
  const roundKeys = byRound && hasRounds ? codedKeys(frame, round) : undefined;
  if (roundKeys) dropFailing(dropped, roundKeys, { column: round as string, among: rounds, bounds: roundBounds });
  else if (byRound) dropped.fill(1);

  const rows = remainingRows(dropped);
  const found = roundKeys && roundsOf(frame, roundKeys, rows);
  return {
    rows,
    findings: { columns: frame.names, keys: [...seen], usedExclusions, rounds: found, keptRows: rows.length },
  };
}

/** Whether a filter leaves any row out. */
export function isNarrowing({ conditions, exclusions, roundBounds, last }: RowFilter): boolean {
  return conditions.length + exclusions.length + roundBounds.length > 0 || last !== undefined;
}

/** The columns that a filter's conditions and exclusions name. */
export function columnsOfFilter({ conditions, exclusions }: RowFilter): string[] {
  const excluded = exclusions.flatMap(({ keys }) => keys.map(([column]) => column));
  return [...new Set([...conditions.map(({ column }) => column), ...excluded])];
}

/** The frame with its models under both usual names, so that one list of exclusions serves for hubs and plain tables. */
function withModelNames(frame: Frame, filter: RowFilter, { model }: Pick<KeyRoles, "model">): Frame {
  const others = columnsOfFilter(filter).filter((name) => MODEL_COLUMNS.includes(name) && !frame.has(name));
  return model === undefined || !frame.has(model)
    ? frame
    : frame.assign(others.map((name) => [name, frame.column(model)]));
}
