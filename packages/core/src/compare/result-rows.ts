import { Frame, type MetricColumn, type ResultTable, resultSchema, resultTable } from "@forescore/frames/tables";
import { bestSkill, describeMetric, skillName } from "../score/metric-columns.js";
import type { AlignedGroup } from "./align.js";
import { type Comparison, comparisonProblems } from "./comparison.js";

/** The column that numbers the sets of models that were compared with each other. It is there only if there are several. */
export const CONNECTED_GROUP = "connected_group";

/** The columns of a comparison's skills, each with the field of `GroupSkill` that fills it. */
export function skillColumns(comparison: Comparison): (MetricColumn & { readonly field: "skill" | "scaled" })[] {
  const { metric, baseline, compare, by, values, weighted } = comparison;
  return (baseline === undefined ? [false] : [false, true]).map((scaled) => ({
    ...describeMetric(skillName(metric, scaled)),
    best: bestSkill(values),
    skill: { metric, scaled, compare, by, baseline, weighted },
    field: scaled ? "scaled" : "skill",
  }));
}

export function isDisconnected({ problems }: Comparison): boolean {
  return problems.some(({ code }) => code === "disconnected_models");
}

/** A row of a comparison's result: the keys of a model and its group, and the cells that follow them. */
export interface ResultRow {
  readonly group: AlignedGroup;
  readonly model: number;
  readonly cells: readonly unknown[];
  readonly connectedGroup?: number;
}

/** A comparison's result, with the columns `names` after the keys. */
export function comparisonTable(
  comparison: Comparison,
  names: readonly string[],
  rows: readonly ResultRow[],
): ResultTable {
  const { scores, compare, by } = comparison;
  const keys = new Frame([
    [compare, rows.map(({ group, model }) => group.models[model].name)],
    ...by.map((name) => [name, rows.map(({ group }) => group.keys[name])] as const),
    ...(isDisconnected(comparison) ? [[CONNECTED_GROUP, rows.map((row) => row.connectedGroup)] as const] : []),
  ]);
  const frame = keys.assign(names.map((name, k) => [name, rows.map(({ cells }) => cells[k])]));
  return resultTable(frame, comparisonProblems(comparison), {
    ...resultSchema(keys.names),
    roles: { ...scores.schema.roles, model: compare },
    metrics: skillColumns(comparison).flatMap(({ field: _, ...metric }) => (frame.has(metric.name) ? metric : [])),
  });
}

/** A row for each model of a group, from columns with a value for each. */
export function rowsByModel(
  group: AlignedGroup,
  columns: readonly ArrayLike<unknown>[],
  connectedGroups?: Int32Array,
): ResultRow[] {
  return group.models.map((_, model) => ({
    group,
    model,
    cells: columns.map((column) => column[model]),
    connectedGroup: connectedGroups?.[model],
  }));
}
