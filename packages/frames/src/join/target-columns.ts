// Observations with a column for each target, such as `date, location, flu, covid`.

import { ForescoreError } from "../error.js";
import { constant } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { columnMeant, listed } from "../table/names.js";
import { stackWithLines } from "../table/stack.js";
import { show, showList, showOptions } from "../wording.js";
import { isTimeColumn, OBSERVED_NAMES } from "./column-kinds.js";

/** The column of the observations, or each target's column, as in `{ "inc flu hosp": "flu" }` or `"inc flu hosp=flu"`. */
export type ObservedColumns = string | Readonly<Record<string, string>>;

type Pairs = [target: string, column: string][];

const wordsOf = (name: string): string[] => name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

function givenPairs(table: Frame, observed: ObservedColumns): Pairs | undefined {
  if (typeof observed !== "string") return Object.entries(observed);
  if (!observed.includes("=") || table.has(observed)) return undefined;
  return observed.split(",").map(
    (pair) =>
      pair
        .split(/=(.*)/s)
        .slice(0, 2)
        .map((side) => side.trim()) as Pairs[number],
  );
}

/** The pairs for which `fits` holds, of a target that fits no other column and a column that fits no other target. */
function solePairs(
  targets: readonly string[],
  columns: readonly string[],
  fits: (target: string, column: string) => boolean,
): Pairs {
  const all = targets.flatMap(
    (target): Pairs => columns.filter((own) => fits(target, own)).map((own) => [target, own]),
  );
  return all.filter(([target, column]) => all.filter((pair) => pair[0] === target || pair[1] === column).length === 1);
}

/** Each target with the column that is most like it, for the user to confirm. */
function likelyPairs(targets: readonly string[], columns: readonly string[]): Record<string, string> {
  const isOwn = (word: string): boolean => targets.filter((target) => wordsOf(target).includes(word)).length === 1;
  const found = new Map(
    solePairs(targets, columns, (target, column) =>
      wordsOf(target).some((word) => isOwn(word) && wordsOf(column).includes(word)),
    ),
  );
  const left = columns.filter((column) => ![...found.values()].includes(column));
  const last = left.length === 1 && found.size === targets.length - 1 ? left[0] : "COLUMN";
  return Object.fromEntries(targets.map((target) => [target, found.get(target) ?? last]));
}

/** The columns that are named for targets: as the target is, or with some of its words and no others. */
function namedPairs(table: Frame, targets: readonly string[], keys: readonly string[]): Pairs | undefined {
  const holdsValues = (name: string): boolean =>
    !listed(keys, name) && !isTimeColumn(table, name) && Array.from(table.column(name)).some(Number.isFinite);
  const columns = table.names.filter(holdsValues);
  const exact = solePairs(targets, columns, (target, column) => `${wordsOf(target)}` === `${wordsOf(column)}`);
  const partly = solePairs(targets, columns, (target, column) =>
    wordsOf(column).every((word) => wordsOf(target).includes(word)),
  );
  const pairs = exact.length >= partly.length ? exact : partly;
  if (pairs.length > 0 && (pairs.length === targets.length || pairs.length === columns.length)) return pairs;
  if (targets.length < 2 || columns.length < 2) return undefined;
  const message = `The observations seem to have a column for each target: ${showList(columns)}. Say which is which, and leave out a target that has none. If this is right, give ${showOptions({ observed: likelyPairs(targets, columns) })}.`;
  throw new ForescoreError("ambiguous_target", message, { file: table.source?.file, option: "observed" });
}

/**
 * A table with a column for each target as one with a row for each, and how that is shown to the user. It is undefined for
 * any other table. `keys` are the forecasts' columns, and `column` is the one that has their `targets`.
 */
export function withTargetRows(
  table: Frame,
  observed: ObservedColumns | undefined,
  { keys, column, targets }: { keys: readonly string[]; column: string | undefined; targets: readonly string[] },
): { frame: Frame; shown: string } | undefined {
  const isLong = column === undefined || [column, ...OBSERVED_NAMES].some((name) => listed(table.names, name));
  const pairs = observed === undefined ? !isLong && namedPairs(table, targets, keys) : givenPairs(table, observed);
  if (!pairs) return undefined;
  const unknown = pairs.find(([target]) => column === undefined || (targets.length > 0 && !targets.includes(target)));
  if (unknown || column === undefined) {
    const message = `There is no target ${show(unknown?.[0])}. Correct the option "observed", in which each target comes before its column. The targets are ${showList(targets) || "not named"}.`;
    throw new ForescoreError("unknown_target", message, { option: "observed" });
  }
  const values = pairs.map(([, name]) => table.column(columnMeant(table, name), 'Correct the option "observed".'));
  const rest = table.drop(pairs.map(([, name]) => columnMeant(table, name)));
  const frames = pairs.map(([target], k) =>
    rest.assign([
      [column, constant(target, table.length)],
      ["observed", values[k]],
    ]),
  );
  const shown = pairs.map(([target, name]) => `${show(target)} from ${name}`).join(", ");
  return { frame: stackWithLines(frames), shown };
}
