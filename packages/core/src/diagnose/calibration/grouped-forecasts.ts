import { nameClash, type Packed, pack, settleTable } from "@forescore/frames/forecasts";
import {
  type ForecastTypeName,
  ForescoreError,
  Frame,
  groupRows,
  type Names,
  type Problem,
  type ProblemOptions,
  resultSchema,
  type Schema,
  Scores,
  type TableLike,
  takeKeys,
  usualGroups,
} from "@forescore/frames/tables";
import { ruleFaults } from "../../score/score-packed.js";
import { groupColumns } from "../../summarise/score-table.js";

export interface GroupingOptions extends ProblemOptions {
  /** The columns to keep apart; by default the model, and those of a `groupby`. Scales are always kept apart. */
  readonly by?: Names;
}

/** Checked forecasts in groups. */
export interface GroupedForecasts {
  readonly packed: Packed;
  /** A row a group. */
  readonly keys: Frame;
  /** Each forecast's group. */
  readonly ids: Int32Array;
}

export function groupPacked(packed: Packed, by: readonly string[]): GroupedForecasts {
  const columns = packed.rows.units.select(by);
  const { ids, first } = groupRows(columns);
  return { packed, ids, keys: takeKeys(columns, first) };
}

/** What a diagnostic starts from: the forecasts in the groups asked for, and the problems that concern it. */
export function groupForecasts(
  caller: string,
  data: TableLike,
  types: readonly ForecastTypeName[],
  { by }: GroupingOptions,
): [GroupedForecasts, Problem[]] {
  if (data instanceof Scores)
    throw new ForescoreError("not_forecasts", `${caller}: these are scores. Give it the forecasts.`);
  const packed = pack(settleTable(data, {}));
  const { settings, rows } = packed;
  if (!types.includes(settings.type)) {
    const takes = types.join(", ").replace(/, (?!.*,)/, " or ");
    throw new ForescoreError(
      "wrong_type",
      `${caller}: these are ${settings.type} forecasts. Give it ${takes} forecasts.`,
    );
  }
  const grouped = groupPacked(
    packed,
    groupColumns(
      { frame: rows.units, metrics: [], schema: packed.table.schema },
      by ?? usualGroups(data, packed.table.schema.roles.model),
    ),
  );
  return [grouped, [...rows.problems.filter(({ code }) => code !== "unpaired_levels"), ...ruleFaults(packed)]];
}

/** A table with some rows of numbers for each row of `keys`. */
export function rowsByGroup(
  keys: Frame,
  names: readonly string[],
  rowsOf: (group: number) => readonly ArrayLike<number>[],
): Frame {
  const clash = names.find((name) => keys.has(name));
  if (clash !== undefined) throw nameClash(clash, "the result uses for a column of its own");
  const rows = Array.from({ length: keys.length }, (_, group) => rowsOf(group));
  const flat = rows.flat();
  const columns = names.map((name, k) => [name, Float64Array.from(flat, (row) => row[k])] as const);
  return new Frame([...keys.take(rows.flatMap((own, group) => own.map(() => group))).columns, ...columns], flat.length);
}

/** The schema of a diagnostic's result, whose problems are those of single forecasts. */
export function diagnosticSchema({ rows, table }: Packed): Schema {
  return resultSchema(rows.units.names, table.schema.roles);
}
