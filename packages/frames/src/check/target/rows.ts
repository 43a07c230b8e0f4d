// Takes a file of target data through the rules for its columns and rows.

import { showPlace } from "../../error.js";
import { isDay } from "../../table/days.js";
import { groupRows } from "../../table/groups.js";
import { stackFrames } from "../../table/stack.js";
import { showKeys, showList } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import { checkColumnNames, checkSpellings, checkStoredTypes } from "../columns.js";
import { idsOf, type TaskGroup } from "../task-groups.js";
import { groupMatcher, targetColumns } from "../task-values.js";
import type { TargetLayout } from "./layout.js";
import { checkOracle } from "./oracle.js";

const SERIES_TYPES = ["continuous", "discrete", "binary", "compositional"];

/**
 * The columns of dates that the config does not name. Where tasks have only a round and a horizon, the date of an
 * observation is no task id, and without target-data.json only its cells show which column it is.
 */
function unnamedDates(table: CheckedTable, { isStated, types }: TargetLayout): string[] {
  if (isStated) return [];
  return table.frame.names.filter((name) => !types.has(name) && isDay(table.cell(name, 0)));
}

/** A time series is for targets that are numbers, some steps ahead. */
function checkSeriesTargets(table: CheckedTable, groups: readonly TaskGroup[]): void {
  const tasks = groups.flatMap((group) => group.tasks);
  const columns = targetColumns(groups).filter((name) => table.frame.has(name));
  for (const row of table.groupBy(columns).first) {
    const own = tasks.filter(({ when }) =>
      Object.entries(when).every(([name, key]) => table.cell(name, row) === String(key)),
    );
    const fits = own.some(
      ({ type, json }) => json.target.is_step_ahead !== false && SERIES_TYPES.includes(type ?? "continuous"),
    );
    if (own.length === 0 || fits) continue;
    const target = showKeys(table.keysAt(columns, row)) || "the hub's target";
    const fault = `A time series cannot hold ${target}, as it takes only step-ahead targets of the types ${showList(SERIES_TYPES)}.`;
    table.list("not_a_series", `${fault} Put it in the oracle output.`, row);
  }
}

/** Says whether the file has the columns that it needs. Unless it `isNew`, it is spared the lists of allowed values. */
export function checkTargetTable(
  table: CheckedTable,
  layout: TargetLayout,
  groups: readonly TaskGroup[],
  isNew: boolean,
): boolean {
  const { frame } = table;
  const dates = unnamedDates(table, layout);
  if (!checkColumnNames(table, layout.needed, layout.permitted && [...layout.permitted, ...dates.slice(0, 1)]))
    return false;
  const isSeries = layout.dataset === "time-series";
  const isDate = (name: string): boolean => layout.types.get(name) === "Date";
  if (isSeries && dates.length === 0 && !layout.unit.some((name) => frame.has(name) && isDate(name))) {
    table.listAtTop(
      "missing_column",
      `None of the columns (${showList(frame.names)}) holds the observations' dates. Add one, with dates as YYYY-MM-DD.`,
    );
    return false;
  }
  if (layout.isStated) checkStoredTypes(table);
  const spared = checkSpellings(table, frame.names);
  if (isSeries) checkSeriesTargets(table, groups);
  // A time series starts long before the first round, so its dates need not be listed.
  const names = [...idsOf(groups), ...(isSeries ? [] : ["output_type"])].filter(
    (name) => frame.has(name) && !(isSeries && isDate(name)),
  );
  const combinations = table.groupBy(names);
  const match = groupMatcher(table, groups, names);
  const matched = Array.from(combinations.first, (row) => (isNew && !spared[row] ? match(row) : []));
  if (!isSeries && frame.has("output_type") && frame.has("output_type_id"))
    checkOracle(table, [...layout.unit, ...dates], (row) => matched[combinations.ids[row]]);
  return true;
}

/** Lists each row whose keys an earlier row has, in its own file or in another of these. */
export function checkRepeatedRows(tables: readonly CheckedTable[], layout: TargetLayout): void {
  if (tables.length === 0) return;
  const names = [...layout.keys, ...unnamedDates(tables[0], layout)].filter((name) =>
    tables.every(({ frame }) => frame.has(name)),
  );
  const keys = stackFrames(
    tables.map((table) => table.frame.withColumns(names.map((name) => [name, table.texts(name)]))),
  );
  const { ids, first } = groupRows(keys);
  const locate = (stacked: number): [CheckedTable, number] => {
    let [k, row] = [0, stacked];
    while (row >= tables[k].frame.length) row -= tables[k++].frame.length;
    return [tables[k], row];
  };
  ids.forEach((id, stacked) => {
    if (first[id] === stacked) return;
    const [[table, row], [other, earlier]] = [locate(stacked), locate(first[id])];
    const place = { ...other.frame.place(earlier), ...(other === table && { file: undefined }) };
    const message = `The row for ${showKeys(table.keysAt(names, row))} repeats ${showPlace(place).slice(0, -2)}. Remove one.`;
    table.list("duplicate_observation", message, row);
  });
}
