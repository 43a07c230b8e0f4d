import {
  encode,
  ForescoreError,
  type Frame,
  type Groups,
  groupRowsSorted,
  keysAt,
  members,
  type Partition,
  partition,
  SCORED_ON,
  scoreUnit,
  showKeys,
  takeIntegers,
  takeNumbers,
} from "@forescore/frames/tables";
import type { ScoreTable } from "../summarise/score-table.js";

/** One model's scores in a group, in order of case. */
export interface ModelScores {
  readonly name: unknown;
  /** All its rows in the table, with or without a score. */
  readonly rows: Int32Array;
  /** The rows that have a score, their cases, and those scores. */
  readonly scored: Int32Array;
  readonly cases: Int32Array;
  readonly values: Float64Array;
}

/** The models of one `by` group, in order of name. */
export interface AlignedGroup {
  readonly keys: Record<string, unknown>;
  readonly models: readonly ModelScores[];
}

/**
 * Scores as models by cases. A case is a combination of every key but the model. Cases are numbered by their keys,
 * so that no result depends on the order of rows; each model lists only its own, so that memory is linear.
 */
export interface Alignment {
  readonly groups: readonly AlignedGroup[];
  readonly cases: Groups;
}

/** The columns in which two models' scores must agree to be paired, and the column of the models. */
export function pairingUnit({ frame, schema }: ScoreTable, compare: string): string[] {
  return [...scoreUnit(frame, schema, compare), ...(frame.has(SCORED_ON) ? [SCORED_ON] : [])];
}

/** Numbers the cases, lists the rows in their order, and refuses a model that has one twice. */
export function findCases(frame: Frame, unit: readonly string[], compare: string): Groups & Pick<Partition, "order"> {
  const cases = groupRowsSorted(frame.select(unit.filter((name) => name !== compare)));
  const { codes, values } = encode(frame.column(compare));
  const lastCase = new Int32Array(values.length).fill(-1);
  const { order } = partition(cases.ids, cases.count);
  for (let i = 0; i < order.length; i++) {
    const row = order[i];
    if (lastCase[codes[row]] === cases.ids[row]) {
      throw new ForescoreError(
        "duplicate_scores",
        `There are two rows of scores for ${showKeys(keysAt(frame.select(unit), row))}. Remove the repeat, or keep the ` +
          "column that tells the forecasts apart.",
      );
    }
    lastCase[codes[row]] = cases.ids[row];
  }
  return { ...cases, order };
}

export function align(
  frame: Frame,
  unit: readonly string[],
  compare: string,
  by: readonly string[],
  values: Float64Array,
): Alignment {
  const cases = findCases(frame, unit, compare);
  const cells = groupRowsSorted(frame.select([...by, compare]));
  const byCell = partition(cells.ids, cells.count, cases.order);
  const keys = frame.select(by).take(cells.first);
  const groupIds = groupRowsSorted(keys);
  const groups = Array.from(groupIds.first, (cell) => ({ keys: keysAt(keys, cell), models: [] as ModelScores[] }));
  const names = frame.select([compare]);
  cells.first.forEach((first, cell) => {
    const rows = members(byCell, cell);
    const all = takeNumbers(values, rows);
    const scored = all.includes(Number.NaN) ? rows.filter((row) => !Number.isNaN(values[row])) : rows;
    groups[groupIds.ids[cell]].models.push({
      name: keysAt(names, first)[compare],
      rows,
      scored,
      cases: takeIntegers(cases.ids, scored),
      values: scored === rows ? all : takeNumbers(values, scored),
    });
  });
  return { groups, cases };
}

/** The group with only some of its cases. */
export function withCases(group: AlignedGroup, keeps: (caseId: number) => boolean): AlignedGroup {
  const models = group.models.map((model) => {
    const isKept = (_: number, k: number): boolean => keeps(model.cases[k]);
    const { scored, cases, values } = model;
    return { ...model, scored: scored.filter(isKept), cases: cases.filter(isKept), values: values.filter(isKept) };
  });
  return { ...group, models };
}
