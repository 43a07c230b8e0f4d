import { FORECAST_OPTIONS, type ForecastOptions, settleTable } from "@forescore/frames/forecasts";
import {
  checkOptions,
  constant,
  ForescoreError,
  type Frame,
  groupRowsSorted,
  members,
  type Names,
  type Problem,
  partition,
  type ResultTable,
  reportProblems,
  resultSchema,
  resultTable,
  type Schema,
  Scores,
  stackFrames,
  type TableLike,
  takeKeys,
  takeNumbers,
  usualGroups,
  withPlainKeys,
} from "@forescore/frames/tables";
import { sum } from "@forescore/metrics/kernels";
import { FROM_DISTRIBUTIONS } from "../score/distribution/convert.js";
import { groupColumns } from "../summarise/score-table.js";
import {
  type CaseImportance,
  IMPORTANCE_OPTIONS,
  type ImportancePlan,
  type ImportanceRecipe,
  importanceOfCases,
  planImportance,
} from "./case-importance.js";
import { type MembershipOptions, refuseUnknownModels } from "./membership.js";

export interface ImportanceOptions extends ImportanceRecipe, MembershipOptions, ForecastOptions {
  /** The columns to keep apart besides the model; by default those of a `groupby`. Scales are always kept apart. */
  readonly by?: Names;
}

/** The columns to group importance by, which start with the model. */
export function importanceGroups(units: Frame, schema: Schema, by: Names): string[] {
  const names = [
    ...new Set([schema.roles.model ?? "model", ...groupColumns({ frame: units, metrics: [], schema }, by)]),
  ];
  const clash = names.find((name) => ["metric", "importance", "standard_error"].includes(name));
  if (clash) throw new ForescoreError("name_clash", `The result has a column "${clash}" of its own. Rename that key.`);
  return names;
}

/** The mean importance of each group over its cases, in the order of the keys. */
export function importanceTable(
  pieces: readonly Pick<CaseImportance, "units" | "values" | "variances" | "metric">[],
  { by, schema, method }: { by: readonly string[]; schema: Schema } & Pick<ImportancePlan, "method">,
  problems: readonly Problem[],
): ResultTable {
  const all = stackFrames(
    pieces.map(({ units, values, variances, metric }) =>
      units.select(by).assign([
        ["metric", constant(metric, units.length)],
        ["importance", values],
        ["standard_error", variances],
      ]),
    ),
  );
  const keys = all.select([...by, "metric"]);
  const { ids, count, first } = groupRowsSorted(keys);
  const rows = partition(ids as Int32Array, count);
  const counts = new Float64Array(count).map((_, group) => members(rows, group).length);
  const total = (name: string, group: number): number =>
    sum(takeNumbers(all.column(name) as Float64Array, members(rows, group)));
  // The cases are sampled independently, so their variances add.
  const frame = takeKeys(keys, first).assign([
    ["count", counts],
    ["importance", counts.map((size, group) => total("importance", group) / size)],
    ["standard_error", counts.map((size, group) => Math.sqrt(total("standard_error", group)) / size)],
  ]);
  const shown = withPlainKeys(frame.drop(method === "leave_one_out" ? ["standard_error"] : []));
  return resultTable(shown, problems, resultSchema(by, schema.roles));
}

/** What scoring lists of an ensemble, though it costs importance nothing or is listed with a better reason. */
const HARMLESS = ["unpaired_levels"];

/** The problems that the ensemble of all members met with its observations. They are those of its cases. */
export function problemsOfWhole({ whole }: Pick<CaseImportance, "whole">): Problem[] {
  const { model } = whole.table.schema.roles;
  return whole.rows.problems
    .filter(({ code }) => !HARMLESS.includes(code))
    .map(({ code, message, unit }) => ({
      code,
      message,
      unit: unit && Object.fromEntries(Object.entries(unit).filter(([name]) => name !== model)),
    }));
}

/**
 * How much each model improves the score of an ensemble: the mean, over the cases in which it is a member, of the score
 * without it less the score with it. Positive helps. The other methods average that over subsets of the other members.
 *
 * @returns The model, the columns of `by`, `metric`, `count` and `importance`, and where subsets were sampled
 * `standard_error`.
 */
export function get_model_importance(data: TableLike, options: ImportanceOptions = {}): ResultTable {
  checkOptions("get_model_importance", options, [
    ...IMPORTANCE_OPTIONS,
    "models",
    "weights",
    "by",
    ...FORECAST_OPTIONS,
  ]);
  if (data instanceof Scores)
    throw new ForescoreError("not_forecasts", "get_model_importance: these are scores. Give it the forecasts.");
  const plan = planImportance(options);
  const table = settleTable(data, options, FROM_DISTRIBUTIONS);
  const found = importanceOfCases(table, plan, options, "strict");
  refuseUnknownModels(found.problems);
  const by = importanceGroups(found.units, table.schema, options.by ?? usualGroups(data));
  const problems = [...found.problems, ...problemsOfWhole(found)];
  reportProblems("get_model_importance", problems, options);
  return importanceTable([found], { by, schema: table.schema, method: plan.method }, problems);
}
