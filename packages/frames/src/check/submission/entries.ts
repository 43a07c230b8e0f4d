// Sorts a submission's rows under the groups of tasks and the output types that the hub has.

import { members, partitionGroups } from "../../table/groups.js";
import { show } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import { type CheckedOutput, idsOf, roundColumn, type TaskGroup } from "../task-groups.js";
import { choiceAdvice, groupMatcher } from "../task-values.js";

/** The forecasts that a file has of one output type in one group of tasks. A forecast is the list of its rows. */
export interface Entry {
  readonly group: TaskGroup;
  readonly output: string;
  readonly rules: CheckedOutput;
  readonly forecasts: Int32Array[];
}

const UNKNOWN_IDS: Readonly<Record<string, readonly [code: string, noun: string]>> = {
  quantile: ["unknown_level", "levels"],
  cdf: ["unknown_threshold", "thresholds"],
};

function takesId({ ids, labels }: CheckedOutput, id: string | null): boolean {
  return labels !== undefined || (ids.size === 0 ? id === null : ids.has(id ?? "NA"));
}

function unknownId(
  table: CheckedTable,
  candidates: readonly Entry[],
  id: string | null,
): [code: string, message: string] {
  const [{ output }] = candidates;
  const [code, noun] = UNKNOWN_IDS[output] ?? ["unknown_label", "labels"];
  const listed = candidates.flatMap(({ rules }) => [...rules.ids]);
  const fault =
    listed.length === 0
      ? `but a ${output} has none`
      : `which is not among the hub's ${noun} for this ${output} forecast`;
  return [
    code,
    `"output_type_id" is ${show(table.shown("output_type_id", id))}, ${fault}. ${choiceAdvice(table, "output_type_id", id, listed)}`,
  ];
}

/**
 * Gives an entry for each output type of each group, and lists the rows that belong to none. Rows that are `spared` have
 * been listed already. `isComplete` says whether every task was known, without which nobody can say what is missing.
 */
export function sortIntoEntries(
  table: CheckedTable,
  groups: readonly TaskGroup[],
  spared: Uint8Array,
): { entries: Entry[]; isComplete: boolean } {
  const entries = groups.flatMap((group) =>
    [...group.outputs].map(([output, rules]): Entry => ({ group, output, rules, forecasts: [] })),
  );
  // The round has been compared with the file's name, which is among the hub's rounds.
  const match = groupMatcher(table, groups, [
    ...idsOf(groups).filter((name) => name !== roundColumn(groups[0])),
    "output_type",
  ]);
  const forecasts = table.groupBy([...idsOf(groups), "output_type"]);
  const rowsByForecast = partitionGroups(forecasts);
  const ids = table.texts("output_type_id");
  let isComplete = true;
  forecasts.first.forEach((first, forecast) => {
    const matched = spared[first] ? [] : match(first);
    const output = table.cell("output_type", first);
    const candidates = entries.filter((entry) => entry.output === output && matched.includes(entry.group));
    if (candidates.length === 0) {
      isComplete = false;
      return;
    }
    const rows = members(rowsByForecast, forecast);
    for (const row of rows)
      if (!spared[row] && !candidates.some(({ rules }) => takesId(rules, ids.at(row))))
        table.list(...unknownId(table, candidates, ids.at(row)), row);
    for (const { rules, forecasts: own } of candidates) {
      const taken = candidates.length === 1 ? rows : rows.filter((row) => takesId(rules, ids.at(row)));
      if (taken.length > 0) own.push(taken);
    }
  });
  return { entries, isComplete };
}
