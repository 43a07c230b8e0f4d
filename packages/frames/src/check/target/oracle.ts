// Checks the output type ids of an oracle, and the values that say which label or threshold was observed.

import { members, partitionGroups } from "../../table/groups.js";
import { show, showKeys, showList } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import type { TaskGroup } from "../task-groups.js";
import { choiceAdvice } from "../task-values.js";

/** Checks one observation's ids against the hub's list that fits them best, and gives that list. */
function checkIds(
  table: CheckedTable,
  rows: Int32Array,
  lists: readonly ReadonlySet<string>[],
  what: () => string,
): string[] {
  const idAt = (row: number): string => table.cell("output_type_id", row) ?? "NA";
  const present = new Set(Array.from(rows, idAt));
  const misfit = (list: ReadonlySet<string>): number =>
    list.size - 2 * [...present].filter((id) => list.has(id)).length;
  const best = lists.reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
  for (const row of rows.filter((own) => !best.has(idAt(own)))) {
    const id = table.cell("output_type_id", row);
    table.list(
      "oracle_ids",
      `"output_type_id" is ${show(id)}, which the hub does not list. ${choiceAdvice(table, "output_type_id", id, best)}`,
      row,
    );
  }
  const absent = [...best].filter((id) => !present.has(id));
  if (absent.length > 0)
    table.list("oracle_ids", `${what()} lacks ${showList(absent)}. Give it a row for each of the hub's ids.`, rows[0]);
  return [...best];
}

/** `groupsAt` gives the groups of tasks that a row belongs to, or none if their lists are not to be used. */
export function checkOracle(
  table: CheckedTable,
  unit: readonly string[],
  groupsAt: (row: number) => readonly TaskGroup[],
): void {
  const names = unit.filter((name) => table.frame.has(name));
  const observations = table.groupBy([...names, "output_type"]);
  const rowsByObservation = partitionGroups(observations);
  const [ids, values] = [table.texts("output_type_id"), table.numbers("oracle_value")];
  observations.first.forEach((first, observation) => {
    const output = table.cell("output_type", first);
    const rows = members(rowsByObservation, observation);
    if (output !== "pmf" && output !== "cdf") {
      for (const row of rows.filter((own) => ids.at(own) !== null))
        table.list(
          "oracle_ids",
          `"output_type_id" is ${show(ids.at(row))}, but only pmf and cdf rows have one. Leave it empty.`,
          row,
        );
      return;
    }
    const what = (): string => `The ${output} for ${showKeys(table.keysAt(names, first))}`;
    const lists = groupsAt(first).flatMap(({ outputs }) => outputs.get(output)?.ids ?? []);
    const order = lists.length > 0 ? checkIds(table, rows, lists, what) : [];
    const odd = rows.filter((row) => values[row] !== 0 && values[row] !== 1 && !Number.isNaN(values[row]));
    for (const row of odd)
      table.list("oracle_value", `"oracle_value" is ${values[row]} in a ${output}. Write 0 or 1.`, row);
    const total = rows.reduce((sum, row) => sum + values[row], 0);
    if (odd.length > 0 || Number.isNaN(total)) return;
    if (output === "pmf") {
      if (total !== 1)
        table.list("oracle_value", `${what()} sums to ${total}. Give the observed label 1, and the others 0.`, first);
      return;
    }
    const ranks = new Map(order.map((id, rank) => [id, rank]));
    const rankAt = (row: number): number =>
      order.length > 0 ? (ranks.get(ids.at(row) ?? "") ?? Number.NaN) : Number(ids.at(row));
    const sorted = rows.filter((row) => !Number.isNaN(rankAt(row))).sort((a, b) => rankAt(a) - rankAt(b));
    const fall = sorted.find((row, k) => k > 0 && values[row] < values[sorted[k - 1]]);
    if (fall !== undefined)
      table.list(
        "oracle_value",
        `${what()} falls to 0 at ${show(ids.at(fall))}. Give 1 to every threshold from the observed value up.`,
        fall,
      );
  });
}
