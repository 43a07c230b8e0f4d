// Checks samples. The rows that share a label in "output_type_id" are one draw.

import { counted, show, showKeys, showList } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import type { Entry } from "./entries.js";
import { freeIds } from "./required.js";

/** For each label, its rows. */
type Draws = Map<string | null, number[]>;

function drawsOf(table: CheckedTable, { forecasts }: Entry): Draws {
  const labels = table.texts("output_type_id");
  const draws: Draws = new Map();
  for (const rows of forecasts) {
    for (const row of rows) {
      const own = draws.get(labels.at(row));
      if (own) own.push(row);
      else draws.set(labels.at(row), [row]);
    }
  }
  return draws;
}

function checkLabels(table: CheckedTable, { rules: { labels } }: Entry, draws: Draws): void {
  for (const [label, [row]] of draws) {
    const list = (fault: string): void => table.list("draw_label", `The draw's label is ${show(label)}. ${fault}`, row);
    if (label === null) list('Give each draw a label in "output_type_id".');
    else if (labels?.isInteger && !/^-?\d+$/.test(label)) list("The hub asks for whole numbers, so number the draws.");
    else if (labels?.longest !== undefined && [...label].length > labels.longest)
      list(`Shorten it to at most ${counted(labels.longest, "character")}.`);
  }
}

/** The value that occurs most often, and of several such the first. */
function commonest<T>(values: readonly T[]): T {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

function checkCounts(table: CheckedTable, { rules, forecasts }: Entry): void {
  const [least, most] = rules.draws ?? [1, Number.POSITIVE_INFINITY];
  const isAllowed = (count: number): boolean => count >= least && count <= most;
  const usual = commonest(forecasts.map(({ length }) => length));
  const asked = least === most ? least : Number.isFinite(most) ? `${least} to ${most}` : `${least} or more`;
  for (const { length, 0: row } of forecasts) {
    const list = (fault: string): void =>
      table.list("draw_count", `The forecast has ${counted(length, "draw")}${fault}`, row);
    if (!isAllowed(length)) list(`. Give ${asked}, as the hub asks.`);
    else if (length !== usual && isAllowed(usual)) list(`, and others have ${usual}. Give all the same number.`);
  }
}

/**
 * A draw must span each task id that is not in the hub's compound set, and may span more. All draws must span the same
 * values of the task ids that any of them spans.
 */
function checkSpans(table: CheckedTable, { group, rules, forecasts }: Entry, draws: Draws): void {
  const { compound } = rules;
  if (!compound) return;
  const all = [...draws];
  const varies = (name: string, rows: readonly number[]): boolean => {
    const column = table.texts(name);
    return rows.some((row) => column.at(row) !== column.at(rows[0]));
  };
  const spanned = freeIds(group).filter((name) => all.some(([, rows]) => varies(name, rows)));
  const firstRows = forecasts.map(([row]) => row);
  const unspanned = freeIds(group).filter(
    (name) => !compound.includes(name) && !spanned.includes(name) && varies(name, firstRows),
  );
  if (unspanned.length > 0) {
    const fault = `Each draw has one value of ${showList(unspanned)}, but only ${showList(compound)} may stay fixed within a draw.`;
    table.list(
      "compound_task_ids",
      `${fault} Give the rows of one trajectory the same label, for all their values of ${showList(unspanned)}.`,
      firstRows[0],
    );
    return;
  }
  const { ids, first } = table.groupBy(spanned);
  const spans = all.map(([, rows]) =>
    Int32Array.from(new Set(rows.map((row) => ids[row])))
      .sort()
      .join(),
  );
  const usual = spans.indexOf(commonest(spans));
  all.forEach(([label, [row]], k) => {
    if (spans[k] === spans[usual]) return;
    const [own, wanted] = [spans[k], spans[usual]].map((span) => new Set(span.split(",")));
    const absent = [...wanted].find((id) => !own.has(id));
    const odd = showKeys(table.keysAt(spanned, first[Number(absent ?? [...own].find((id) => !wanted.has(id)))]));
    const fault = `The draw ${show(label)} ${absent === undefined ? "has" : "lacks"} ${odd}, unlike the draw ${show(all[usual][0])}.`;
    table.list("unpaired_draws", `${fault} Give all draws the same values of ${showList(spanned)}.`, row);
  });
}

/** Checks the entries whose draws are labelled by the team. Without `isComplete`, some rows are unknown, and only labels are checked. */
export function checkSamples(table: CheckedTable, entries: readonly Entry[], isComplete: boolean): void {
  const earlier: Draws[] = [];
  for (const entry of entries.filter(({ rules, forecasts }) => rules.labels && forecasts.length > 0)) {
    const draws = drawsOf(table, entry);
    checkLabels(table, entry, draws);
    if (!isComplete || draws.has(null)) continue;
    checkCounts(table, entry);
    checkSpans(table, entry, draws);
    for (const [label, [row]] of draws) {
      // Groups may overlap, and a row that is in both is no second use of its label.
      if (!earlier.some((other) => other.has(label) && !other.get(label)?.includes(row))) continue;
      table.list(
        "shared_draw_label",
        `The label ${show(label)} is used in another of the hub's groups of tasks too. Give each group's draws labels of their own.`,
        row,
      );
    }
    earlier.push(draws);
  }
}
