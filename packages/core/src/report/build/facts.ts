// The sentences that say how a report's scores came about.

import { counted, type JoinNotes, keyText, type Where } from "@forescore/frames/tables";
import type { AdjustingOptions } from "../../run/adjust-scores.js";
import type { RouteOptions } from "../../run/options.js";
import type { ReportData } from "../data.js";
import { withoutFolders } from "../problems.js";

const RELATIONS = { not: "is not", from: "is at least", to: "is at most", above: "is above", below: "is below" };

const shownList = (values: unknown): string =>
  (values instanceof Set ? [...values] : [values].flat()).map((value) => keyText(value) ?? "missing").join(", ");

function conditionTexts(column: string, wanted: Where): string[] {
  if (Object.prototype.toString.call(wanted) !== "[object Object]") return [`${column} is ${shownList(wanted)}`];
  return Object.entries(wanted as object).map(
    ([relation, values]) => `${column} ${RELATIONS[relation as "not"]} ${shownList(values)}`,
  );
}

/** A file's name or a column's; a table has none. */
function sourceName(source: unknown): string {
  const names = [source].flat().filter((name) => typeof name === "string");
  return names.length > 0 ? names.map(withoutFolders).join(", ") : "a table";
}

function selectionText({ models, targets, from, to, last, where = {}, exclude }: RouteOptions): string {
  return [
    models !== undefined && `the models are ${shownList(models)}`,
    targets !== undefined && `the targets are ${shownList(targets)}`,
    from !== undefined && `rounds are from ${shownList(from)}`,
    to !== undefined && `rounds are up to ${shownList(to)}`,
    last !== undefined && `only the last ${counted(last, "round")}`,
    ...Object.entries(where).flatMap(([column, wanted]) => conditionTexts(column, wanted)),
    exclude !== undefined && `without the exclusions in ${sourceName(exclude)}`,
  ]
    .filter(Boolean)
    .join("; ");
}

export function factsOf(
  joins: readonly JoinNotes[],
  formulas: Readonly<Record<string, string>>,
  options: RouteOptions & AdjustingOptions,
): ReportData["facts"] {
  const distinct = (pick: (join: JoinNotes) => string | undefined): string[] => [
    ...new Set(joins.flatMap((join) => pick(join)?.split("; ") ?? [])),
  ];
  const { weights, per_head } = options;
  const facts = {
    Observations: distinct(({ observedFrom }) => observedFrom)
      .map(withoutFolders)
      .join("; "),
    Selection: selectionText(options),
    Scales: Object.entries(formulas)
      .map(([scale, formula]) => `${scale} is ${formula}`)
      .join("; "),
    "Added models": distinct(({ addedModels }) => addedModels).join("; "),
    Weights: weights === undefined ? "" : `from ${sourceName(weights)}`,
    "Per head": per_head === undefined ? "" : `the natural scale is divided by the numbers in ${sourceName(per_head)}`,
  };
  return Object.entries(facts).filter(([, text]) => text !== "");
}
