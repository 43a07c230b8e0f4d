// Finds the groups of tasks that a row belongs to, and says why when there is none.

import { mayBeMissing } from "../formats/cells/missing.js";
import { show, showKeys, showList } from "../wording.js";
import type { CheckedTable } from "./checked-table.js";
import { allows, type TaskGroup } from "./task-groups.js";

/** How to replace a cell that is not among the listed values. */
export function choiceAdvice(table: CheckedTable, name: string, cell: string | null, listed: Iterable<string>): string {
  const values = [...new Set(listed)];
  if (values.length === 0) return "Leave it empty.";
  const isAlike = (value: string): boolean =>
    cell !== null &&
    (value.toLowerCase() === cell.trim().toLowerCase() || Math.abs(Number(value) - Number(cell)) < 1e-7);
  const alike = values.find(isAlike);
  const retyped = cell?.includes("\u00a0") && cell.replaceAll("\u00a0", " ").trim();
  if (retyped && values.includes(retyped)) return `It has a no-break space. Write it as ${show(retyped)}, with none.`;
  if (alike !== undefined) return `Write it as ${show(table.shown(name, alike))}.`;
  return `Use one of ${showList(
    values.map((value) => table.shown(name, value)),
    6,
  )}.`;
}

function takes(group: TaskGroup, name: string, cell: string | null): boolean {
  return name === "output_type" ? group.outputs.has(cell ?? "") : allows(group, name, cell);
}

/** The columns that name targets. */
export function targetColumns(groups: readonly TaskGroup[]): string[] {
  return [...new Set(groups.flatMap(({ tasks }) => tasks.flatMap(({ when }) => Object.keys(when))))];
}

/**
 * Makes a function from a row to the groups that take its cells in these columns, which may include "output_type".
 * The groups are narrowed a column at a time, starting with the target, and the cell that leaves none is listed.
 */
export function groupMatcher(
  table: CheckedTable,
  groups: readonly TaskGroup[],
  names: readonly string[],
): (row: number) => readonly TaskGroup[] {
  const targets = targetColumns(groups);
  const ordered = names.toSorted((a, b) => Number(targets.includes(b)) - Number(targets.includes(a)));
  const messages = new Map<string, string>();
  const explain = (name: string, row: number, left: readonly TaskGroup[], narrowedBy: readonly string[]): string => {
    const cell = table.cell(name, row);
    const context = narrowedBy.length > 0 ? ` with ${showKeys(table.keysAt(narrowedBy, row))}` : "";
    const fault = `${show(name)} is ${show(table.shown(name, cell))}, which the hub does not ask for${context}.`;
    if (!messages.has(fault)) {
      const listed = left.flatMap(({ outputs, allowed }) => [
        ...(name === "output_type" ? outputs.keys() : (allowed.get(name) ?? [])),
      ]);
      const meansNone = cell !== null && mayBeMissing(cell) && left.some((group) => !group.allowed.has(name));
      const choices = meansNone && name !== "output_type" ? [] : listed;
      messages.set(fault, `${fault} ${choiceAdvice(table, name, cell, choices)}`);
    }
    return messages.get(fault) as string;
  };
  return (row) => {
    let left = groups;
    const narrowedBy: string[] = [];
    for (const name of ordered) {
      const cell = table.cell(name, row);
      const next = left.filter((group) => takes(group, name, cell));
      if (next.length === 0) {
        table.list(
          name === "output_type" ? "unknown_output_type" : "unknown_task",
          explain(name, row, left, narrowedBy),
          row,
        );
        return next;
      }
      if (next.length < left.length) narrowedBy.push(name);
      left = next;
    }
    return left;
  };
}
