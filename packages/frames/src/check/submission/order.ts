// Checks the rows of each forecast against each other: none may repeat, and quantiles and cdfs must not fall.

import { members, partitionGroups } from "../../table/groups.js";
import { show } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import { idsOf, type TaskGroup } from "../task-groups.js";

/** Lists each row that repeats an earlier one. Rows that are `spared` have a key that was listed already. */
export function checkRepeats(
  table: CheckedTable,
  values: Float64Array,
  groups: readonly TaskGroup[],
  spared: Uint8Array,
): void {
  const { ids, first } = table.groupBy([...idsOf(groups), "output_type", "output_type_id"]);
  ids.forEach((id, row) => {
    const earlier = first[id];
    if (earlier === row || spared[row]) return;
    const fault = `The row has the task, output type and "output_type_id" of ${table.showRow(earlier)}`;
    const message = Object.is(values[row], values[earlier])
      ? `${fault}, and its value too. Remove one of them.`
      : `${fault}, whose value is ${show(values[earlier])} and not ${show(values[row])}. Remove the wrong one, or correct its other cells.`;
    table.list("duplicate_forecast", message, row);
  });
}

/** Makes a function that ranks a forecast's rows: by their ids if those are numbers, and else as the hub lists them. */
function ranksOf(table: CheckedTable, groups: readonly TaskGroup[]): (rows: Int32Array) => (row: number) => number {
  const ids = table.texts("output_type_id");
  const numbers = table.numbers("output_type_id");
  const lists = groups.flatMap(({ outputs }) => {
    const listed = [...(outputs.get("cdf")?.ids ?? [])];
    return listed.some((id) => Number.isNaN(Number(id))) ? [new Map(listed.map((id, rank) => [id, rank]))] : [];
  });
  return (rows) => {
    const isNamed = rows.some((row) => Number.isNaN(numbers[row]));
    const known = (list: ReadonlyMap<string, number>): number =>
      rows.filter((row) => list.has(ids.at(row) ?? "")).length;
    const [list] = isNamed ? lists.filter(known).sort((a, b) => known(b) - known(a)) : [];
    return list ? (row) => list.get(ids.at(row) ?? "") ?? Number.NaN : (row) => numbers[row];
  };
}

const FALLS: Readonly<Record<string, { code: string; noun: string; at: string; fix: string }>> = {
  quantile: {
    code: "crossing_quantiles",
    noun: "quantile",
    at: "level",
    fix: "Quantiles must not fall as the level rises. Correct the values, or sort them within the forecast.",
  },
  cdf: {
    code: "decreasing_cdf",
    noun: "probability",
    at: "threshold",
    fix: "A cdf must not fall as the threshold rises. Give the chance of a value at or below each threshold.",
  },
};

/** Lists the first fall in each forecast of quantiles or of a cdf. */
export function checkRising(table: CheckedTable, values: Float64Array, groups: readonly TaskGroup[]): void {
  const forecasts = table.groupBy([...idsOf(groups), "output_type"]);
  const rowsByForecast = partitionGroups(forecasts);
  const ranksIn = ranksOf(table, groups);
  forecasts.first.forEach((first, forecast) => {
    const output = table.cell("output_type", first);
    if (output !== "quantile" && output !== "cdf") return;
    const all = members(rowsByForecast, forecast);
    const rank = ranksIn(all);
    const rows = all.filter((row) => Number.isFinite(rank(row) + values[row])).sort((a, b) => rank(a) - rank(b));
    // Rows of one rank are repeats, and are listed as that.
    const fall = rows.findIndex(
      (row, k) => k > 0 && values[row] < values[rows[k - 1]] && rank(row) > rank(rows[k - 1]),
    );
    if (fall < 0) return;
    const { code, noun, at, fix } = FALLS[output];
    const [row, lower] = [rows[fall], rows[fall - 1]];
    const [id, lowerId] = [row, lower].map((own) => table.cell("output_type_id", own));
    const fault = `The ${noun} at ${at} ${id} is ${values[row]}, which is less than the ${values[lower]} at ${at} ${lowerId} (${table.showRow(lower)}).`;
    table.list(code, `${fault} ${fix}`, row);
  });
}
