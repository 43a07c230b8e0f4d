// Checks that a submission has all that the hub requires.

import { show, showKeys, showList } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import { derivedIds, roundColumn, type TaskGroup } from "../task-groups.js";
import type { Entry } from "./entries.js";

const REQUIRED_IDS: Readonly<Record<string, readonly [code: string, noun: string]>> = {
  quantile: ["required_levels", "level"],
  cdf: ["required_thresholds", "threshold"],
};

/** Each forecast must have the required levels, thresholds or labels of its output type. */
export function checkRequiredIds(table: CheckedTable, { output, rules, forecasts }: Entry): void {
  if (rules.requiredIds.length === 0) return;
  const [code, noun] = REQUIRED_IDS[output] ?? ["required_labels", "label"];
  const ids = table.texts("output_type_id");
  for (const rows of forecasts) {
    const present = new Set(Array.from(rows, (row) => ids.at(row) ?? "NA"));
    const absent = rules.requiredIds.filter((id) => !present.has(id));
    const shown = absent.map((id) => (output === "quantile" ? Number(id) : table.shown("output_type_id", id)));
    if (absent.length > 0) table.list(code, `The hub requires the ${noun} ${showList(shown)} too. Add it.`, rows[0]);
  }
}

/** The task ids that a team chooses freely: all that apply, but for the round and those that follow from others. */
export function freeIds(group: TaskGroup): string[] {
  const fixed = [roundColumn(group), ...derivedIds(group)];
  return [...group.allowed.keys()].filter((name) => !fixed.includes(name));
}

function tasksOf(table: CheckedTable, { group, forecasts }: Entry): { cells: string[]; row: number }[] {
  const names = freeIds(group);
  return forecasts.map(([row]) => ({ cells: names.map((name) => table.cell(name, row) ?? "NA"), row }));
}

const taskKey = (cells: readonly string[]): string => cells.join("\0");

/**
 * Whatever is forecast for one value of a task id must be forecast for each required value of it too. If that holds for
 * each forecast and each task id, the whole cross product of required values is there, so that is never enumerated.
 *
 * Before schema 4, an optional output type beside a required one may be given for optional values alone.
 */
function checkRequiredValues(table: CheckedTable, entry: Entry): void {
  const { group, rules } = entry;
  const isExtra =
    !group.outputsStandAlone && !rules.isRequired && [...group.outputs.values()].some(({ isRequired }) => isRequired);
  const tasks = tasksOf(table, entry);
  const present = new Set(tasks.map(({ cells }) => taskKey(cells)));
  freeIds(group).forEach((name, k) => {
    const required = group.required.get(name) ?? [];
    const seen = new Set<string>();
    for (const { cells, row } of required.length > 0 ? tasks : []) {
      const others = taskKey(cells.with(k, ""));
      if (seen.has(others) || (isExtra && !required.includes(cells[k]))) continue;
      seen.add(others);
      const absent = required.filter((value) => !present.has(taskKey(cells.with(k, value))));
      if (absent.length === 0) continue;
      const values = showList(absent.map((value) => table.shown(name, value)));
      table.list("required_task", `The hub requires this forecast for ${show(name)} ${values} too. Add it.`, row);
    }
  });
}

/** A required output type must be there if the file forecasts its group at all, or if the group leaves no task to choice. */
function checkRequiredOutput(table: CheckedTable, entry: Entry, siblings: readonly Entry[]): void {
  const { group, output, forecasts } = entry;
  const names = freeIds(group);
  const others = siblings.flatMap((sibling) => tasksOf(table, sibling));
  if (forecasts.length === 0 && others.length === 0 && names.every((name) => group.required.has(name))) {
    const first = Object.fromEntries(
      names.map((name) => [name, table.shown(name, group.required.get(name)?.[0] ?? null)]),
    );
    const example = names.length > 0 ? `, such as that for ${showKeys(first)}` : "";
    table.listAtTop(
      "required_output_type",
      `The file lacks the ${output} forecasts that the hub requires${example}. Add them.`,
    );
  }
  if (group.outputsStandAlone && forecasts.length > 0) return;
  const present = new Set(tasksOf(table, entry).map(({ cells }) => taskKey(cells)));
  for (const { cells, row } of others) {
    if (present.has(taskKey(cells))) continue;
    present.add(taskKey(cells));
    table.list(
      "required_output_type",
      `The hub requires the output type ${show(output)} beside this forecast. Add it.`,
      row,
    );
  }
}

export function checkRequiredTasks(table: CheckedTable, entries: readonly Entry[]): void {
  for (const entry of entries) {
    checkRequiredValues(table, entry);
    if (entry.rules.isRequired)
      checkRequiredOutput(
        table,
        entry,
        entries.filter((other) => other !== entry && other.group === entry.group),
      );
  }
}
