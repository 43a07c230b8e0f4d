// Takes a file of model output through the rules for its columns and rows.

import { LONG_COLUMNS } from "../../forecast/long-table.js";
import { show } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import { checkColumnNames, checkSpellings, checkStoredTypes } from "../columns.js";
import type { OptionalChecks } from "../optional-checks.js";
import { idsOf, roundColumn } from "../task-groups.js";
import { sortIntoEntries } from "./entries.js";
import type { Submission } from "./file-name.js";
import { checkHorizons, checkTimeDifference } from "./horizons.js";
import { checkRepeats, checkRising } from "./order.js";
import { checkRequiredIds, checkRequiredTasks } from "./required.js";
import { checkSamples } from "./samples.js";
import { checkProbabilitySums, checkValueRules, checkValuesAreGiven } from "./values.js";

/** Says whether the file has the columns that the other rules need. An old file may lack a task id that only some targets have. */
export function checkOutputColumns(table: CheckedTable, { groups, isNew }: Submission): boolean {
  const ids = idsOf(groups);
  const needed = isNew ? ids : ids.filter((name) => groups.every(({ allowed }) => allowed.has(name)));
  checkStoredTypes(table);
  return checkColumnNames(table, [...needed, ...LONG_COLUMNS], ids);
}

function checkRound(table: CheckedTable, { groups, round }: Submission, spared: Uint8Array): void {
  const column = roundColumn(groups[0]);
  if (column === undefined || !table.frame.has(column)) return;
  for (const row of table.groupBy([column]).first) {
    const cell = table.cell(column, row);
    if (cell !== round && !spared[row])
      table.list(
        "wrong_round",
        `${show(column)} is ${show(cell)}, but the file is named for ${round}. Make them agree.`,
        row,
      );
  }
}

/** `isWhole` is false if only some targets or output types were selected, so that others may seem to be missing. */
export function checkOutputRows(
  table: CheckedTable,
  submission: Submission,
  { differences }: OptionalChecks,
  isWhole: boolean,
): void {
  const { groups, isNew } = submission;
  const keys = [...idsOf(groups), "output_type_id"].filter((name) => table.frame.has(name));
  const [badKeys, badValues] = [checkSpellings(table, keys), checkSpellings(table, ["value"])];
  const values = table.numbers("value");
  checkRound(table, submission, badKeys);
  checkValuesAreGiven(table, values, badValues);
  checkRepeats(table, values, groups, badKeys);
  checkRising(table, values, groups);
  checkProbabilitySums(table, values, idsOf(groups));
  for (const rule of differences) checkTimeDifference(table, rule);
  if (differences.length === 0) checkHorizons(table, groups);
  if (!isNew) return;
  const { entries, isComplete } = sortIntoEntries(table, groups, badKeys);
  for (const entry of entries) {
    checkValueRules(table, values, entry, badValues);
    if (isComplete) checkRequiredIds(table, entry);
  }
  checkSamples(table, entries, isComplete);
  if (isComplete && isWhole) checkRequiredTasks(table, entries);
}
