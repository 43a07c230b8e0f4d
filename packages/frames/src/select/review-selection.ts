// Whether a selection found all that it asked for, in any of the tables. A misspelt value would otherwise keep or lose rows
// with no sign.

import { ForescoreError } from "../error.js";
import type { Problem } from "../result/problems.js";
import { ROUND_COLUMNS } from "../schema/key-roles.js";
import { compareKeys } from "../table/keys.js";
import { plainName } from "../table/names.js";
import { holdsDates } from "../table/time.js";
import { counted, show, showKeys, showList } from "../wording.js";
import { essenceOf } from "./essence.js";
import type { Findings } from "./match-rows.js";
import type { Exclusion, Key, RowFilter } from "./row-filter.js";

/** The keys that one column had in all the tables. */
class SeenKeys {
  readonly all: ReadonlySet<Key>;
  readonly present: readonly string[];
  readonly #spellings = new Map<string, string[]>();

  constructor(column: string, findings: readonly Findings[]) {
    this.all = new Set(findings.flatMap(({ keys }) => keys.find(([name]) => name === column)?.[1] ?? []));
    this.present = [...this.all].filter((key) => key !== null).sort(compareKeys);
    for (const key of this.present) {
      const essence = essenceOf(key);
      this.#spellings.set(essence, [...(this.#spellings.get(essence) ?? []), key]);
    }
  }

  /** The keys that are this one in another spelling. */
  twinsOf(key: Key): string[] {
    return key === null ? [] : (this.#spellings.get(essenceOf(key)) ?? []).filter((other) => other !== key);
  }

  /** Whether a key is not written as the column's dates are, so that it could match none whatever the data held. */
  isUnlikeDates(key: string): boolean {
    const formOf = (text: string): string => text.replace(/\d/g, "0");
    const { present } = this;
    return present.length > 0 && present.every((own) => holdsDates([own]) && formOf(own) !== formOf(key));
  }
}

function unknownValue(option: string, column: string, key: Key, seen: SeenKeys, place = ""): ForescoreError {
  const [twin] = seen.twinsOf(key);
  const fix = twin === undefined ? `Choose from ${showList(seen.present, 30)}` : `Write it as ${show(twin)}`;
  const message = `${place}The option "${option}" asks for ${showKeys({ [column]: key })}, which no row has. ${fix}.`;
  return new ForescoreError("unknown_value", message, { option });
}

function requireColumns(option: string, names: readonly string[], findings: readonly Findings[], fix: string): void {
  const columns = [...new Set(findings.flatMap((found) => found.columns))];
  const known = new Set(columns.map(plainName));
  const unknown = names.find((name) => !known.has(plainName(name)));
  if (unknown === undefined) return;
  const message = `The option "${option}" names the column ${show(unknown)}, and there is none. The columns are ${showList(columns, 20)}. ${fix}`;
  throw new ForescoreError("missing_column", message, { option });
}

function requireRounds({ roundBounds, last }: RowFilter, findings: readonly Findings[]): void {
  const option = roundBounds[0]?.relation ?? (last && "last");
  if (!option || findings.some(({ rounds }) => rounds)) return;
  const message = `The option "${option}" needs a column of rounds, which is one of ${showList(ROUND_COLUMNS)}. Rename yours, or give its bounds in the option "where".`;
  throw new ForescoreError("missing_column", message, { option });
}

/** A condition on the predictions would keep a part of a forecast, which would then be scored as if it were whole. */
function refuseCutForecasts(names: readonly string[], findings: readonly Findings[]): void {
  const positions = ["quantile_level", "sample_id", "predicted_label", "threshold", "parameter", "output_type_id"];
  const has = (wanted: readonly string[]): boolean =>
    findings.some(({ columns }) => columns.some((name) => wanted.includes(plainName(name))));
  const predictions = has(["output_type_id"]) ? ["predicted", "value"] : ["predicted"];
  const name = names.find((own) => predictions.includes(plainName(own)));
  if (name === undefined || !has(positions)) return;
  const message = `The option "where" names ${show(name)}, so it would keep only some of a forecast's rows, and change its scores. Select by the columns that identify a forecast.`;
  throw new ForescoreError("invalid_option", message, { option: "where" });
}

/** The problem of a value that was found, where the column also has it in a spelling that was not asked for. */
function otherSpelling(option: string, column: string, asked: readonly Key[], seen: SeenKeys): Problem[] {
  const known = new Set(asked);
  for (const key of known) {
    const twin = seen.twinsOf(key).find((other) => !known.has(other));
    if (twin === undefined) continue;
    const message = `${show(column)} has both ${show(key)} and ${show(twin)}, and the option "${option}" names only the first. If they are the same, name both.`;
    return [{ code: "similar_values", message }];
  }
  return [];
}

function reviewExclusions(exclusions: readonly Exclusion[], findings: readonly Findings[]): Problem[] {
  const cells = exclusions.flatMap(({ keys, place }) => keys.map(([column, key]) => ({ column, key, place })));
  const columns = [...new Set(cells.map(({ column }) => column))];
  requireColumns("exclude", columns, findings, "Rename it, or drop it from the exclusions if it is a note.");
  const problems = columns.flatMap((column) => {
    const [seen, own] = [new SeenKeys(column, findings), cells.filter((cell) => cell.column === column)];
    for (const { key, place } of own) {
      if (!seen.all.has(key) && (seen.twinsOf(key).length > 0 || seen.isUnlikeDates(key)))
        throw unknownValue("exclude", column, key, seen, place);
    }
    const asked = own.map(({ key }) => key);
    return otherSpelling("exclude", column, asked, seen);
  });
  // One list often serves for several seasons or parts of a hub, so a row that is only absent is no error.
  const used = new Set(findings.flatMap(({ usedExclusions }) => usedExclusions));
  const unused = exclusions.filter((_, index) => !used.has(index));
  if (unused.length === 0) return problems;
  const message = `Nothing matches ${counted(unused.length, "row")} of the option "exclude", such as ${showKeys(Object.fromEntries(unused[0].keys))}. Check the spelling.`;
  return [...problems, { code: "unused_exclusion", message }];
}

/**
 * Throws if a selection names a column or a value that none of the tables had, or if it kept no row. What is only doubtful
 * comes back as problems.
 */
export function reviewSelection(filter: RowFilter, findings: readonly Findings[]): Problem[] {
  const columns = filter.conditions.map(({ column }) => column);
  requireColumns("where", columns, findings, "Check the spelling.");
  refuseCutForecasts(columns, findings);
  requireRounds(filter, findings);
  const problems = filter.conditions.flatMap(({ column, among = [], not = [] }) => {
    const seen = new SeenKeys(column, findings);
    // To leave out missing cells where there are none is no mistake.
    for (const key of [...among, ...not.filter((own) => own !== null)])
      if (!seen.all.has(key)) throw unknownValue("where", column, key, seen);
    return otherSpelling("where", column, [...among, ...not], seen);
  });
  problems.push(...reviewExclusions(filter.exclusions, findings));
  if (findings.some(({ keptRows }) => keptRows > 0)) return problems;
  const message = "No row meets all the conditions of the selection. Widen its bounds, or leave one out.";
  throw new ForescoreError("nothing_selected", message);
}
