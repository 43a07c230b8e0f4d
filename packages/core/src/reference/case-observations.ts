import { observationsDiffer, type SettledTable } from "@forescore/frames/forecasts";
import { groupRows, isMissing, keysAt, show, takeIntegers } from "@forescore/frames/tables";
import type { Cases } from "./cases.js";

/** A row's case, and in a joint forecast its dimension too, as a number. Each has one observation. */
function targetsOf({ frame, schema }: SettledTable, { rows, keys }: Cases): (row: number) => number {
  const { joint_across } = schema.settings;
  if (joint_across) {
    const { ids } = groupRows(frame.select([...keys, ...joint_across]));
    return (row) => ids[row];
  }
  const { ids } = groupRows(rows.units.select(keys));
  return (row) => ids[rows.ids[row]];
}

/**
 * For each of the rows `wanted`, a row that holds the observation which the members share. It is -1 where there is none, and
 * where they disagree, which is added to the problems.
 */
export function rowsOfObservations(table: SettledTable, found: Cases, wanted: ArrayLike<number>): Int32Array {
  const { rows, keys, cases, problems } = found;
  const observed = table.frame.column("observed");
  const targetOf = targetsOf(table, found);
  const holders = new Int32Array(table.schema.settings.joint_across ? table.frame.length : rows.count).fill(-1);
  const disputed = new Set<number>();
  for (const { members } of cases) {
    for (const { forecast } of members) {
      for (let i = rows.offsets[forecast]; i < rows.offsets[forecast + 1]; i++) {
        const row = rows.order[i];
        const [cell, target] = [observed.at(row), targetOf(row)];
        if (isMissing(cell)) continue;
        if (holders[target] < 0) holders[target] = row;
        const first = observed.at(holders[target]);
        if (cell === first || disputed.has(target) || !observationsDiffer(cell, first)) continue;
        disputed.add(target);
        const message = `The members have the observations ${show(first)} and ${show(cell)}, so their ensemble has none. Join one version of the observations to all.`;
        problems.push({ code: "different_observations", message, unit: keysAt(rows.units.select(keys), forecast) });
      }
    }
  }
  for (const target of disputed) holders[target] = -1;
  return takeIntegers(holders, Int32Array.from(wanted, targetOf));
}
